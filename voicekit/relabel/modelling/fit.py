"""How badly an alignment fits the sound, and whether that casts doubt on the transcript.

A frame's gap is how far its score in the aligned state falls short of its score in the best state
of any phone. Noise and a strange voice lower both scores, but the wrong words lower only the first.
"""

import numpy as np

from voicekit.acoustic.arrays import Floats, Mask
from voicekit.acoustic.decoder import aligned
from voicekit.acoustic.frontend import SHIFT

_LOWEST_LIMIT, _HIGHEST_LIMIT, _TIMES_USUAL = 2.5, 5.0, 1.8
_ALLOWANCE = 6.0
_STRETCH_LIMIT = 150.0


def gaps(scores: Floats, occupancy: Floats) -> Floats:
    return np.asarray(scores.max(1) - aligned(scores, occupancy))


def misfit(gap: Floats, active: Mask) -> float:
    """The gap for each frame of speech. Silence that is labelled as silence adds next to none."""
    return float(gap.sum() / max(active.sum(), 20))


def limit(usual: float | None) -> float:
    """The greatest misfit of a true transcript, given the speaker's median if that is known."""
    if usual is None:
        return _HIGHEST_LIMIT
    return min(max(_TIMES_USUAL * usual, _LOWEST_LIMIT), _HIGHEST_LIMIT)


def worst_stretch(gap: Floats) -> tuple[float, float, float]:
    """The run of frames whose gaps most exceed the allowance: the excess, its start and its end."""
    sums = np.append(0, np.cumsum(gap - _ALLOWANCE, dtype=np.float64))
    end = int((sums - np.minimum.accumulate(sums)).argmax())
    start = int(sums[: end + 1].argmin())
    return float(sums[end] - sums[start]), start * SHIFT, end * SHIFT


def doubt(gap: Floats, active: Mask, usual: float | None) -> str:
    """Why the transcript may be wrong, if it may."""
    if (overall := misfit(gap, active)) > limit(usual):
        return (
            f"the speech does not fit the transcript (misfit {overall:.1f}, "
            f"limit {limit(usual):.1f}); check that they belong together"
        )
    excess, start, end = worst_stretch(gap)
    if excess > _STRETCH_LIMIT:
        return (
            f"the speech from {start:.2f} to {end:.2f} s does not fit the transcript; "
            "check for a word that is missing, extra or different"
        )
    return ""
