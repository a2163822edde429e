"""The likeliest words for a text."""

from pathlib import Path

import pytest

from voicekit.files import read_lines
from voicekit.lexicon import Lexicon
from voicekit.text import normalize

LEXICON = Lexicon.load()


def table(name):
    return [line.split("\t") for _, line in read_lines(Path(__file__).with_name(name), ("# ",))]


@pytest.mark.parametrize(("section", "text", "words"), table("manual_examples.tsv"))
def test_the_manuals_examples(section, text, words):
    assert normalize(text, LEXICON) == words


@pytest.mark.parametrize(("style", "text", "words"), table("more_examples.tsv"))
def test_ordinary_text(style, text, words):
    assert normalize(text, LEXICON, american=style == "us") == words
