"""Making one recording sound like another voice, microphone, room and background."""

from functools import cache

import numpy as np
import torch
from torch import Tensor

from voicekit.acoustic import frontend, mfcc
from voicekit.acoustic.frontend import BANDS, WINDOW

_WARPS = np.geomspace(0.84, 1.19, 41)
"""Of the frequency axis, as by a longer or shorter vocal tract."""
_HERTZ = torch.tensor(mfcc.centres(BANDS), dtype=torch.float32)


@cache
def _filters() -> Tensor:
    return torch.tensor(np.stack([mfcc.triangles(WINDOW, BANDS, warp) for warp in _WARPS]))


@cache
def _white() -> Tensor:
    """The power in each band of a minute of white noise of variance 1."""
    noise = np.random.default_rng(0).normal(size=60 * mfcc.RATE).astype(np.float32)
    return torch.tensor(frontend.spectra(noise, mfcc.triangles(WINDOW, BANDS))).square()


def _uniform(count: int, low: float, high: float) -> Tensor:
    return torch.empty(count, 1, 1).uniform_(low, high)


def _sometimes(count: int, chance: float) -> Tensor:
    return torch.rand(count, 1, 1) < chance


def _colour(count: int, decibels: float) -> Tensor:
    """A smooth random gain for each band."""
    waves = torch.cos(torch.arange(1, 9)[:, None] * torch.linspace(0, torch.pi, BANDS))
    return 10 ** (decibels / 20 * (torch.randn(count, 1, 8) / torch.arange(1, 9) ** 0.7) @ waves)


def _noise(count: int, rows: int) -> Tensor:
    starts = torch.randint(len(_white()) - rows, (count, 1))
    return _white()[starts + torch.arange(rows)]


def altered(spectra: Tensor, bursts: Tensor) -> Tensor:
    """Mel bands from rows of magnitude spectra, whose speech has a variance of 1.

    `bursts` is the loudness of a cough or knock to add to each row.
    """
    count, rows, _ = spectra.shape
    warps = (torch.rand(count, 2).mean(1) * len(_WARPS)).long()
    power = (spectra @ _filters()[warps]).square()

    lags = (torch.arange(rows)[:, None] - torch.arange(rows)) * frontend.SHIFT / 2
    echoing = _sometimes(count, 0.25).flatten()
    decay = 13.8 / _uniform(int(echoing.sum()), 0.15, 0.7)  # 60 dB in so many seconds
    echoes = torch.exp(-decay * lags.clamp(0)) * (lags > 0.012) * decay * frontend.SHIFT / 2
    power[echoing] += echoes @ power[echoing] * 10 ** _uniform(len(decay), -1.7, -0.4)

    is_white = _sometimes(count, 0.4)
    tilt = torch.where(
        is_white, 1, (500 / _HERTZ) ** _uniform(count, 0, 2) * _colour(count, 4) ** 2
    )
    level = 10 ** _uniform(count, -3.8, -1.2) * _sometimes(count, 0.45)
    knocks = bursts[..., None] * (800 / _HERTZ) ** _uniform(count, 0, 2) * _colour(count, 6) ** 2
    power += _noise(count, rows) * (tilt * level + knocks)

    top = torch.where(
        _sometimes(count, 0.12), _uniform(count, 3400, 4200), _uniform(count, 6000, 20000)
    )
    bottom = torch.where(_sometimes(count, 0.15), _uniform(count, 100, 350), 1)
    passed = torch.sigmoid((top - _HERTZ) / 80) / (1 + (bottom / _HERTZ) ** 3)
    return power.sqrt() * passed * _colour(count, 2.5)
