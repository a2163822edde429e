"""Words, syllables and segments with their times."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from voicekit.labels.label import PAUSES, Label
from voicekit.phonology import SILENCE


class Segment(NamedTuple):
    name: str
    start: float
    end: float
    score: float | None = None
    """The aligner's mean log likelihood a frame."""
    closure_end: float | None = None
    """Where a stop is released, if its closure had a label of its own."""


class TimedSyllable(NamedTuple):
    stress: int
    """1 primary, 2 secondary, 3 tertiary, 0 none."""
    segments: tuple[Segment, ...]


class TimedWord(NamedTuple):
    """A word, or a pause or noise between words, which has one syllable of one segment."""

    text: str
    syllables: tuple[TimedSyllable, ...]
    kind: str = "word"
    """`word`, `pause` or `noise`."""
    pos: str = ""
    """A Penn Treebank tag, where the lexicon gives one."""
    span: tuple[int, int] = (0, 0)
    """Where its token stands in the utterance's text. The words of "1984" share one."""

    @classmethod
    def between_words(cls, segment: Segment) -> "TimedWord":
        kind = "pause" if segment.name in PAUSES else "noise"
        return cls("", (TimedSyllable(0, (segment,)),), kind)

    @property
    def segments(self) -> list[Segment]:
        return [segment for syllable in self.syllables for segment in syllable.segments]

    @property
    def label(self) -> Label:
        first, last = self.syllables[0].segments[0], self.syllables[-1].segments[-1]
        return Label(self.text, first.start, last.end)


class Utterance(NamedTuple):
    text: str
    words: tuple[TimedWord, ...]

    @property
    def segments(self) -> list[Segment]:
        return [segment for word in self.words for segment in word.segments]


def syllabify(segments: Iterable[tuple[Segment, int, int]]) -> tuple[TimedSyllable, ...]:
    """Group a word's segments, each given with its syllable's index and stress."""
    return tuple(
        TimedSyllable(stress, tuple(segment[0] for segment in group))
        for (_, stress), group in groupby(segments, lambda segment: segment[1:])
    )


def join(pieces: Iterable[Utterance], end: float = 0.0) -> Utterance:
    """One utterance from stretches of a recording, with silence between them and up to `end`."""
    texts: list[str] = []
    words: list[TimedWord] = []
    offset, time = 0, 0.0

    def pause(until: float) -> None:
        start = words.pop().label.start if words and words[-1].kind == "pause" else time
        words.append(TimedWord.between_words(Segment(SILENCE, start, until)))

    for piece in pieces:
        for word in piece.words:
            _, start, stop = word.label
            if word.kind == "pause":
                pause(stop)
            else:
                if start > time + 1e-7:
                    pause(start)
                span = (word.span[0] + offset, word.span[1] + offset)
                words.append(word._replace(span=span) if word.kind == "word" else word)
            time = stop
        texts.append(piece.text)
        offset += len(piece.text) + 1
    if end > time + 1e-7:
        pause(end)
    return Utterance("\n".join(texts), tuple(words))
