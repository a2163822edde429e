from collections import Counter
from itertools import pairwise
from random import Random

import pytest

from voicekit.accent import Transcriber, load_accent
from voicekit.errors import InputError, SettingError
from voicekit.formats import prompts, tsv
from voicekit.lexicon import Lexicon
from voicekit.wordlist import make_script, write_wordlist
from voicekit.wordlist.cover import Offer, choose
from voicekit.wordlist.diphones import plain

READABLE = [
    "The boy found a thin blue shoe.",
    '"Why is the dog so happy?" she asked.',
    "Mr. Brown keeps sheep on the hill.",
    "We measure the garden in June.",
]
PROSE = """Chapter 1

The boy found a thin
blue shoe. "Why is the dog so
happy?" she asked. Yes. Mr. Brown
keeps sheep on the hill. It cost £25 in
all. The zorblax ate it. That is
such shit. We measure the
garden in June. The boy found
a thin blue shoe.
"""


@pytest.fixture(scope="module")
def rpx():
    return Transcriber(load_accent("rpx"), Lexicon.of(Lexicon.load().entries(2000)))


@pytest.fixture
def script(rpx, tmp_path):
    def script(text, **options):
        (tmp_path / "text").write_text(text, "utf-8")
        return make_script(rpx, [tmp_path / "text"], **options)

    return script


def texts(script):
    return [prompt.text for prompt in script.wordlist.prompts.values()]


def pairs(transcriber, text):
    nodes = transcriber.transcribe(text).nodes
    return set(pairwise(["#", *(s.name for node in nodes for s in node.form.segments), "#"]))


def test_only_readable_sentences_are_picked_from_prose(script):
    made = script(PROSE)
    assert sorted(texts(made)) == sorted(READABLE)
    assert made.passed_over == {
        "too short": 2,
        "with digits or signs": 1,
        "with a word that the lexicon lacks": 1,
        "with an offensive word": 1,
    }
    assert made.diphones == made.available == len(made.wordlist.rows)


@pytest.mark.parametrize("line", ["{text}", "id{n}|{text}", '( id{n} "{text}" )'])
def test_lists_of_sentences(script, line):
    lines = ["The boy found a shoe", "We measure the garden"]
    listed = "\n".join(line.format(n=n, text=text) for n, text in enumerate(lines))
    assert sorted(texts(script(listed))) == lines


def test_the_budget_is_kept_and_then_spent_on_second_examples(script):
    text = "\n".join([*READABLE, "The boy found a shoe.", "The boy found a blue shoe."])
    short, whole = script(text, minutes=0.09), script(text, minutes=5)
    assert 0.05 < short.minutes <= 0.09 and len(texts(whole)) == 6
    assert set(texts(script(text))) < set(texts(whole))


def test_a_sentence_that_later_ones_make_needless_is_dropped():
    offers = [
        Offer(text, tuple(text), 1, effort)
        for text, effort in (("bcde", 0.1), ("abc", 1), ("def", 1))
    ]
    assert {offer.text for offer, _ in choose(offers, Counter(), None)} == {"abc", "def"}


def test_have_adds_to_what_is_recorded_under_new_names(script, tmp_path):
    first = script("\n".join(READABLE))
    write_wordlist(first.wordlist, folder := tmp_path / "first")
    name, recorded = next(iter(first.wordlist.prompts.items()))
    (folder / "wav").mkdir()
    (folder / f"wav/{name}.wav").write_bytes(b"not opened")
    more = script("\n".join(READABLE), have=folder)
    assert set(texts(more)) == set(READABLE) - {recorded.text}
    assert more.diphones == first.diphones - len(recorded.diphones)
    assert more.wordlist.prompts.keys().isdisjoint(first.wordlist.prompts)


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ("", {}, InputError, "text: holds no text"),
        ("Yes. No.", {}, InputError, r"text: has no sentence fit to read \(2 too short\)"),
        (READABLE[0], {"minutes": float("nan")}, SettingError, "above 0"),
        (READABLE[0], {"minutes": 0.001}, SettingError, "raise --minutes"),
    ],
)
def test_mistakes_are_named(script, text, options, error, message):
    with pytest.raises(error, match=message):
        script(text, **options)


def test_the_command_writes_a_folder_like_a_word_lists(voicekit, tmp_path):
    text = "\n".join([*READABLE, "They flew to Dubrovnik <at once>.", "We sailed to Dubrovnik."])
    assert "5 sentences" in voicekit("script", "-", "-a", "gla", input=text, cwd=tmp_path).stderr
    rows = tsv.read(tmp_path / "script_gla/wordlist.tsv")
    listed = {
        (prompt.id, prompt.text) for prompt in prompts.read(tmp_path / "script_gla/utts.data")
    }
    assert listed == {(row["id"], row["prompt"]) for row in rows}
    (help,) = {row["say"] for row in rows} - {""}
    assert help.lower().startswith("dubrovnik: ") and "-BROV-" in help
    assert help in (tmp_path / "script_gla/sheet.html").read_text("utf-8")
    for row in rows:
        phones = f" # {row['phones'].replace('| ', '')} # "
        assert "#" in row["diphone"] or f" {plain(row['diphone']).replace('-', ' ')} " in phones


def test_two_fifths_of_the_words_cover_as_much_of_arctic_as_a_random_half(shared):
    path, transcriber = shared / "data/arctic_slt/utts.data", Transcriber.load("gam")
    held = {prompt.text: pairs(transcriber, prompt.text) for prompt in prompts.read(path)}
    halves = [Random(seed).sample(sorted(held), len(held) // 2) for seed in range(20)]
    wanted = sum(len(set().union(*map(held.get, half))) for half in halves) / 20
    words, covered = 0.4 * sum(len(" ".join(half).split()) for half in halves) / 20, set()
    for text in texts(make_script(transcriber, [path])):
        if (words := words - len(text.split())) >= 0:
            covered |= pairs(transcriber, text)
    assert len(covered) >= wanted
