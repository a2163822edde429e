"""Cutting a recording at its long pauses and noises, so that a voice holds only speech."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.corpus.audio import load_audio
from voicekit.labels import Segment, TimedWord, Utterance
from voicekit.phonology import SILENCE
from voicekit.voice.analysis import Floats, levelled

MARGIN = 0.2
"""Seconds of silence on each side of a stretch."""
LONGEST_PAUSE = 0.5
"""Within a stretch."""


class Stretch(NamedTuple):
    """Speech between two silences of `MARGIN`."""

    id: str
    """Of its recording."""
    utterance: Utterance
    """Timed from the start of the stretch."""
    audio: Path
    channel: int | None
    start: float
    """In the recording, before whose start it may lie."""
    usable: tuple[float, float]
    """The part of the recording that may be heard. Silence is added for the rest."""

    @property
    def seconds(self) -> float:
        return self.utterance.words[-1].label.end

    def samples(self, rate: int) -> Floats:
        first, last = self.usable
        sound = load_audio(self.audio, rate, self.channel, first, last)
        size, before = round(self.seconds * rate), round((first - self.start) * rate)
        return np.pad(levelled(sound - sound.mean(), rate), (before, size))[:size]


def stretches(
    name: str, utterance: Utterance, audio: Path, channel: int | None
) -> Iterator[Stretch]:
    words = utterance.words

    def is_speech(place: int) -> bool:
        word = words[place]
        if word.kind != "pause":
            return word.kind == "word"
        neighbours = [other.kind for other in words[max(place - 1, 0) : place + 2]]
        is_short = word.label.end - word.label.start <= LONGEST_PAUSE
        return is_short and neighbours == ["word", "pause", "word"]

    def with_pause(place: int, step: int) -> TimedWord:
        beside = place + step
        return words[
            beside if 0 <= beside < len(words) and words[beside].kind == "pause" else place
        ]

    for speech, run in groupby(range(len(words)), is_speech):
        if speech:
            places = list(run)
            own = words[places[0] : places[-1] + 1]
            start, end = own[0].label.start - MARGIN, own[-1].label.end + MARGIN
            first, last = with_pause(places[0], -1).label.start, with_pause(places[-1], 1).label.end
            timed = (
                _pause(0, MARGIN),
                *(_earlier(word, start) for word in own),
                _pause(end - start - MARGIN, end - start),
            )
            usable = max(start, first), min(end, last)
            yield Stretch(name, Utterance(utterance.text, timed), audio, channel, start, usable)


def _pause(start: float, end: float) -> TimedWord:
    return TimedWord.between_words(Segment(SILENCE, start, end))


def _earlier(word: TimedWord, by: float) -> TimedWord:
    syllables = (
        syllable._replace(
            segments=tuple(Segment(s.name, s.start - by, s.end - by) for s in syllable.segments)
        )
        for syllable in word.syllables
    )
    return word._replace(syllables=tuple(syllables))
