"""The labelled speech as one long run of frames, and stretches drawn from it at random."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from recipes.hearing.labels import ONSET, SOUNDS, VOWELS, Labelled
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.network import STATES
from voicekit.corpus.audio import load_audio

_NOT_AMERICAN = 1.6
"""How much more often the scarcer accents are drawn."""


def _tokens(labelled: Sequence[Labelled], starts: Ints) -> Any:
    """Every phone that is long enough to have a middle."""
    speakers: dict[str, int] = {}
    rows = []
    for (recording, phones, *_), first in zip(labelled, starts, strict=False):
        speaker = speakers.setdefault(recording.speaker, len(speakers))
        weight = 1.0 if recording.accent == "american" else _NOT_AMERICAN
        edges = pairwise([first, *(first + end for _, end in phones[:-1])])
        rows += [(start, end, speaker, weight) for start, end in edges if end > start + 2]
    return np.rec.fromrecords(
        rows, [("start", int), ("end", int), ("speaker", int), ("weight", float)]
    )


def _groups(keys: Ints) -> list[Ints]:
    order = np.argsort(keys)
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)


class Frames:
    def __init__(self, labelled: Sequence[Labelled], random: np.random.Generator) -> None:
        self.labelled, self.random = labelled, random
        states = [each.states() for each in labelled]
        self.states = np.concatenate(states)
        later = np.where(self.states < ONSET, np.arange(len(self.states)), len(self.states) - 1)
        self._following = self.states[np.minimum.accumulate(later[::-1])[::-1]]
        """Each frame's state; but in an onset, that which follows it."""
        self.starts = np.cumsum([0, *map(len, states)])
        """Of each utterance, and the end of the last."""
        self._speech = np.flatnonzero(self.states >= 2 * STATES)
        self._tokens = tokens = _tokens(labelled, self.starts)
        self._middles = (tokens.start + tokens.end) // 2
        sounds = self.states[self._middles] // STATES
        # A speaker or a sound with four times the speech is drawn only about twice as often.
        self._rarity = np.bincount(sounds)[sounds] ** -0.5
        weights = self._rarity * tokens.weight * np.bincount(tokens.speaker)[tokens.speaker] ** -0.4
        self._chances = np.cumsum(weights / weights.sum())
        kinds = np.where(sounds < 2, 0, np.where(np.isin(sounds, VOWELS), 1, 2))
        self._same_sound = _groups(tokens.speaker * 100 + sounds)
        self._same_kind = _groups(tokens.speaker * 100 + kinds)
        self.shuffle()

    def sounds(self) -> Iterator[Floats]:
        """The samples of each utterance's frames, scaled so that its speech has a variance of 1."""
        for each, (start, end) in zip(self.labelled, pairwise(self.starts), strict=True):
            samples = load_audio(each.recording.audio)[: (end - start) * round(RATE * SHIFT)]
            yield (
                samples
                / samples.reshape(end - start, -1)[self.states[start:end] >= 2 * STATES].std()
            )

    def shuffle(self) -> None:
        """Choose afresh where each jump leads."""
        self._twin = np.arange(len(self.states))
        for own in self._same_sound:
            self._twin[self._middles[own]] = self._middles[self.random.permutation(own)]
        self._other = {way: np.arange(len(self.states)) for way in (1, -1)}
        for own in self._same_kind:
            others = self.random.choice(
                own, len(own), p=self._rarity[own] / self._rarity[own].sum()
            )
            for way, edges in ((1, self._tokens.start), (-1, self._tokens.end - 1)):
                self._other[way][edges[own]] = edges[others]

    def stretches(self, count: int, length: int, splicing: float = 0.0) -> Ints:
        """Rows of frame numbers, each around a phone that is drawn at random.

        `splicing` makes nonsense of the words, so that a network must listen and cannot guess. It
        is the chance that a row jumps, within one speaker's speech, from the middle of a phone to
        that of the same phone elsewhere. Some rows also swap vowel for vowel and consonant for
        consonant, since a rare sound has only been said between a few neighbours.
        """
        random = self.random.random
        twins, swaps = splicing * 2 * random(count), splicing * (4 * random(count) - 1.6)
        columns = {length // 2: self._middles[np.searchsorted(self._chances, random(count))]}
        for way, steps in ((1, range(length // 2 + 1, length)), (-1, range(length // 2)[::-1])):
            for step in steps:
                at, chance = (columns[step - way] + way) % len(self.states), random(count)
                at = np.where(chance < twins, self._twin[at], at)
                columns[step] = np.where(chance < swaps, self._other[way][at], at)
        return np.column_stack([columns[step] for step in range(length)])

    def around(self, frames: Ints, count: int) -> Ints:
        """For each of these frames, a row of others from the speech of its utterance."""
        utterances = np.searchsorted(self.starts, frames, "right")[:, None]
        first, last = (np.searchsorted(self._speech, self.starts[utterances + n]) for n in (-1, 0))
        return np.asarray(self._speech[self.random.integers(first, last, (len(frames), count))])

    def targets(self, rows: Ints) -> Ints:
        """The class of each frame.

        A vowel's glottal onset counts as a glottal stop or as the vowel, at random. It shows what
        that stop is like, but no user's lattice will offer one there.
        """
        states = self.states[rows]
        as_stop = self.random.random((len(rows), 1)) < 0.4
        stops = states - ONSET + STATES * SOUNDS.index("?")
        return np.where(states < ONSET, states, np.where(as_stop, stops, self._following[rows]))
