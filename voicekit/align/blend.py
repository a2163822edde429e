"""How the scores of the networks and of the cepstra are put together."""

from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES
from voicekit.align.phones import VOWELS

GLOTTAL = "?"
"""The networks listen for it in any accent, since a vowel may start with one."""
_ONSET_PENALTY = 2.0


class Likeness(NamedTuple):
    """A way of saying a phone that its own states would score too low."""

    phone: str
    like: str
    states: tuple[int, ...]
    """The state of `like` that may stand in for each of the phone's."""
    penalty: float


class Blend(NamedTuple):
    cepstral_weight: float
    likenesses: tuple[Likeness, ...]
    glottal_onsets: bool = False

    def mix(self, scores: Floats, heard: Floats, model: Model) -> None:
        """Turn the cepstra's `scores` into the blend, in place. `heard` is the networks'."""
        scores *= self.cepstral_weight
        scores += heard
        for phone, like, states, penalty in self.likenesses:
            if phone in model.names and like in model.names:
                own, other = scores[:, model.states(phone)], scores[:, model.states(like)]
                np.maximum(own, other[:, states] - penalty, out=own)
        if self.glottal_onsets:
            allow_onsets(scores, model)


def allow_onsets(scores: Floats, model: Model) -> None:
    """Let a vowel start with a glottal stop, which could otherwise be heard as h. In place."""
    if GLOTTAL in model.names:
        firsts = [STATES * n for n, name in enumerate(model.names) if name in VOWELS]
        onsets = scores[:, model.states(GLOTTAL)].max(1, keepdims=True) - _ONSET_PENALTY
        scores[:, firsts] = np.maximum(scores[:, firsts], onsets)


_OPEN_SCHWA = Likeness("@r", "uh", (0, 1, 2), 5.0)
"""A Scot's vowel in "letter" is like STRUT. The pause after it would otherwise take it."""
_UNRELEASED_T = Likeness("t", "t", (0, 0, 0), 1.0)
"""A t may be all closure. It would otherwise be heard as a glottal stop or a tap."""
_FAINT_H = Likeness("h", "h", (0, 1, 2), -1.0)
"""An h is its vowel, breathed. Without a small bonus, the vowel would take many a faint one."""

CHOOSING = Blend(0.5, (_OPEN_SCHWA, _UNRELEASED_T, _FAINT_H), glottal_onsets=True)
TIMING = Blend(1.0, (_OPEN_SCHWA,))
"""For the edges of the chosen phones, which the cepstra and a stop's release mark best."""
