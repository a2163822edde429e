"""One utterance's frames, scored in each state of a model."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from math import sqrt

import numpy as np

from voicekit.acoustic import centres
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.decoder import WINDOW, Decoder, Decoding
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES, Network
from voicekit.align import blend, fit, stray
from voicekit.align.analysed import Analysed
from voicekit.align.phones import VOWELS
from voicekit.align.suspicion import Aligned, Clues, Signs, by_frame
from voicekit.align.trained import Speaker
from voicekit.phonology import NOISE, SILENCE

_BLANK_PENALTY = 15.0
"""What a frame that is surely silence costs any other phone."""
_LOUD_PENALTY = 4.0
"""What a loud frame costs silence, whose broad states could swallow a final stop's release."""


class Scorer:
    """Scores by the cepstra alone."""

    standard = fit.CEPSTRAL
    gain = 1.0
    """How many times as far apart its scores lie as those of the cepstra alone."""
    UNWRITTEN_PENALTY = 7.0
    """The most that a pause pays for a frame. It can then pass over speech that the transcript
    lacks, which would otherwise stretch a word, or put all that follows out of step."""

    def __init__(self, analysed: Analysed, model: Model, speaker: Speaker) -> None:
        self.analysed, self.model, self.speaker = analysed, model, speaker
        self.features, self.graph = analysed.features, analysed.graph
        self.length = len(self.features.active)
        self.is_long = self.length > WINDOW
        self._transform = speaker.transforms[self.features.narrow].T.astype(np.float32)
        own = [speaker.probabilities[variable] for variable in self.graph.variables]
        self.network = self.graph.bound(model.names, own)
        """Its weights are log-probabilities at the speaker's rates."""

    @staticmethod
    def of(analysed: Analysed, model: Model, speaker: Speaker) -> "Scorer":
        return (Scorer if speaker.centres is None else NeuralScorer)(analysed, model, speaker)

    def weighted(self, prior_weight: float) -> Network:
        return self.network.weighted(self.network.weights * prior_weight)

    def scores(self, frames: slice) -> Floats:
        return self._scores(frames) if self.is_long else self._all_scores[frames]

    def cepstral(self, frames: slice) -> Floats:
        return self.model.scores(self.features.frames[frames] @ self._transform)

    def embeddings(self, frames: slice) -> Floats:
        return self.features.embeddings[frames].astype(np.float32)

    def decoder(self, beams: Sequence[float]) -> Decoder:
        wider = [beam * self.gain for beam in beams]
        return Decoder(self.scores, self.length, self.model.transitions, wider)

    def for_timing(self) -> "Scorer":
        """The scorer that places the boundaries, once the phones are chosen."""
        return self

    def without_onsets(self) -> "Scorer":
        """For training and for finding an "uh", which a vowel with an onset would capture."""
        return self

    def gaps(self, frames: slice, states: Ints, frame_scores: Floats) -> Floats:
        """How far each frame's score falls short of its score in the best state of any phone.

        A noise may sound like anything, and so may the background of a pause.
        """
        models, names = states // STATES, self.model.names
        pause, active = models == names.index(SILENCE), self.features.active[frames]
        gaps = self.scores(frames).max(1) - frame_scores
        if self.is_long:  # speech that a pause passed over counts for more than it paid
            gaps[pause & (gaps > self.UNWRITTEN_PENALTY - 0.01)] *= 2
        return np.where(pause & ~active | (models == names.index(NOISE)), 0, gaps)

    def for_training(self, frames: slice, occupancy: Floats) -> Floats:
        """The occupancy, without the frames that would teach silence the wrong sound."""
        occupancy[self.features.blank[frames]] = 0
        occupancy[self._may_be_unwritten(frames), self.model.states(SILENCE)] = 0
        return occupancy

    def all_gaps(self, decoding: Decoding) -> Floats:
        parts = (piece.frames for piece in decoding.pieces)
        return np.hstack(
            [self.gaps(f, decoding.states[f], decoding.frame_scores[f]) for f in parts]
        )

    def suspicion(self, decoding: Decoding, gaps: Floats, aligned: Aligned, signs: Signs) -> Floats:
        """What each frame says against the transcript."""
        return gaps / self.standard.unit(self.speaker.usual_misfit) - 2

    @cached_property
    def _all_scores(self) -> Floats:
        return self._scores(slice(None))

    def _may_be_unwritten(self, frames: slice) -> Mask:
        return self.features.active[frames] & self.is_long

    def _scores(self, frames: slice) -> Floats:
        scores = self.cepstral(frames)
        scores[self.features.active[frames], self.model.states(SILENCE)] -= _LOUD_PENALTY
        self._complete(frames, scores)
        if (blank := self.features.blank[frames]).any():
            scores[blank] = -_BLANK_PENALTY * self.gain
            scores[blank, self.model.states(SILENCE)] = 0
        return scores

    def _complete(self, frames: slice, scores: Floats) -> None:
        if self.is_long:  # in a short one, cepstra alone would let pauses swallow the words
            self._floor(scores, SILENCE, self.UNWRITTEN_PENALTY)

    def _floor(self, scores: Floats, name: str, penalty: float) -> None:
        own = scores[:, self.model.states(name)]
        np.maximum(own, scores.max(1, keepdims=True) - penalty, out=own)


class NeuralScorer(Scorer):
    """Scores by the networks' embeddings, with the cepstra as a second opinion."""

    standard = fit.NEURAL
    gain = 3.0
    _blend = blend.CHOOSING
    NOISE_PENALTY = 2.5
    _BLANK_GAP = 6.0

    def __init__(self, analysed: Analysed, model: Model, speaker: Speaker) -> None:
        super().__init__(analysed, model, speaker)
        self.set_aside = np.zeros(self.length, bool)
        """Frames that are left to a pause, whatever they sound like."""

    def scores(self, frames: slice) -> Floats:
        scores, aside = super().scores(frames), self.set_aside[frames]
        return self.as_pause(scores, aside) if aside.any() else scores

    def for_timing(self) -> Scorer:
        return self._blended(blend.TIMING)

    def without_onsets(self) -> "NeuralScorer":
        return self._blended(blend.CHOOSING._replace(glottal_onsets=False))

    def _blended(self, other: blend.Blend) -> "NeuralScorer":
        twin = copy(self)
        twin._blend = other
        vars(twin).pop("_all_scores", None)
        return twin

    def as_pause(self, scores: Floats, frames: Mask | slice) -> Floats:
        """The scores, with these frames made too costly for any word."""
        changed, silence = scores.copy(), self.model.states(SILENCE)
        own = scores[frames, silence]
        changed[frames] = own.max(1, keepdims=True) - _BLANK_PENALTY * self.gain
        changed[frames, silence] = own
        return changed

    def ends(self, frames: slice) -> tuple[bool, bool]:
        """Whether only silence comes before these frames, and whether only silence comes after."""
        blank = self.features.blank
        return bool(blank[: frames.start].all()), bool(blank[frames.stop :].all())

    def sounds(self, frames: slice) -> list[str]:
        """The phone that the networks hear in each frame."""
        return [self.model.names[row // STATES] for row in self._heard(frames).argmax(1).tolist()]

    def gaps(self, frames: slice, states: Ints, frame_scores: Floats) -> Floats:
        """By the networks alone, and by a phone's best state, since only the words are judged."""
        heard, names, phones = self._heard(frames).copy(), self.model.names, states // STATES
        blend.allow_onsets(heard, self.model)
        gaps: Floats = -heard.reshape(len(heard), -1, STATES)[np.arange(len(heard)), phones].max(1)
        pause, blank = phones == names.index(SILENCE), self.features.blank[frames]
        gaps[pause] = -heard[pause][:, ~self.model.ordered].max(1, initial=-np.inf)
        gaps[blank] = self._BLANK_GAP * ~pause[blank]
        gaps[phones == names.index(NOISE)] = 0
        for run in stray.runs(pause):
            own = slice(frames.start + run.start, frames.start + run.stop)
            active = self.features.active[own]
            gaps[run] = stray.unexcused(gaps[run], active, self.sounds(own), *self.ends(own))
        return gaps

    def suspicion(self, decoding: Decoding, gaps: Floats, aligned: Aligned, signs: Signs) -> Floats:
        cepstral, heard = np.zeros(self.length), np.zeros(self.length, int)
        for frames, *_ in decoding.pieces:
            scores, states = self.cepstral(frames), decoding.states[frames]
            cepstral[frames] = scores.max(1) - scores[np.arange(len(states)), states]
            cepstral[frames][blend.in_onset(self._heard(frames), states, self.model)] = 0
            heard[frames] = self._heard(frames).argmax(1)
        # Noise raises a speaker's usual misfit far more than it raises the gap of a wrong word.
        unit = sqrt(self.standard.unit(self.speaker.usual_misfit))
        is_vowel = np.array([name in VOWELS for name in self.model.names])[heard // STATES]
        active, is_silent = self.features.active, ~self.model.ordered[heard]
        clues = Clues(gaps / unit, cepstral / unit, active, is_silent, is_vowel)
        return by_frame(clues, aligned, signs)

    def _heard(self, frames: slice) -> Floats:
        return self._heard_afresh(frames) if self.is_long else self._all_heard[frames]

    @cached_property
    def _all_heard(self) -> Floats:
        return self._heard_afresh(slice(None))

    def _heard_afresh(self, frames: slice) -> Floats:
        assert self.speaker.centres is not None
        return centres.scores(self.embeddings(frames), self.speaker.centres)

    def _may_be_unwritten(self, frames: slice) -> Mask:
        return self._heard(frames)[:, self.model.states(SILENCE).start] < -stray.GAP

    def _complete(self, frames: slice, scores: Floats) -> None:
        self._blend.mix(scores, self._heard(frames), self.model)
        self._floor(scores, SILENCE, self.UNWRITTEN_PENALTY)
        self._floor(scores, NOISE, self.NOISE_PENALTY)
        scores *= self.gain
