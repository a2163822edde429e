"""How the scores of the networks and of the cepstra are put together."""

from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES
from voicekit.align.phones import VOWELS

GLOTTAL = "?"
"""The networks listen for it in any accent, since a vowel may start with one."""
_ONSET_PENALTY, _OPEN_END_PENALTY = 2.0, 5.0
_SCHWAS = "@", "@r"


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
        _allow_open_ends(scores, model)
        if self.glottal_onsets:
            allow_onsets(scores, model)


def allow_onsets(scores: Floats, model: Model) -> None:
    """Let a vowel start with a glottal stop, which could otherwise be heard as h. In place."""
    if GLOTTAL in model.names:
        firsts = _vowel_starts(model)
        onsets = scores[:, model.states(GLOTTAL)].max(1, keepdims=True) - _ONSET_PENALTY
        scores[:, firsts] = np.maximum(scores[:, firsts], onsets)


def _allow_open_ends(scores: Floats, model: Model) -> None:
    """Let a schwa end like any vowel, as a Scot's does in "letter". In place.

    It pays a little less than the pause that would otherwise take that part of it.
    """
    if lasts := [model.states(name).stop - 1 for name in _SCHWAS if name in model.names]:
        vowels = np.add.outer(_vowel_starts(model), range(STATES)).ravel()
        floor = scores[:, vowels].max(1, keepdims=True) - _OPEN_END_PENALTY
        scores[:, lasts] = np.maximum(scores[:, lasts], floor)


def in_onset(heard: Floats, states: Ints, model: Model) -> Mask:
    """The frames that are aligned with the start of a vowel, and heard as a glottal stop."""
    if GLOTTAL not in model.names:
        return np.zeros(len(states), bool)
    is_glottal = heard[:, model.states(GLOTTAL)].max(1) > -_ONSET_PENALTY
    return np.asarray(is_glottal & np.isin(states, _vowel_starts(model)))


def _vowel_starts(model: Model) -> list[int]:
    return [STATES * n for n, name in enumerate(model.names) if name in VOWELS]


_UNRELEASED_T = Likeness("t", "t", (0, 0, 0), 1.0)
"""A t may be all closure. It would otherwise be heard as a glottal stop or a tap."""
_FAINT_H = Likeness("h", "h", (0, 1, 2), -1.0)
"""An h is its vowel, breathed. Without a small bonus, the vowel would take many a faint one."""

CHOOSING = Blend(0.5, (_UNRELEASED_T, _FAINT_H), glottal_onsets=True)
TIMING = Blend(1.0, ())
"""For the edges of the chosen phones, which the cepstra and a stop's release mark best."""
