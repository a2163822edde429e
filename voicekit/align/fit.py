"""How badly an alignment fits the sound, and whether that casts doubt on the transcript.

A frame's gap is how far its score in the aligned state falls short of its score in the best state
of any phone. Noise and a strange voice lower both scores, but the wrong words lower only the first.
"""

from math import log

import numpy as np

from voicekit.acoustic.arrays import Floats, Mask
from voicekit.acoustic.frontend import SHIFT

# True transcripts have misfits of 2 to 4, and those of other sentences 7 or more.
_TIMES_USUAL, _LOWEST_LIMIT, _HIGHEST_LIMIT, _FIRST_LIMIT = 2.0, 4.8, 6.0, 8.0
_USUAL = 2.3
_ALLOWANCE, _STRETCH_LIMIT = 2.0, 55.0
"""In usual misfits: the gap that any frame may have, and the excess that a run of them may have."""


def misfit(gaps: Floats, active: Mask) -> float:
    """The gap for each frame of speech. Silence that is labelled as silence adds next to none."""
    return float(gaps.sum() / max(active.sum(), 20))


def limit(usual: float | None) -> float:
    """The greatest misfit of a true transcript, given the speaker's median once that is known."""
    if usual is None:
        return _FIRST_LIMIT
    return min(max(_TIMES_USUAL * usual, _LOWEST_LIMIT), _HIGHEST_LIMIT)


def doubt(gaps: Floats, active: Mask, usual: float | None) -> str:
    """Why the transcript may be wrong, if it may."""
    # A median that is itself past the limit comes of wrong transcripts, and is no yardstick.
    usual = usual if usual and _USUAL < usual < _HIGHEST_LIMIT else _USUAL
    sums = np.append(0, np.cumsum(gaps / usual - _ALLOWANCE))
    end = int((sums - np.minimum.accumulate(sums)).argmax())
    start = int(sums[: end + 1].argmin())
    # A longer recording has more stretches that may fit badly by chance.
    is_bad = sums[end] - sums[start] > _STRETCH_LIMIT * (1 + 0.15 * log(max(active.sum() / 500, 1)))
    is_local = is_bad and active[start:end].sum() < active.sum() / 3
    if (overall := misfit(gaps, active)) > limit(usual) and not is_local:
        return (
            f"the speech does not fit the transcript (misfit {overall:.1f}, "
            f"limit {limit(usual):.1f}); check that they belong together, and for noise"
        )
    if is_bad:
        return (
            f"the speech from {start * SHIFT:.2f} to {end * SHIFT:.2f} s does not fit the "
            "transcript; check for a word that is missing, extra or different"
        )
    return ""
