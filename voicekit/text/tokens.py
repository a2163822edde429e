"""What reading aloud gives: pieces of the text, each with the ways in which it may be said."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from voicekit.lexicon import Entry

Kind = Literal["word", "pause", "noise", "mark", "unreadable"]
"""A mark is a tag, a time stamp or the like, which is neither said nor a pause."""


class SpokenWord(NamedTuple):
    text: str
    pronunciations: tuple[tuple[Entry, float], ...]
    """Each weak form and homograph with its probability in this context, the likeliest first."""


class Reading(NamedTuple):
    words: tuple[SpokenWord, ...]
    probability: float


class Token(NamedTuple):
    """A stretch of the written text, with the ways in which it may be said."""

    text: str
    """The input from `start` up to `end`."""
    start: int
    end: int
    kind: Kind
    readings: tuple[Reading, ...] = ()
    """The likeliest first. Only a word has any. One may have no words, as for a speaker's name."""
    ends_sentence: bool = False
    """Whether a pause is the longer one after a full stop, question mark or exclamation mark."""


def spoken_words(tokens: Iterable[Token]) -> list[str]:
    """The words of the likeliest readings."""
    return [word.text for token in tokens if token.readings for word in token.readings[0].words]
