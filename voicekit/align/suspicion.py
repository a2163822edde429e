"""How much each aligned phone or pause suggests that the transcript is wrong there.

Suspicion is roughly a logarithm of odds, and below 0 for a phone that fits. The weights are based
on logistic regressions on true and spoilt texts of 14 speakers whom the networks never heard.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from voicekit.accent import Word
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import STATES

_IN_PAUSE, _QUIET = 0.2, 0.002
_SHORT_WORD, _SHORT_WORD_WEIGHT = 3, 0.6
"""A word of so few letters is often swallowed, so its gaps count for less."""


class Signs(NamedTuple):
    """The weight of each sign of a wrong word. The defaults suit the built-in network."""

    gap: float = 0.27
    cepstral_gap: float = 0.021
    squeezed: float = 0.95
    silent: float = 0.5
    usual: float = 1.45
    """Taken from each phone of a word."""
    loud_in_pause: float = 0.054
    most: float = 3.0
    """Of one phone, or a pause with room for only one. Speakers often add or leave out a single
    sound, as with the g of "recognize"."""
    strictness: float = 1.0
    """The weight of all the signs together."""


class Clues(NamedTuple):
    """Each has a value for each frame. Gaps are in the speaker's units."""

    gaps: Floats
    cepstral_gaps: Floats
    is_silent: Mask
    """Whether the networks hear silence or a noise."""
    active: Mask
    in_tap: Mask
    """A tap is short by nature, so its length is no sign that it was squeezed in."""


def by_frame(clues: Clues, words: Sequence[Word], lengths: Ints, signs: Signs) -> Floats:
    """The suspicion of each phone, shared among its frames. `words` has the word of each."""
    phones = np.repeat(np.arange(len(words)), lengths)

    def sums(values: Floats | Mask) -> Floats:
        return np.bincount(phones, values, len(words)).astype(np.float64)

    gaps, frames = sums(clues.gaps), np.maximum(lengths, 1)
    weights = [_SHORT_WORD_WEIGHT if len(word.text) <= _SHORT_WORD else 1 for word in words]
    # A phone that was not said is squeezed into the fewest frames, so its mean gap is what counts.
    of_phones = (signs.gap * gaps * weights + signs.silent * sums(clues.is_silent)) / frames
    of_phones += signs.cepstral_gap * sums(clues.cepstral_gaps)
    of_phones += signs.squeezed * ((frames <= STATES) & (sums(clues.in_tap) == 0)) - signs.usual
    of_pauses = _IN_PAUSE * np.sqrt(gaps) + signs.loud_in_pause * sums(clues.gaps * clues.active)
    is_word = np.array([word.kind == "word" for word in words])
    totals = np.where(is_word, of_phones, of_pauses)
    totals = np.where(is_word | (frames < 2 * STATES), totals.clip(max=signs.most), totals)
    # In a pause it goes to the frames that hold speech, so that a reason can give their time.
    shares = np.where(is_word[phones], 1, clues.gaps + 1e-9)
    shared = signs.strictness * totals[phones] * shares / sums(shares)[phones]
    return np.asarray(shared - _QUIET * ~is_word[phones])
