"""Speech in a pause, and whether it casts doubt on the words around it."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from voicekit.acoustic.arrays import Floats
from voicekit.phonology import KEYSYMBOLS

GAP = 2.0
"""A frame of a pause is speech if silence falls short by more than this."""
_HESITATION = [*(name for name, phone in KEYSYMBOLS.items() if phone.is_vowel), "m", "l!", "?"]
_MOST_FRAMES, _CLEAR_FRAMES, _OVERHANG_FRAMES = 90, 6, 8


def is_excused(gaps: Floats, sounds: NDArray[np.str_], opens: bool, closes: bool) -> bool:
    """Whether a pause holds only an "uh", or a short remark that stands clear of the words.

    `sounds` is the likeliest phone in each frame. A pause may open or close the recording.
    """
    is_speech = gaps > GAP
    if not is_speech.any() or np.isin(sounds[is_speech], _HESITATION).mean() > 0.8:
        return True
    if not (opens or closes) or is_speech.sum() > _MOST_FRAMES or len(gaps) < _CLEAR_FRAMES:
        return False
    outwards = is_speech[::-1] if opens else is_speech
    is_clear = ~sliding_window_view(outwards, _CLEAR_FRAMES).any(1)
    return bool(is_clear.any() and outwards[: is_clear.argmax()].sum() <= _OVERHANG_FRAMES)
