"""Mel filterbanks, cepstra and deltas, by the formulas that HTK uses."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from voicekit.acoustic.arrays import Floats

RATE = 16000
PREEMPHASIS = 0.97
_BLOCK = 256  # frames transformed at a time, which stay in the processor's cache


def mel(hertz: Floats | float) -> Floats:
    return np.asarray(1127 * np.log1p(np.asarray(hertz) / 700))


def centres(channels: int) -> Floats:
    """The centre of each channel in hertz."""
    return 700 * np.expm1(np.linspace(0, mel(RATE / 2), channels + 2)[1:-1] / 1127)


@cache
def triangles(size: int, channels: int, warp: float = 1.0) -> Floats:
    """The weight of each bin of a `size`-point spectrum in each mel channel."""
    place = mel(warp * np.fft.rfftfreq(size, 1 / RATE)) / mel(RATE / 2) * (channels + 1)
    return np.maximum(0, 1 - abs(place[:, None] - np.arange(1, channels + 1))).astype(np.float32)


def filterbank(samples: Floats, window: int, shift: int, filters: Floats) -> Floats:
    """Each whole frame's magnitudes through `filters`. `window` and `shift` are in samples."""
    count = (len(samples) - window) // shift + 1
    size = 1 << (window - 1).bit_length()
    taper = np.hamming(window).astype(np.float32)
    magnitudes = np.empty((count, filters.shape[1]), np.float32)
    padded = np.zeros((_BLOCK, size), np.float32)
    for start in range(0, count, _BLOCK):
        block = padded[: count - start]
        raw = samples[start * shift :][: (len(block) - 1) * shift + window]
        emphasised = sliding_window_view(raw[1:] - PREEMPHASIS * raw[:-1], window - 1)[::shift]
        block[:, 0] = raw[::shift][: len(block)] * (1 - PREEMPHASIS) * taper[0]
        np.multiply(emphasised, taper[1:], out=block[:, 1:window])
        # Unless it has a scale to apply, numpy works in double precision, at a third of the speed.
        spectrum = np.fft.rfft(block, norm="forward")
        magnitudes[start : start + _BLOCK] = size * (abs(spectrum) @ filters)
    return magnitudes


def energies(samples: Floats, window: int, shift: int) -> Floats:
    frames = sliding_window_view(samples, window)[::shift]
    return np.asarray(np.einsum("ij,ij->i", frames, frames))


@cache
def cosines(channels: int, count: int) -> Floats:
    """The matrix that turns log magnitudes into the cepstra from c0 to c`count`."""
    angles = np.outer(np.arange(channels) + 0.5, np.arange(count + 1)) * np.pi / channels
    return np.asarray(np.sqrt(2 / channels) * np.cos(angles), np.float32)


def deltas(values: Floats, reach: int = 2) -> Floats:
    """Slopes by regression over `reach` frames on each side, the edge frames repeated."""
    padded = np.concatenate([values[:1]] * reach + [values] + [values[-1:]] * reach)
    slopes = np.zeros_like(values)
    for k in range(1, reach + 1):
        slopes += k * (padded[reach + k :][: len(values)] - padded[reach - k :][: len(values)])
    slopes /= 2 * sum(k * k for k in range(1, reach + 1))
    return slopes
