"""From samples to the frames that are modelled, whatever the level, padding or bandwidth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from voicekit.acoustic import mfcc
from voicekit.acoustic.arrays import Floats, Mask

SHIFT = 0.01
"""Seconds between frames. Cepstra are kept twice as often, for placing boundaries."""
CEPSTRA = 13
SIZE = 2 * CEPSTRA
"""Cepstra and their slopes. Second derivatives would smear boundaries."""

WINDOW, _STEP, _CHANNELS = 256, 80, 26
BANDS = 40
"""The mel channels that a network hears."""
_BAND_FLOOR = 0.002
_FLOOR = 0.005  # of the level of speech: what is softer still is not told apart
_FILTERS = np.hstack([mfcc.triangles(WINDOW, n) for n in (_CHANNELS, BANDS)])
_HIGH = mfcc.centres(_CHANNELS) > 4400
"""The channels in which a recording with a telephone's bandwidth has nothing."""


@dataclass(frozen=True)
class Features:
    cepstra: Floats
    """Row j is centred on j * SHIFT / 2 seconds."""
    active: Mask
    """The frames that are loud enough to be speech."""
    blank: Mask
    """The frames that are surely silence: digital silence, or far from any active frame."""
    narrow: bool
    """Whether it has only a telephone's bandwidth."""
    embeddings: Floats
    """What the networks make of each frame. It has no columns if none was used."""

    @cached_property
    def slopes(self) -> Floats:
        return mfcc.deltas(self.cepstra)

    @cached_property
    def frames(self) -> Floats:
        """Row k stands for the time from k * SHIFT on. It ends in 1, for affine transforms."""
        frames = np.ones((len(self.active), SIZE + 1), np.float32)
        frames[:, :CEPSTRA], frames[:, CEPSTRA:SIZE] = self.cepstra[1::2], self.slopes[1::2]
        return frames


def spectra(samples: Floats, filters: Floats) -> Floats:
    """Two rows of magnitudes for each frame, of which row j is centred on j * SHIFT / 2 seconds."""
    magnitudes = mfcc.filterbank(samples[2 * _STEP - WINDOW // 2 :], WINDOW, _STEP, filters)
    magnitudes = magnitudes.take(np.arange(len(samples) // (2 * _STEP) * 2) - 2, 0, mode="clip")
    magnitudes[~np.isfinite(magnitudes)] = 0
    return magnitudes


def log_bands(magnitudes: Floats, active: Mask) -> Floats:
    """A network's input: each frame's two rows of magnitudes, against the speech's level."""
    bands: Floats = magnitudes.reshape(len(active), 2 * BANDS)
    bands = bands / float(bands.mean(1)[active].mean())
    bands += _BAND_FLOOR
    np.log(bands, out=bands)
    bands += 2  # which brings speech near to 0
    return bands


def analyse(
    samples: Floats, embed: Callable[[Floats, Mask], Floats] | None = None
) -> Features | None:
    """The features of mono samples at `mfcc.RATE`, or None if they hold no sound to speak of.

    `embed` makes embeddings from the log bands and the active frames.
    """
    count = len(samples) // (2 * _STEP)
    if count < 5:
        return None
    both = spectra(samples, _FILTERS)
    magnitudes = both[:, :_CHANNELS].copy()
    loudness = magnitudes[1::2].mean(1)
    ranked = np.sort(loudness)
    peak = ranked[-min(count, 8 + count // 500)]  # passes over a click
    if not peak > 0:
        return None
    dead = loudness < peak * 1e-5
    background = ranked[dead.sum() + (count - dead.sum()) // 20]
    if peak < 1.5 * background:  # a steady hiss or hum
        return None
    active = loudness > min(max(peak * 0.05, background * 2), peak * 0.5)
    level = loudness[active].mean()

    spectrum = magnitudes[1::2][active].mean(0)
    narrow = bool(spectrum[_HIGH][1:].mean() < 0.02 * spectrum[~_HIGH][-8:-2].mean())
    magnitudes /= level
    magnitudes += _FLOOR
    cepstra = np.log(magnitudes, out=magnitudes) @ mfcc.cosines(_CHANNELS, CEPSTRA - 1)
    embeddings: Floats = np.zeros((count, 0), np.float16)
    if embed:
        embeddings = embed(log_bands(both[:, _CHANNELS:], active), active)
    return Features(cepstra, active, _blank(dead, active), narrow, embeddings)


def _near(mask: Mask, reach: int) -> Mask:
    sums, frames = np.append(0, np.cumsum(mask)), np.arange(len(mask))
    return sums[np.minimum(frames + reach + 1, len(mask))] > sums[np.maximum(frames - reach, 0)]


def _blank(dead: Mask, active: Mask) -> Mask:
    far = ~_near(active, 60)
    if not dead.any():
        return far
    # Zeros may be a closure if they are few, or next to speech. Their step to hiss is no onset.
    padding = _near(~_near(~dead, 10), 10)
    padding |= np.logical_and.accumulate(dead) | np.logical_and.accumulate(dead[::-1])[::-1]
    return _near(padding, 3) & ~_near(active, 6) | far
