"""Speech in a pause, and whether it casts doubt on the words around it."""

from collections.abc import Sequence
from itertools import compress

from numpy.lib.stride_tricks import sliding_window_view

from voicekit.acoustic.arrays import Floats, Mask
from voicekit.phonology import KEYSYMBOLS

GAP = 2.0
"""A frame of a pause is speech if silence falls short by more than this."""
_HESITATION = {"?", "m"} | {
    name
    for name, phone in KEYSYMBOLS.items()
    if phone.is_vowel and not phone.features & {"high", "round"}
}
_HESITATION_FRAMES = 12
_MOST_FRAMES, _CLEAR_FRAMES, _OVERHANG_FRAMES = 90, 3, 8


def is_excused(
    gaps: Floats, active: Mask, sounds: Sequence[str], opens: bool, closes: bool
) -> bool:
    """Whether a pause holds only an "uh", or a short remark that stands clear of the words.

    `sounds` is the likeliest phone in each frame. A pause may open or close the recording.
    """
    is_speech = gaps > GAP
    loud = [sound in _HESITATION for sound in compress(sounds, is_speech & active)]
    if not is_speech.any() or sum(loud) >= max(_HESITATION_FRAMES, 0.7 * len(loud)):
        return True
    return (opens or closes) and _stands_clear(is_speech[::-1] if opens else is_speech)


def _stands_clear(is_speech: Mask) -> bool:
    """The frames run outwards from the words."""
    if is_speech.sum() > _MOST_FRAMES or len(is_speech) < _CLEAR_FRAMES:
        return False
    is_clear = ~sliding_window_view(is_speech, _CLEAR_FRAMES).any(1)
    return bool(is_clear.any() and is_speech[: is_clear.argmax()].sum() <= _OVERHANG_FRAMES)
