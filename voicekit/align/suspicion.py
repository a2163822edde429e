"""How much each aligned phone or pause suggests that the transcript is wrong there.

Suspicion is roughly a logarithm of odds, and below 0 for a phone that fits. The weights come from a
logistic regression on the worst stretch of each utterance, with true and spoilt texts of 14
speakers whom the networks never heard, clean and in noise.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from voicekit.accent import Segment, Word
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import STATES
from voicekit.align.phones import VOWELS

_IN_PAUSE, _QUIET = 0.16, 0.002
_SHORT_WORD = 3
"""A word of so few letters is often swallowed."""
_FRAIL = set("t d b g t^ ? h v dh n r l lw y w".split())
"""Quick speech often loses these, as it does unstressed vowels."""
_MOST_CEPSTRAL, _VOWEL_GAP = 12.0, 1.5
_MOST = 3.0
"""Of one phone, or a pause with room for only one. Speakers often add or leave out a single sound,
as with the g of "recognize"."""


class Signs(NamedTuple):
    """The weight of each sign of a wrong word. The defaults suit the built-in network."""

    gap: float = 0.28
    """A phone's mean gap, which is large if it was not said and so has the fewest frames."""
    short_word_gap: float = -0.25
    frail_gap: float = -0.08
    summed_gap: float = 0.025
    cepstral_gap: float = 0.019
    squeezed: float = 0.82
    frail_squeezed: float = -0.21
    squeezed_word: float = 1.22
    """Shared by the phones of a word that has no other kind."""
    silent: float = 0.77
    usual: float = 1.19
    """Taken from each phone of a word."""
    loud_in_pause: float = 0.062
    vowel_in_pause: float = 0.82
    """Breaths and closures have no vowel, and a word that the text lacks has."""
    usual_pause: float = 0.68
    """Taken from each pause between words."""
    strictness: float = 0.88
    """The weight of all the signs together."""


class Clues(NamedTuple):
    """Each has a value for each frame. Gaps are in the speaker's units."""

    gaps: Floats
    cepstral_gaps: Floats
    active: Mask
    is_silent: Mask
    is_vowel: Mask
    """Whether the networks hear silence or a noise, and whether they hear a vowel."""


class Aligned(NamedTuple):
    """Each has a value for each phone."""

    segments: Sequence[Segment]
    words: Sequence[Word]
    lengths: Ints

    def of_frames(self) -> Ints:
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    def sums(self, values: Floats | Mask) -> Floats:
        """From a value for each frame."""
        return np.bincount(self.of_frames(), values, len(self.lengths)).astype(np.float64)


def by_frame(clues: Clues, aligned: Aligned, signs: Signs) -> Floats:
    """The suspicion of each phone, shared among its frames."""
    is_word = np.array([word.kind == "word" for word in aligned.words])
    totals = np.where(is_word, _of_phones(clues, aligned, signs), _of_pauses(clues, aligned, signs))
    totals = np.where(is_word | (aligned.lengths < 2 * STATES), totals.clip(max=_MOST), totals)
    # In a pause it goes to the frames that hold speech, so that a reason can give their time.
    phones = aligned.of_frames()
    shares = np.where(is_word[phones], 1, clues.gaps + 1e-9)
    shared = signs.strictness * totals[phones] * shares / aligned.sums(shares)[phones]
    return np.asarray(shared - _QUIET * ~is_word[phones])


def _of_phones(clues: Clues, aligned: Aligned, signs: Signs) -> Floats:
    segments, words, lengths = aligned
    gaps, frames = aligned.sums(clues.gaps), np.maximum(lengths, 1)
    is_short = np.array([len(word.text) <= _SHORT_WORD for word in words])
    is_frail = np.array([s.name in _FRAIL or (s.name in VOWELS and not s.stress) for s in segments])
    # A tap is short by nature, so its length is no sign that it was squeezed in.
    is_squeezed = (frames <= STATES) & np.array([each.name != "t^" for each in segments])
    sizes = [len(list(own)) for _, own in groupby(words)]
    whole = np.logical_and.reduceat(is_squeezed, np.cumsum([0, *sizes[:-1]]))
    weights = (signs.gap + signs.short_word_gap * is_short + signs.frail_gap * is_frail).clip(0)
    return np.asarray(
        (weights * gaps + signs.silent * aligned.sums(clues.is_silent)) / frames
        + signs.summed_gap * gaps
        + signs.cepstral_gap * aligned.sums(clues.cepstral_gaps.clip(max=_MOST_CEPSTRAL))
        + (signs.squeezed + signs.frail_squeezed * is_frail) * is_squeezed
        + signs.squeezed_word * np.repeat(whole / sizes, sizes)
        - signs.usual
    )


def _of_pauses(clues: Clues, aligned: Aligned, signs: Signs) -> Floats:
    totals = (
        _IN_PAUSE * np.sqrt(aligned.sums(clues.gaps))
        + signs.loud_in_pause * aligned.sums(clues.gaps * clues.active)
        + signs.vowel_in_pause * np.sqrt(aligned.sums(clues.is_vowel & (clues.gaps > _VOWEL_GAP)))
    )
    totals[1:-1] -= signs.usual_pause
    return np.asarray(totals)
