"""One utterance as a model hears it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.decoder import WINDOW, Decoder, Decoding
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES, Network
from voicekit.align.analysed import Analysed
from voicekit.align.trained import Speaker
from voicekit.phonology import NOISE, SILENCE

_BLANK_PENALTY = 15.0
"""What a frame that is surely silence costs any other phone."""
_UNWRITTEN_PENALTY = 7.0
"""The most that a pause pays for a frame of a long recording. It can then pass over speech that the
transcript lacks, which would otherwise put all that follows out of step."""
_LOUD_PENALTY = 4.0
"""What a loud frame costs silence, whose broad states could swallow a final stop's release."""


class Scorer:
    def __init__(self, analysed: Analysed, model: Model, speaker: Speaker) -> None:
        self.analysed, self.model = analysed, model
        self.features, self.graph = analysed.features, analysed.graph
        self.length = len(self.features.active)
        self.is_long = self.length > WINDOW
        self._transform = speaker.transforms[self.features.narrow].T.astype(np.float32)
        own = [speaker.probabilities[variable] for variable in self.graph.variables]
        self.network = self.graph.bound(model.names, own)
        """Its weights are log-probabilities at the speaker's rates."""

    def weighted(self, prior_weight: float) -> Network:
        return self.network.weighted(self.network.weights * prior_weight)

    def scores(self, frames: slice) -> Floats:
        return self._scores(frames) if self.is_long else self._all_scores[frames]

    def decoder(self, beams: Sequence[float]) -> Decoder:
        return Decoder(self.scores, self.length, self.model.transitions, beams)

    def gaps(self, frames: slice, states: Ints, frame_scores: Floats) -> Floats:
        """How far each frame's score falls short of its score in the best state of any phone.

        A noise may sound like anything, and so may the background of a pause.
        """
        models, names = states // STATES, self.model.names
        pause, active = models == names.index(SILENCE), self.features.active[frames]
        gaps = self.scores(frames).max(1) - frame_scores
        if self.is_long:  # speech that a pause passed over counts for more than it paid
            gaps[pause & (gaps > _UNWRITTEN_PENALTY - 0.01)] *= 2
        return np.where(pause & ~active | (models == names.index(NOISE)), 0, gaps)

    def for_training(self, frames: slice, occupancy: Floats) -> Floats:
        """The occupancy, without the frames that would teach silence the wrong sound."""
        occupancy[self.features.blank[frames]] = 0
        if self.is_long:
            occupancy[self.features.active[frames], self.model.states(SILENCE)] = 0
        return occupancy

    def all_gaps(self, decoding: Decoding) -> Floats:
        parts = (piece.frames for piece in decoding.pieces)
        return np.hstack(
            [self.gaps(f, decoding.states[f], decoding.frame_scores[f]) for f in parts]
        )

    @cached_property
    def _all_scores(self) -> Floats:
        return self._scores(slice(None))

    def _scores(self, frames: slice) -> Floats:
        scores = self.model.scores(self.features.frames[frames] @ self._transform)
        scores[self.features.active[frames], self.model.states(SILENCE)] -= _LOUD_PENALTY
        if self.is_long:
            pause = scores[:, self.model.states(SILENCE)]
            np.maximum(pause, scores.max(1, keepdims=True) - _UNWRITTEN_PENALTY, out=pause)
        if (blank := self.features.blank[frames]).any():
            scores[blank] = -_BLANK_PENALTY
            scores[blank, self.model.states(SILENCE)] = 0
        return scores
