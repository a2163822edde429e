"""Affixes: their spellings, their sounds, and the words that they attach to."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from recipes.lexicon.datafiles import rows
from recipes.lexicon.forms import BRITISH, SYLLABIC, VOWELS, Segments, parse_segments, sides

_SIBILANTS = ("s", "z", "sh", "zh", "ch", "jh")
_VOICELESS = ("p", "t", "k", "f", "th", "x", "s", "sh", "ch")
# No syllabic consonant follows these, or a vowel.
_OPEN = ("r", "l", "w", "y")
# How the end of a base is respelt before a suffix: (as written in the word, in the base).
_BEFORE_VOWEL = ((r"([^aeiou])\1$", ""), ("ck$", "c"), ("$", "e"), ("i$", "y"))
_pattern = cache(re.compile)
_RESPELLINGS = {
    "s": (("(?<=[sxzho])e$", ""), ("ie$", "y"), ("ve$", "f"), ("ve$", "fe"), (r"([sz])\1e$", "")),
    "ing": (*_BEFORE_VOWEL, ("y$", "ie")),
    "ly": (("i$", "y"), ("$", "le"), ("(?<=l)$", "l"), ("(?<=[ul])$", "e")),
    "ment": (("i$", "y"), ("(?<=dg)$", "e")),
    "ion": (("$", "e"), ("s$", "de"), ("s$", "d"), ("ss$", "t"), ("s$", "t")),
    "ity": (("$", "e"), ("bil$", "ble"), ("os$", "ous")),
    "ic": (("$", "e"), ("$", "y")),
    "ist": (*_BEFORE_VOWEL, ("$", "y")),
}


class Affix(NamedTuple):
    spelling: str
    kind: str
    tags: dict[str, tuple[str, ...]]
    """The tags that it gives to a base with each tag. A prefix gives none of its own."""
    sounds: tuple[Segments, ...]

    def tags_from(self, base: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(tag for old in base for tag in self.tags.get(old, ())))

    def after(self, base: Segments) -> tuple[Segments, ...]:
        """The suffix's possible sounds after this base."""
        last = sides(base[-1].key)[BRITISH]
        if self.spelling in ("s", "'s"):
            keys = "I7 z" if last in _SIBILANTS else "s" if last in _VOICELESS else "z"
        elif self.spelling == "ed" and self.kind == "inflection":
            keys = "I7 d" if last in ("t", "d") else "t" if last in _VOICELESS else "d"
        elif last in _OPEN or last in VOWELS:
            return tuple(keys for keys in self.sounds if keys[:1] != ((SYLLABIC, 0),))
        else:
            return self.sounds
        return (parse_segments(keys),)

    def bases(self, word: str) -> Iterator[str]:
        """The words that `word`, which ends in this suffix, might be made from."""
        stem = word.removesuffix(self.spelling)
        usual = _BEFORE_VOWEL if self.spelling[0] in "aeiouy" else (("i$", "y"),)
        respellings = () if "'" in self.spelling else _RESPELLINGS.get(self.spelling, usual)
        yield stem
        for written, original in respellings:
            if found := _pattern(written).search(stem):
                kept = found[1] if found.groups() else ""
                if (base := stem[: found.start()] + kept + original) != word:
                    yield base


def read_affixes(name: str) -> list[Affix]:
    affixes = []
    for row in rows(name):
        spellings, kind, changes, keys = row.split(maxsplit=3)
        tags: dict[str, tuple[str, ...]] = {}
        for change in changes.split(","):
            olds, _, new = change.partition(">")
            tags |= {old: tuple((new or old).split("/")) for old in olds.split("/")}
        sounds = tuple(parse_segments(sound) for sound in keys.replace("_", "").split(","))
        affixes += [Affix(spelling, kind, tags, sounds) for spelling in spellings.split(",")]
    return affixes
