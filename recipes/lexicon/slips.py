"""The kinds of slip that the American sources make, mended where no British source can.

Each is known by its spelling, which a pattern sees with the column's own letters in brackets.
"""

import re

from recipes.lexicon.pairing import Column, neighbour

_LONG = {"e": "ee", "i": "ii", "u": "uu", "a": "aa"}
# The phones as given, their spelling, and the phone that is meant.
_SLIPS = (
    ("g", r"olo\(g\)[iy]", "jh"),
    # ISLEdict writes THOUGHT as PALM, and gives it to the final o of "Trento".
    ("aa", r"\(au\)", "oo"),
    ("aa oo", r"[aeiou].*\(o\)$", "ou"),
    ("uh", r"\([eiou]\)r([^aeiouyr]|$)", "@@r"),
)
# The same, for vowels that lack the main stress.
_WEAK_SLIPS = (
    # CMUdict has one symbol for NURSE and LETTER, and one for STRUT and schwa.
    ("@", r"b\([eu]\)rgh?s?$|h\(u\)rst$|w\(o\)r(ts?|ms?|ds?)$", "@@r"),
    ("@", r"^(?!s\(u\)[bcgps])[^aeiouy]*\(u\)[^aeiouyr][^aeiouy]", "uh"),
    ("ii", r"\(i\)(ng|c|ty)$", "i"),
    ("e", r"[aeiouy].*\(e\)(ss$|n[tc])", "@"),
)


def _mend(column: Column, slips: tuple[tuple[str, str, str], ...]) -> None:
    for phones, pattern, meant in slips:
        if column.phone in phones.split() and re.search(pattern, column.spelling):
            column.british = column.american = meant


def _weaken(column: Column, following: Column, beyond: Column, first: bool) -> None:
    """CMUdict gives many names a stress or a full vowel where speakers have neither."""
    final = not following.phone
    is_open = column.before and not following.is_vowel and beyond.is_vowel and not column.stress
    if column.phone == "ii" and column.letters != "ee" and not first:
        if final or following.is_vowel or column.letters in ("y", "ey"):
            column.stress = 0
    elif column.letters == "a" and column.phone in ("aa", "uh", "a"):
        # A first syllable is weak only just before the stress: "cabana", but "cacciatore".
        if (final and not first) or (is_open and (beyond.stress or not first)):
            column.british, column.american, column.stress = "@", "@", 0
    elif column.letters == column.phone == "e" and is_open:
        column.british = column.american = "@"


def mend_slips(columns: list[Column]) -> None:
    """Put right the columns of a word, which hold the American phones on both sides."""
    for index, column in enumerate(columns):
        following, beyond = neighbour(columns, index + 1), neighbour(columns, index + 2)
        first = not any(earlier.is_vowel for earlier in columns[:index])
        _mend(column, _SLIPS)
        if not column.stress:
            _mend(column, _WEAK_SLIPS)
        if column.is_vowel and column.stress != 1:
            _weaken(column, following, beyond, first)
        # No word of two syllables ends in a short vowel other than HAPPY.
        if not (first or following.phone) and (column.stress == 1 or column.phone != "i"):
            column.british = column.american = _LONG.get(column.phone, column.phone)
