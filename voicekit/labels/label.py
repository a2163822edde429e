"""A named stretch of time, and the conventions for pauses and closures that aligners differ in."""

from collections.abc import Collection, Iterable, Sequence
from math import inf
from typing import NamedTuple

from voicekit.phonology import SILENCE

PAUSES = frozenset({SILENCE, "", "sil", "sp", "SIL", "pau", "h#", "<sil>"})
CLOSURE = "_cl"
HTK_GLOTTAL_STOP = "Q"
"""HHEd reads `?` as a wildcard, even in quotes."""
_SPARE_GLOTTAL_STOP = "Q_glottal"


class Label(NamedTuple):
    name: str
    start: float
    end: float
    """Seconds from the start of the recording."""


def htk_glottal_stop(phones: Collection[str] = ()) -> str:
    """What stands for `?` in HTK's files. A learnt accent may have a `Q` already, as SAMPA does."""
    return _SPARE_GLOTTAL_STOP if HTK_GLOTTAL_STOP in "".join(phones) else HTK_GLOTTAL_STOP


def plain_name(name: str, phones: Collection[str] = ()) -> str:
    """A phone or pause as voicekit spells it, whether HTK, Festival or Praat wrote it.

    One of the accent's `phones` means itself, whatever another program means by its name.
    """
    if name in phones:
        return name
    if name in PAUSES:
        return SILENCE
    restored = name.replace(_SPARE_GLOTTAL_STOP, "?").replace(htk_glottal_stop(phones), "?")
    return restored if restored == "?" or restored in phones else name


def without_gaps(labels: Iterable[Label], start: float = 0.0) -> list[Label]:
    """The labels from `start` on, with silence wherever there is none."""
    filled = []
    for label in labels:
        if label.start > start + 1e-7:
            filled.append(Label(SILENCE, start, label.start))
        filled.append(label)
        start = label.end
    return filled


def between(labels: Iterable[Label], start: float, end: float) -> list[Label]:
    """The labels from `start` to `end`, cut off at both."""
    cut = (Label(name, max(first, start), min(last, end)) for name, first, last in labels)
    return [label for label in cut if label.end > label.start + 1e-6]


def with_stretch(labels: Sequence[Label], new: Sequence[Label]) -> list[Label]:
    """`labels` with `new` in place of whatever was there."""
    return [*between(labels, 0, new[0].start), *new, *between(labels, new[-1].end, inf)]


def tidy(labels: Iterable[Label], phones: Collection[str] = ()) -> list[Label]:
    """Phones and pauses alone: plain names, closures in their stops, no empty or double pause."""
    tidied: list[Label] = []
    closed = None  # the stop whose release would join the last label
    for name, start, end in labels:
        phone = plain_name(name.removesuffix(CLOSURE) or name, phones)
        if phone == SILENCE and end <= start:
            continue
        if tidied and (plain_name(name, phones) == closed or phone == tidied[-1].name == SILENCE):
            start = tidied.pop().start
        tidied.append(Label(phone, start, end))
        closed = phone if name.endswith(CLOSURE) else None
    return tidied
