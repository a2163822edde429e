"""What the built-in lexicon and its companion files promise."""

import re
from collections import defaultdict
from functools import cache

import pytest

from benchmarks.lexicon import britfone, misplaced
from voicekit.accent import Transcriber
from voicekit.accent.display import write
from voicekit.lexicon import Lexicon
from voicekit.lexicon.builtin import DATA, PATH
from voicekit.lexicon.origin import Origin, origin

LEXICON = Lexicon.load()


@pytest.fixture(scope="module")
def words():
    found = defaultdict(list)
    for entry in LEXICON.entries():
        found[entry.word].append(entry)
    return found


def keys(word, tag=None):
    return next(e.keys for e in LEXICON.lookup(word) if tag is None or tag in e.tags)


def test_it_is_large_sorted_and_complete(words):
    assert len(words) >= 120_000
    assert list(words) == sorted(words)
    assert all(e.pos and e.morphemes for entries in words.values() for e in entries)


def test_it_passes_check(voicekit):
    assert "faults: 0" in voicekit("check", PATH).stderr


def test_homographs_are_numbered_and_distinct(words):
    for entries in (entries for entries in words.values() if len(entries) > 1):
        assert [entry.rank for entry in entries] == list(range(1, len(entries) + 1))
        assert len({entry.keys for entry in entries}) == len(entries), entries


def test_only_fillers_and_clitics_lack_a_stressed_form(words):
    unstressed = {word for word, entries in words.items() if all(e.is_weak for e in entries)}
    assert unstressed == {"'em", "'n", "'n'", "hm", "hmm", "mhm", "mm", "mmm", "sh", "shh"}


def test_both_fields_have_the_same_brackets(words):
    def brackets(text):
        return re.sub("[^{}<>]", "", text)

    entries = (entry for entries in words.values() for entry in entries)
    assert [e for e in entries if brackets(e.keys) != brackets(e.morphemes)] == []


def test_minimal_pairs_fall_in_their_keywords():
    total, wrong = misplaced(LEXICON)
    assert len(wrong) <= 0.03 * total, wrong


def test_rp_agrees_with_britfone(shared):
    assert float(britfone().partition("%")[0]) >= 94


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("tomato", "{ t @ . m * aa/ee . t ou }"),
        ("batting", "{ b * a t }.> i ng >"),
        ("agreed", "{ @ . g r * ii }> d >"),
        ("greed", "{ g r * ii d }"),
        ("election", "{ i . l * e k . sh $}> n >"),
        ("armpit", "{ * ar r m }.{ p - i t }"),
        ("horses", "{ h * or r s }.> I7 z >"),
        ("herb", "{ [h] * er r b }"),
        ("culture", "{ k * uh l . t y @r r }"),
        ("llandudno", "{ ll a n . d * i d . n ou }"),
        ("all", "{ * oo l+w }"),
        ("about", "{ @ . b * ouu t }"),
        ("loud", "{ l * ouu d }"),
        ("proud", "{ p r * ow d }"),
        ("oot", "{ * uu t }"),
    ],
)
def test_entries_follow_the_published_notation(word, expected):
    assert keys(word) == expected


@pytest.mark.parametrize(
    "word", ["corner", "number", "mother", "feed", "carpet", "letter", "holy", "forty", "string"]
)
def test_simple_words_are_not_divided(word):
    assert LEXICON.lookup(word)[0].morphemes == f"{{{word}}}"


def test_an_altered_root_is_marked():
    assert all("$" in keys(word) for word in ("baths", "wives", "houses", "bottling", "longer"))


@pytest.mark.parametrize(
    ("word", "tag", "part", "other_tag", "other_part"),
    [
        ("read", "VB", "* ii", "VBD", "* e"),
        ("live", "VB", "* i", "JJ", "* ae"),
        ("records", "NNS", "r * e", "VBZ", "k * or"),
        ("uses", "NNS", "uu s", "VBZ", "uu z"),
        ("close", "JJ", "ou s", "VB", "ou z"),
        ("wind", "NN", "* i", "VB", "* ai"),
        ("estimate", "NN", "m @ t", "VB", "ee t"),
    ],
)
def test_homographs_are_told_apart_by_their_tags(word, tag, part, other_tag, other_part):
    assert part in keys(word, tag)
    assert other_part in keys(word, other_tag)


def test_the_alternatives_of_the_gorbals_corpus_are_there():
    assert "th+h" in keys("something")
    assert {entry.keys[2] for entry in LEXICON.lookup("celtic")} == {"k", "s"}
    plurals = [entry.keys for entry in LEXICON.lookup("houses") if "NNS" in entry.tags]
    assert {re.findall("[sz]", plural)[0] for plural in plurals} == {"s", "z"}


@pytest.mark.parametrize(
    "pair", ["colour color", "centre center", "organise organize", "amphitheatre amphitheater"]
)
def test_british_and_american_spellings_sound_alike(pair):
    british, american = pair.split()
    assert keys(british) == keys(american)


def test_every_word_has_an_origin(words):
    lines = (DATA / "origins.txt").read_text("utf-8").splitlines()
    assert [line.partition(":")[0] for line in lines] == list(words)
    assert {line.partition(":")[2] for line in lines} == set(Origin)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Bath", Origin.BOTH),
        ("psephology", Origin.READLEX),
        ("tampa", Origin.CMUDICT),
        ("shorelines", Origin.DERIVED),
        ("don’t", Origin.MODEL_LABELLED),
        ("zzyzzq", None),
        ("", None),
    ],
)
def test_origin(word, expected):
    assert origin(word) is expected


def test_each_exception_replaces_a_form_that_the_lexicon_has():
    lines = (DATA / "exceptions.txt").read_text("utf-8").splitlines()
    exceptions = [line.split(" % ") for line in lines if not line.startswith("#")]
    assert len(exceptions) > 100
    for _, entry, replacement in exceptions:
        word, _, _, old = entry.split(":")
        new, morphemes, _ = replacement.split(":")
        assert (old.strip(), morphemes) in {(e.keys, e.morphemes) for e in LEXICON.lookup(word)}
        assert new.strip() != old.strip(), word


@cache
def transcriber(accent):
    return Transcriber.load(accent)


def said(word, accent):
    speaker = transcriber(accent)
    return write(speaker.transcribe(word), speaker.accent, "ipa")


@pytest.mark.parametrize(
    ("accent", "word", "part"),
    [
        ("rpx", "detach", "ˈtætʃ"),
        ("rpx", "circulation", "ˈleɪ"),
        ("rpx", "cremate", "ˈmeɪt"),
        ("gam", "cremated", "ˈkɹi"),
        ("rpx", "ornament", "ˈɔː"),
        ("rpx", "kilometre", "ˈlɒ"),
        ("rpx", "omega", "ˈəʊ"),
        ("gam", "omega", "ˈmeɪ"),
        ("gam", "narrate", "ˈnæ"),
        ("gam", "placate", "ˈpleɪ"),
        ("gam", "baton", "ˈtɑn"),
        ("rpx", "dengue", "ˈdɛŋɡi"),
        ("rpx", "Proust", "uːst"),
        ("rpx", "Qantas", "ˈkwɒn"),
        ("rpx", "Wolverhampton", "ˈhæm"),
        ("rpx", "Dagenham", "nəm"),
        ("rpx", "Streatham", "ɛtəm"),
        ("rpx", "Smethwick", "ðɪk"),
        ("rpx", "Clough", "ʌf"),
        ("rpx", "Colquhoun", "kəˈhuːn"),
        ("rpx", "Saoirse", "ˈsɪəʃə"),
        ("rpx", "Dunedin", "ˈniːdɪn"),
        ("lds", "Gallagher", "ɡə"),
        ("gau", "aunt", "aːnt"),
        ("gau", "pasta", "aːs"),
        ("gnz", "pasta", "aːs"),
        ("gau", "vitamins", "ˈvɑɪ"),
        ("gnz", "vitamin", "ˈvɑɪ"),
    ],
)
def test_words_that_the_sources_have_wrong(accent, word, part):
    assert part in said(word, accent)


def test_earring_has_one_r():
    assert keys("earring").split().count("r") == keys("earrings").split().count("r") == 1


def test_dialect_spellings_are_known():
    assert keys("mibbe").count(".") == keys("mebbe").count(".") == 1
    assert keys("nowt") == keys("owt").replace("{", "{ n")


def test_no_main_stress_is_on_a_weak_vowel():
    weak = re.compile(r"\* (@r?|iy|[A-Z]\w*|[lmn]) ")
    assert weak.findall(PATH.read_text("utf-8")) == []
    lines = (DATA / "exceptions.txt").read_text("utf-8").splitlines()
    american = (line.split(" % ")[2] for line in lines if '"US"' in line)
    assert [form for form in american if re.search(r"\* (@r?|iy|[lmn]) ", form)] == []


def test_a_root_in_ation_is_stressed_there(words):
    nouns = [e[0] for word, e in words.items() if word.endswith("ation") and e[0].pos == "NN"]
    simple = [e for e in nouns if e.keys.count("{") == 1 and "<" not in e.keys and e.frequency]
    assert len(simple) > 500
    odd = [e.word for e in simple if not re.search(r"\* e[ei][^*]* \. [sz]h", e.keys)]
    assert odd == ["cation"]
