"""Wrong entries are given through addenda, and real speech must put them right."""

import re
import shutil
from types import SimpleNamespace

import pytest

from voicekit.accent import Transcriber
from voicekit.corpus import find_utterances
from voicekit.lexicon import read_entries
from voicekit.review import view
from voicekit.review.editor import Editor

WRONG = {
    "people": "{ p * ii . sh l }",
    "great": "{ g r * oi t }",
    "face": "{ f * ee }",
    "night": "{ s n * ai t }",
    "black": "{ b l * uu m }",
}
# Keysymbols that the speaker's accent says alike, and two entries of which one is right.
RIGHT = "know::VB: { n * ou } :{know}:0\nday:1:NN: { d * ei } ::0\nday:2:NN: { d * uu } ::0\n"
GUESSED = "phylhyrp"
"""Written for Philip."""


@pytest.fixture(scope="module")
def planted(voicekit, shared, tmp_path_factory):
    root, chosen = tmp_path_factory.mktemp("planted"), {}
    (corpus := root / "corpus").mkdir()
    utterances = find_utterances(shared / "data/arctic_slt")
    for word in (*WRONG, "know", "day", "philip"):
        having = [u for u in utterances if re.search(rf"\b{word}\b(?!')", u.text.lower())]
        chosen |= {u.id: u for u in having[:4]}
    for name, utterance in chosen.items():
        shutil.copy(utterance.audio, corpus)
        (corpus / f"{name}.txt").write_text(utterance.text.replace("Philip", GUESSED))
    addenda = root / "wrong.lex"
    addenda.write_text("".join(f"{word}::NN: {keys} ::0\n" for word, keys in WRONG.items()) + RIGHT)
    done = voicekit("relabel", corpus, "--accent", "gam", "--addenda", addenda, "--jobs", 2)
    file = corpus / "relabelled/proposed.lex"
    return SimpleNamespace(corpus=corpus, addenda=addenda, said=done.stderr, file=file)


@pytest.fixture
def corpus(planted, tmp_path):
    return shutil.copytree(planted.corpus, tmp_path / "corpus")


def test_wrong_entries_are_put_right(planted):
    true, new = (Transcriber.load("gam", addenda=files) for files in ([], [planted.file]))
    proposed = {entry.word for entry in read_entries(planted.file)}
    assert proposed >= WRONG.keys()
    wrong = [word for word in WRONG if new.transcribe(word).phones != true.transcribe(word).phones]
    assert len(wrong) <= 1


def test_right_entries_are_left_alone(planted):
    others = {entry.word for entry in read_entries(planted.file)} - {*WRONG, GUESSED}
    assert len(others) <= 1 and others.isdisjoint({"know", "day"})


def test_a_guess_is_drawn_towards_the_sound_and_is_then_no_guess(planted):
    (entry,) = (entry for entry in read_entries(planted.file) if entry.word == GUESSED)
    (guess,) = (e for e in read_entries(planted.file.with_name("guessed.lex")) if e.word == GUESSED)
    assert "h" in guess.keys.split() and "h" not in entry.keys.split() and not entry.is_guess


def test_the_evidence_names_a_place_where_the_word_is_said(planted):
    evidence = (
        r"# Fits better than (.*) in [34] of 4 sayings.* Listen to (\S+) at [\d.]+ s.\ngreat:"
    )
    old, name = re.search(evidence, planted.file.read_text()).groups()
    assert old == WRONG["great"] and "great" in (planted.corpus / f"{name}.txt").read_text().lower()
    assert re.search(rf"pronunciation of \d words: check .*{planted.file.name}", planted.said)


def test_one_process_and_a_resumed_run_propose_the_same(planted, corpus, run):
    for cached in sorted((corpus / "relabelled/.voicekit/cache").glob("*.json"))[1:]:
        cached.unlink()
    (file := corpus / "relabelled/proposed.lex").unlink()
    run(corpus, accent="gam", addenda=[planted.addenda])
    assert file.read_text() == planted.file.read_text()


def test_an_edited_file_is_kept_and_review_offers_the_new_one(planted, corpus, run):
    (file := corpus / "relabelled/proposed.lex").write_text("# Mine\n")
    output = run(corpus, accent="gam", addenda=[planted.addenda])
    assert file.read_text() == "# Mine\n"
    assert file.with_name("proposed-2.lex").read_text() == planted.file.read_text()

    name = next(name for name, row in output.rows.items() if "great " in row["text"])
    editor = Editor(output.path)
    offered = {word: rest for word, *rest in view.labels(editor.labelling(name))["proposals"]}
    assert offered["great"][1].startswith(f"Fits better than {WRONG['great']}")
    editor.accept_proposal(name, "great")
    assert [entry.keys for entry in read_entries(output.path / "review.lex")] == offered["great"][
        :1
    ]


def test_proposals_that_are_passed_back_are_kept_and_not_made_again(planted, corpus, run):
    file = corpus / "relabelled/proposed.lex"
    output = run(corpus, accent="gam", addenda=[file])
    assert file.read_text() == planted.file.read_text()
    later = [entry.word for path in output.path.glob("proposed-*") for entry in read_entries(path)]
    assert len(later) <= 1 and all(row["status"] != "failed" for row in output.rows.values())
    name = next(name for name, row in output.rows.items() if "great " in row["text"])
    assert "great" not in str(view.labels(Editor(output.path).labelling(name))["proposals"])
