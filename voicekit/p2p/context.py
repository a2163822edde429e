"""The features that a tree may ask about, when it decides what one source symbol becomes."""

from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from voicekit.p2p.tree import EDGE

REACH = 4
OFFSETS = {f"source{offset:+}": offset for offset in range(-REACH, REACH + 1) if offset}
VOWELS = ("next vowel", "previous vowel")
"""The nearest source vowel on each side."""
OUTPUTS = ("output+1", "output+2", "output+3", "next output vowel")
"""The phones most lately put out, which follow this one because words are read right to left."""
NOTHING_YET = (EDGE,) * len(OUTPUTS)


class Source(NamedTuple):
    """A string to rewrite."""

    symbols: Sequence[str]
    notes: Mapping[str, Sequence[str]] = MappingProxyType({})
    """Further features, such as stress, with their value at each symbol."""


def columns(source: Source, vowels: Collection[str]) -> dict[str, Sequence[str]]:
    """Each feature of the source, with its value at each symbol."""
    symbols = source.symbols
    padded = (EDGE,) * REACH + tuple(symbols) + (EDGE,) * REACH
    found: dict[str, Sequence[str]] = {
        feature: padded[REACH + offset :][: len(symbols)] for feature, offset in OFFSETS.items()
    }
    found["next vowel"] = _last_vowels(symbols[::-1], vowels)[::-1]
    found["previous vowel"] = _last_vowels(symbols, vowels)
    found.update(source.notes)
    return found


def _last_vowels(symbols: Sequence[str], vowels: Collection[str]) -> list[str]:
    found, last = [], EDGE
    for symbol in symbols:
        found.append(last)
        if symbol in vowels:
            last = symbol
    return found


def advance(
    outputs: tuple[str, ...], chunk: Sequence[str], vowels: Collection[str]
) -> tuple[str, ...]:
    """The values of `OUTPUTS` once `chunk` has been put out."""
    for phone in reversed(chunk):
        outputs = (phone, outputs[0], outputs[1], phone if phone in vowels else outputs[3])
    return outputs
