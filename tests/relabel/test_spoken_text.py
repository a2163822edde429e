"""Awkward text, from the prompt list to the label files, on speech that is made to match it."""

import pytest
import soundfile

from recipes.example_corpus import RATE, speak
from voicekit.formats import mlf, prompts

pytestmark = pytest.mark.espeak

# What is written, and the words that are said and should be labelled.
CASES = {
    "year": ("It was 1984.", "it was nineteen eighty four"),
    "number": ("It was 1984.", "it was one thousand nine hundred and eighty four"),
    "thousands": ("It was 2005.", "it was two thousand and five"),
    "pairs": ("It was 2005.", "it was twenty oh five"),
    "curly": ("“Don’t go—not yet…”", "don't go not yet"),
    "clipped": ("Tell 'em we're \"goin'\" in 'n' out.", "tell 'em we're goin' in 'n' out"),
    "decomposed": ("Meet me at the cafe\u0301 later.", "meet me at the cafe later"),
    "initials": ("Ask J. K. Smith.", "ask j k smith"),
    "compound": ("A half-eaten green-apple pie.", "a half eaten green apple pie"),
    "filler": ("Well, um, that will do.", "well um that will do"),
}


@pytest.fixture(scope="module")
def output(run, tmp_path_factory):
    corpus = tmp_path_factory.mktemp("spoken")
    for name, (_, said) in CASES.items():
        soundfile.write(corpus / f"{name}.wav", speak(said, 0), RATE)
    listed = prompts.dumps((name, written) for name, (written, _) in CASES.items())
    (corpus / "utts.data").write_text(listed, "utf-8")
    return run(corpus, accent="edi")


@pytest.mark.parametrize("name", CASES)
def test_the_words_that_were_said_are_labelled(output, name):
    said = CASES[name][1].split()
    assert [word.name for word in output.tier(name, "words")] == said
    assert [line.word for line in mlf.read(output.path / "aligned.mlf")[name] if line.word] == said
