"""Segments unlike the speaker's other examples of their phone: the mark of a bad alignment."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from voicekit.labels.utterance import Segment
from voicekit.phonology import SILENCE
from voicekit.voice.analysis import SHIFT, Floats
from voicekit.voice.takes import Take

FEWEST_EXAMPLES = 5
"""A phone with fewer has no norm to differ from."""
LEAST_LENGTH_SPREAD = 0.33
"""Of log duration. However even the reading, twice or half the usual length is no fault."""


class Oddness(NamedTuple):
    """In standard deviations from what is usual for the phone."""

    length: float
    """Of log duration; negative if short."""
    sound: float
    """The root mean square over cepstra and energy, so about 1 for an ordinary segment."""


def oddness(takes: Sequence[Take]) -> list[list[Oddness]]:
    """For each segment of each take."""
    labels = [take.utterance.segments for take in takes]
    names = np.array([label.name for segments in labels for label in segments])
    measures = np.array(
        [
            _measure(take.frames, label)
            for take, segments in zip(takes, labels, strict=True)
            for label in segments
        ]
    )
    residuals, judged = np.zeros_like(measures), np.zeros(len(names), bool)
    for name in set(names) - {SILENCE}:
        if (same := names == name).sum() >= FEWEST_EXAMPLES:
            residuals[same] = measures[same] - np.median(measures[same], axis=0)
            judged |= same
    if judged.any():  # one spread for all phones, as the rare ones have too few examples
        spread = residuals[judged].std(axis=0) + 1e-6
        spread[0] = max(spread[0], LEAST_LENGTH_SPREAD)
        residuals /= spread
    sound = np.sqrt(np.square(residuals[:, 1:]).mean(axis=1))
    scores = map(Oddness, residuals[:, 0].tolist(), sound.tolist())
    return [[next(scores) for _ in segments] for segments in labels]


def _measure(frames: Floats, label: Segment) -> list[float]:
    seconds = label.end - label.start
    first = min(int((label.start + seconds / 4) / SHIFT), len(frames) - 1)
    middle = frames[first : first + int(seconds / 2 / SHIFT) + 1, :-1]
    return [np.log(seconds + SHIFT), *middle.mean(axis=0)]
