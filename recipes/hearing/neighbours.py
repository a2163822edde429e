"""What a sound's neighbours give away about it in English words.

Training adds this to a network's scores, so that the network gains nothing by learning it. It would
otherwise hear `uh` in "cup" whatever was said, since no word has `u` there.
"""

import numpy as np

from recipes.hearing.labels import SOUNDS, VOWELS
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.network import STATES

_PRIOR_PHONES = 30.0


def _firsts(sounds: Ints) -> Ints:
    """For each frame, the first frame of its phone."""
    is_first = np.diff(sounds, prepend=-1) != 0
    return np.maximum.accumulate(np.arange(len(sounds)) * is_first)


class Neighbours:
    def __init__(self, states: Ints) -> None:
        self._sounds = np.minimum(states // STATES, len(SOUNDS))
        phones = self._sounds[np.diff(self._sounds, prepend=-1) != 0]
        pairs = np.zeros((len(SOUNDS) + 1,) * 2)
        np.add.at(pairs, (phones[:-1], phones[1:]), 1)
        self._clues = {1: _clues(pairs), -1: _clues(pairs.T)}

    def clues(self, rows: Ints) -> Floats:
        """For each frame and state, the logarithm of how much likelier its neighbours make it."""
        total = np.zeros((rows.size, len(SOUNDS)), np.float32)
        for way, clues in self._clues.items():
            frames = rows.ravel()[::way]
            first = _firsts(self._sounds[frames])
            neighbour = self._sounds[frames[first - 1]]
            # A neighbour that splicing has put there says nothing.
            is_own = abs(frames[first] - frames[first - 1]) <= 2
            total += (clues[neighbour] * is_own[:, None])[::way]
        return total.repeat(STATES, 1)


def _clues(pairs: Floats) -> Floats:
    """By neighbour and sound. Vowels are compared only with vowels, and consonants likewise."""
    clues = np.zeros((len(pairs), len(SOUNDS)), np.float32)
    for kind in (slice(2, VOWELS.start), slice(VOWELS.start, VOWELS.stop)):
        shares = pairs[:, kind].sum(0) / pairs[:, kind].sum()
        counts = pairs[:, kind] + _PRIOR_PHONES * shares
        clues[:, kind] = np.log(counts / counts.sum(1, keepdims=True) / shares).clip(-2.5, 2.5)
    return clues
