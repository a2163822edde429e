"""A pronunciation while it is being made: keysymbols in morphemes, with no syllables yet."""

import re
from functools import cache
from typing import Literal, NamedTuple

from voicekit.lexicon.origin import Origin
from voicekit.phonology.alphabet import STRESS
from voicekit.phonology.phones import KEYSYMBOLS

SYLLABIC = "!"
"""Stands before a syllabic consonant. It is a nucleus here, and is not written out."""
VOWELS = {symbol for symbol, phone in KEYSYMBOLS.items() if phone.is_vowel} | {SYLLABIC}
BRITISH, AMERICAN = 0, 1
DERIVED, LABELLED = Origin.DERIVED, Origin.MODEL_LABELLED
ABBREVIATION = "abbreviation"
"""The note on a word that is said as its letters."""

_CAPITAL = re.compile(r"([A-Z@]+)(\d*)")
# Which accents reduce a capital, by its digits.
_REDUCED = {"": (False, True), "1": (True, False)}


class Segment(NamedTuple):
    key: str
    stress: int = 0


Segments = tuple[Segment, ...]


class Morph(NamedTuple):
    kind: Literal["prefix", "root", "suffix"]
    spelling: str
    segments: Segments
    altered: bool = False


Morphs = tuple[Morph, ...]


def flatten(morphs: Morphs) -> Segments:
    return sum((morph.segments for morph in morphs), ())


class Form(NamedTuple):
    """One entry of a word."""

    morphs: tuple[Morph, ...]
    tags: tuple[str, ...]
    origin: Origin
    note: str = ""

    @classmethod
    def simple(cls, word: str, segments: Segments, tags: tuple[str, ...], origin: Origin) -> "Form":
        return cls((Morph("root", word, segments),), tags, origin)

    @property
    def segments(self) -> Segments:
        return flatten(self.morphs)

    @property
    def is_weak(self) -> bool:
        return all(segment.stress != 1 for segment in self.segments)


def parse_segments(text: str) -> Segments:
    """Read keysymbols with stress marks, as the recipe's data files write them."""
    segments, stress = [], 0
    for token in text.split():
        if token not in STRESS:
            segments.append(Segment(token, stress))
        stress = STRESS.get(token, 0)
    return tuple(segments)


@cache
def sides(key: str) -> tuple[str, str]:
    """The plain keysymbols that RP and General American have for a key; empty for none."""
    if "/" in key:
        british, american = key.split("/")
        return sides(british)[BRITISH], sides(american)[AMERICAN]
    if key.startswith("["):
        inner = key[1:-1]
        if inner.endswith(("5", "50")) or inner == "@":
            return "@", "@"
        return ("", inner[:-1]) if inner.endswith("1") else (inner, "")
    key = key.partition("+")[0]
    if key not in VOWELS and (capital := _CAPITAL.fullmatch(key)):
        vowel, digits = capital[1].lower(), capital[2]
        if digits in ("0", "05", "2", "7"):
            return "i", "@" if digits in "27" else "i"
        british, american = ("@" if weak else vowel for weak in _REDUCED.get(digits, (True, True)))
        return british, american
    return ("@", "@") if key == SYLLABIC else (key, key)


@cache
def is_nucleus(key: str) -> bool:
    return not VOWELS.isdisjoint(sides(key))


def restressed(segments: Segments, levels: dict[int, int]) -> Segments:
    return tuple(Segment(key, levels.get(stress, stress)) for key, stress in segments)
