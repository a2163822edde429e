"""Speech that a text may lack and still be right: a hesitation, or a remark at either end."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from voicekit.acoustic.arrays import Floats, Mask
from voicekit.phonology import KEYSYMBOLS

GAP = 2.0
"""A frame of a pause is speech if silence falls short by more than this."""
_EITHER = {"?", "ei", "ee"}
"""These are heard in an "eh" as in a word, so they count for neither."""
_HELD = {
    name
    for name, phone in KEYSYMBOLS.items()
    if phone.is_vowel and not {"high", "front"} <= phone.features
} - {"oi", *_EITHER}
_ENDINGS = {"r"} | {name for name, phone in KEYSYMBOLS.items() if "nasal" in phone.features}
"""A hesitation is a vowel of `_HELD`, and may close with one of these, as "er" and "um" do."""
_HESITATION_FRAMES = 14
_REMARK_FRAMES, _CLEAR_FRAMES = 90, 3


def runs(mask: Mask) -> list[slice]:
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [slice(start, end) for start, end in edges.reshape(-1, 2).tolist()]


def hesitations(active: Mask, sounds: Sequence[str]) -> list[slice]:
    """The unbroken sounds that could be an "uh". `sounds` is the likeliest phone in each frame."""
    long = (run for run in runs(active) if run.stop - run.start >= _HESITATION_FRAMES)
    return [run for run in long if _is_hesitation(sounds[run])]


def remarks(active: Mask, opens: bool) -> list[slice]:
    """Each stretch that could be a remark at the start of these frames, or else at their end."""
    clear = [run for run in runs(~active) if run.stop - run.start >= _CLEAR_FRAMES]
    found = [slice(0, run.start) if opens else slice(run.stop, len(active)) for run in clear]
    return [each for each in found if 0 < active[each].sum() <= _REMARK_FRAMES]


def unexcused(
    gaps: Floats, active: Mask, sounds: Sequence[str], opens: bool, closes: bool
) -> Floats:
    """A pause's gaps, without those of an "uh", or of a short remark that is clear of the words.

    `sounds` is the likeliest phone in each frame. A pause may open or close the recording.
    """
    if opens or closes:  # faint speech there may be another person's
        gaps = gaps * np.where(active, 1, 0.5)
    is_speech = gaps > GAP
    if not is_speech.any() or _is_hesitation(list(compress(sounds, is_speech & active))):
        return np.zeros_like(gaps)
    if opens:
        return _without_remark(gaps[::-1])[::-1]
    return _without_remark(gaps) if closes else gaps


def _is_hesitation(sounds: Sequence[str]) -> bool:
    """Frames of any other sound count double against it, so that "name" and "dark" are words."""
    sounds = [sound for sound in sounds if sound not in _EITHER]
    last = max((n for n, sound in enumerate(sounds) if sound in _HELD), default=len(sounds))
    held = sum(sound in _HELD for sound in sounds) + sum(s in _ENDINGS for s in sounds[last:])
    return held - 2 * (len(sounds) - held) >= _HESITATION_FRAMES


def _without_remark(gaps: Floats) -> Floats:
    """The frames run outwards from the words. A remark lies beyond the first clear stretch."""
    is_speech = gaps > GAP
    if is_speech.sum() > _REMARK_FRAMES or len(gaps) < _CLEAR_FRAMES:
        return gaps
    is_clear = ~sliding_window_view(is_speech, _CLEAR_FRAMES).any(1)
    return np.where(np.arange(len(gaps)) < is_clear.argmax(), gaps, 0) if is_clear.any() else gaps
