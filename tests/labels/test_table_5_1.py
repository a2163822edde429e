"""Every substitution that Grant (2005) had to hard-code follows from the lexicon and rules."""

import re

import pytest

from voicekit.accent import Transcriber
from voicekit.labels import Label
from voicekit.labels.reconcile import reconcile

# The row, a text, and its labels with the two sides of the row in brackets.
ROWS = [
    ("@ > V", "it was", "i t w [@|o] z"),
    ("r > t^", "right", "[r|t^] ai t"),
    ("r <> non-r", "car park", "k ar [r|] p ar [r|] k"),
    ("dh > t^", "brother", "b r uh [dh|t^] @r r"),
    ("ou <> ei", "home", "h [ou|ei] m"),
    ("uu <> ei", "to ask", "t [uu|ei] a s k"),
    ("ai <> ei", "way", "w [ai|ei]"),
    ("ii <> ei", "beat", "b [ii|ei] t"),
    ("a > ei", "father", "f [a|ei] dh @r r"),
    ("our > eir", "more", "m [our|eir] r"),
    ("ur > eir", "poor", "p [urr|eir] r"),
    ("a > ae", "my", "m [a|ae]"),
    ("a <> o", "off", "[a|o] f"),
    ("o > uh", "dog", "d [o|uh] g"),
    ("uu <> uh", "pull", "p [uu|uh] l"),
    ("uu > i", "foot", "f [uu|i] t"),
    ("e <> i", "get", "g [e|i] t"),
    ("e > ii", "head", "h [e|ii] d"),
    ("uh <> i", "just", "jh [uh|i] s t"),
    ("oo > o", "caught", "k [o] t"),  # the two are one vowel in Scotland
    ("iii > i", "he went", "h [iii|i] w e n t"),
    ("f > h", "something", "s uh m [f n!|h i n]"),
    ("hw <> w", "which", "[hw|w] i ch"),
    ("ow > uu", "down", "d [ow|uu] n"),
    ("l > w", "all", "o [l|w]"),
    ("uuu > uu", "to ask", "t [uuu|uu] a s k"),
    ("iii <> ii", "the end", "dh [iii|ii] e n d"),
    ("irr > ir", "we're in", "w [irr|ir] r i n"),
    ("n! < n", "nothing", "n uh [th n!|h i n]"),
    ("f > th", "three", "[f|th] r iii"),
    ("? <> t", "button", "b uh [?|t] n!"),
    ("z <> s", "close", "k l ou [z|s]"),
    ("s > k", "Celtic", "[s|k] e l t i k"),
]


def unexplained(accent, text, names):
    labels = [Label(name, n, n + 1) for n, name in enumerate(names)]
    lattice = accent.lattice(text, alternatives=True)
    utterance, faults = reconcile(text, lattice, labels)
    assert [segment[:3] for segment in utterance.segments] == labels
    assert [word.text.lower() for word in utterance.words] == text.lower().split()
    return [(fault.label, fault.expected) for fault in faults]


@pytest.fixture(scope="module")
def glasgow():
    return Transcriber.load("gla")


@pytest.mark.parametrize(
    ("text", "labels"), [row[1:] for row in ROWS], ids=[row[0] for row in ROWS]
)
@pytest.mark.parametrize("side", [0, -1])
def test_both_sides_of_a_row_are_explained(glasgow, text, labels, side):
    names = re.sub(r"\[(.*?)\]", lambda match: match[1].split("|")[side], labels).split()
    assert unexplained(glasgow, text, names) == []


def test_a_substitution_holds_only_where_a_rule_or_entry_gives_it(glasgow):
    assert unexplained(glasgow, "goat", ["g", "ei", "t"]) == [("ei", "ou")]
    assert unexplained(glasgow, "tea", ["?", "iii"]) == [("?", "t")]
    assert unexplained(Transcriber.load("edi"), "down", ["d", "uu", "n"]) == [("uu", "ow")]
