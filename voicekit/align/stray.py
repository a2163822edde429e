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
_RUN_ON_FRAMES = 18
"""An "uh" with no quiet around it must be longer than most vowels of words."""
_REMARK_FRAMES, _CLEAR_FRAMES = 90, 3


def runs(mask: Mask) -> list[slice]:
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [slice(start, end) for start, end in edges.reshape(-1, 2).tolist()]


def hesitations(active: Mask, sounds: Sequence[str]) -> list[slice]:
    """The unbroken sounds that could be an "uh". `sounds` is the likeliest phone in each frame."""
    long = (run for run in runs(active) if run.stop - run.start >= _HESITATION_FRAMES)
    return [run for run in long if _is_hesitation(sounds[run])]


def run_on_hesitations(active: Mask, sounds: Sequence[str]) -> list[slice]:
    """Those that are only part of an unbroken sound, as in "and-uh".

    None lies at the end of the speech, where any vowel may be drawn out.
    """
    found, end = [], np.flatnonzero(active).max(initial=0) - _CLEAR_FRAMES
    for run in (run for run in runs(active) if run.stop - run.start >= _RUN_ON_FRAMES):
        weight, held = _held(sounds[run])
        part = slice(run.start + held.start, run.start + held.stop)
        if weight >= _RUN_ON_FRAMES and part != run and part.stop < end:
            found.append(part)
    return found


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
    """Whether all of it is a vowel and then an ending, wherever one best gives way to the other."""
    vowel, ending = _weights(sounds)
    return bool((vowel + ending[-1] - ending)[vowel > 0].max(initial=0) >= _HESITATION_FRAMES)


def _held(sounds: Sequence[str]) -> tuple[float, slice]:
    """The stretch that is most like a hesitation, and its weight."""
    vowel, ending = _weights(sounds)
    since = vowel - np.minimum.accumulate(vowel)
    opened = np.where(since > 0, since - ending, -np.inf)
    stop = int((closed := np.maximum.accumulate(opened) + ending).argmax())
    turn = int(opened[: stop + 1].argmax())
    return float(closed[stop]), slice(int(vowel[: turn + 1].argmin()), stop)


def _weights(sounds: Sequence[str]) -> tuple[Floats, Floats]:
    """Running sums from 0, for the frames as a hesitation's vowel and as its ending.

    Frames of any other sound count double against it, so that "name" and "dark" are words.
    """
    vowel, ending = (
        np.cumsum([0, *(0 if s in _EITHER else 1 if s in own else -2 for s in sounds)])
        for own in (_HELD, _ENDINGS)
    )
    return vowel, ending


def _without_remark(gaps: Floats) -> Floats:
    """The frames run outwards from the words. A remark lies beyond the first clear stretch."""
    is_speech = gaps > GAP
    if is_speech.sum() > _REMARK_FRAMES or len(gaps) < _CLEAR_FRAMES:
        return gaps
    is_clear = ~sliding_window_view(is_speech, _CLEAR_FRAMES).any(1)
    return np.where(np.arange(len(gaps)) < is_clear.argmax(), gaps, 0) if is_clear.any() else gaps
