"""How badly an alignment fits the sound, and whether that casts doubt on the transcript.

A frame's gap is how far its score in the aligned phone falls short of its score in the best phone.
Noise and a strange voice lower both scores, but the wrong words lower only the first.
"""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

import numpy as np

from voicekit.accent import Word
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.frontend import SHIFT


class Standard(NamedTuple):
    """What gaps to expect of a true transcript. `usual` is the speaker's median misfit."""

    typical: float
    """The misfit that is presumed until the speaker's is known."""
    limits: tuple[float, float, float]
    """On a whole utterance's misfit: the lowest, the highest, and that before `usual` is known."""
    leeway: float
    """Added to `usual` to give the unit of a frame's gap."""
    stretch: float
    """The most suspicion that a run of frames may gather."""
    support: float = 0.0
    """The share of `stretch` that must back a high misfit. In noise few frames count as speech, so
    a true transcript's misfit can be high as well."""

    def limit(self, usual: float | None) -> float:
        lowest, highest, first = self.limits
        return first if usual is None else min(max(2 * (usual + self.leeway), lowest), highest)

    def unit(self, usual: float | None) -> float:
        # A median that is itself past the limit comes of wrong transcripts, and is no yardstick.
        if usual is None or usual >= self.limits[1]:
            usual = self.typical
        return max(usual, self.typical) + self.leeway


CEPSTRAL = Standard(typical=2.3, limits=(4.8, 6.0, 8.0), leeway=0.0, stretch=55.0)
NEURAL = Standard(typical=0.5, limits=(1.8, 3.5, 2.2), leeway=0.5, stretch=3.8, support=0.5)


def misfit(gaps: Floats, active: Mask) -> float:
    """The gap for each frame of speech. Silence that is labelled as silence adds next to none."""
    return float(gaps.sum() / max(active.sum(), 20))


def doubt(
    suspicion: Floats,
    overall: float,
    active: Mask,
    words: Sequence[Word],
    lengths: Ints,
    standard: Standard,
    usual: float | None,
) -> str:
    """Why the transcript may be wrong, if it may.

    `suspicion` is that of each frame, and `overall` the misfit. `words` and `lengths` are those of
    each phone.
    """
    sums = np.append(0, np.cumsum(suspicion))
    end = int((sums - np.minimum.accumulate(sums)).argmax())
    start = int(sums[: end + 1].argmin())
    # A longer recording has more stretches that may fit badly by chance.
    allowed = standard.stretch * (1 + 0.15 * log(max(active.sum() / 500, 1)))
    worst = (sums[end] - sums[start]) / allowed
    is_bad = worst > 1
    is_local = is_bad and active[start:end].sum() < active.sum() / 3
    limit = standard.limit(usual)
    if not is_bad and (overall <= limit or worst < standard.support):
        return ""
    phones = np.repeat(np.arange(len(words)), lengths)
    by_phone = np.bincount(phones[start:end], suspicion[start:end], len(words))
    place = _worst_place(words, by_phone.astype(float))
    if overall > limit and not is_local:
        return (
            f"the speech does not fit the transcript (misfit {overall:.1f}, limit {limit:.1f}), "
            f"least of all {place}; check that they belong together"
        )
    return (
        f"the speech from {start * SHIFT:.2f} to {end * SHIFT:.2f} s does not fit the "
        f"transcript, {place}; check for a word that is missing, extra or different"
    )


def _worst_place(words: Sequence[Word], suspicion: Floats) -> str:
    """The word whose phones have the most suspicion; or, if that is a pause, its neighbour."""
    firsts = [n for n, word in enumerate(words) if n == 0 or word != words[n - 1]]
    worst = firsts[int(np.add.reduceat(suspicion, firsts).argmax())]
    if words[worst].kind != "pause":
        return f'at "{words[worst].text}"'
    earlier = [word.text for word in words[:worst] if word.kind != "pause"]
    later = (word.text for word in words[worst:] if word.kind != "pause")
    return f'after "{earlier[-1]}"' if earlier else f'before "{next(later, "")}"'
