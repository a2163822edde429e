"""Measuring the first two formants and the length of a stretch of voiced sound."""

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import SHIFT
from voicekit.align import RATE

F1, F2, LENGTH = slice(0, 2), slice(2, 4), 4
"""The columns of a measurement. Each formant has one for the start and one for the end."""
_POINTS = np.linspace(0.2, 0.8, 7)
_WINDOW, _FFT, _ORDER = 400, 512, 8
_CEILINGS = 3350, 3600, 3850, 4100, 4400, 4700, 5000
"""Hertz. Four formants lie under one of these, according to the length of the vocal tract."""
_LOWEST, _BROADEST = 150, 900
"""Hertz. A pole with a lower frequency or a greater bandwidth is no formant."""
_GREATEST_STEP = 0.3


def tracks(samples: Floats, frames: range) -> Floats:
    """In hertz, by linear prediction: for each ceiling and each point in time, three formants."""
    centres = ((frames.start + _POINTS * len(frames)) * SHIFT * RATE).astype(int)
    windows = samples.take(centres[:, None] + np.arange(_WINDOW + 1) - _WINDOW // 2, mode="clip")
    emphasised = windows[:, 1:] - 0.97 * windows[:, :-1].astype(float)
    power = np.abs(np.fft.rfft(emphasised * np.hamming(_WINDOW), _FFT)) ** 2
    return np.array([_formants(power[:, : top * _FFT // RATE + 1]) for top in _CEILINGS])


def _formants(power: Floats) -> Floats:
    top = (power.shape[1] - 1) * RATE / _FFT
    correlations = np.fft.irfft(power)[:, : _ORDER + 1]
    correlations[:, 0] += 1e-6 * correlations[:, 0] + 1e-20  # silence and pure tones are solvable
    lags = np.abs(np.arange(_ORDER)[:, None] - np.arange(_ORDER))
    companions = np.tile(np.eye(_ORDER, k=-1), (len(power), 1, 1))
    companions[:, 0] = np.linalg.solve(correlations[:, lags], correlations[:, 1:, None])[..., 0]
    poles = np.linalg.eigvals(companions)
    hertz = np.angle(poles) * top / np.pi
    is_sharp = np.abs(poles) > np.exp(-_BROADEST * np.pi / (2 * top))
    return np.sort(np.where(is_sharp & (hertz > _LOWEST), hertz, top))[:, :3]


def measurements(tracked: Floats, lengths: Floats) -> Floats:
    """From the tracks of all one speaker's sounds, a row for each: on the mel and log scales.

    The ceiling that suits the speaker is the one whose tracks jump about least.
    """
    steps = np.abs(np.diff(np.log(tracked), axis=2)).clip(max=_GREATEST_STEP)
    best = int(steps.mean((0, 2, 3)).argmin())
    mels = np.log1p(np.median(tracked[:, max(best - 1, 0) : best + 2], axis=1) / 700)
    start, end = np.median(mels[:, :3], axis=1), np.median(mels[:, -3:], axis=1)
    return np.column_stack([start[:, 0], end[:, 0], start[:, 1], end[:, 1], np.log(lengths)])
