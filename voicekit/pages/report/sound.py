"""The report's copy of a recording: one mu-law byte a sample, which every browser can be taught."""

from base64 import b64encode
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from voicekit.output import write_text
from voicekit.pages.report import script

CHUNK_SAMPLES = 480_000
"""A long recording is several scripts, so that the page loads only the part in view."""
_STEPS = 2**13


@cache
def _mu_law() -> NDArray[np.int8]:
    level = np.linspace(-1, 1, 2 * _STEPS + 1)
    steps = 127 * np.sign(level) * np.log1p(255 * abs(level)) / np.log(256)
    return np.asarray(np.round(steps), np.int8)


def is_saved(folder: Path, key: str) -> bool:
    return (folder / f"{key}-0.js").exists()


def save(folder: Path, key: str, samples: NDArray[np.float32]) -> None:
    """At full level, however quiet the recording is."""
    peak = max(float(samples.max(initial=0)), -float(samples.min(initial=0)), 1e-20)
    # The first chunk is written last, since it stands for all of them.
    for chunk in reversed(range(len(samples) // CHUNK_SAMPLES + 1)):
        part = samples[chunk * CHUNK_SAMPLES : (chunk + 1) * CHUNK_SAMPLES]
        coded = _mu_law().take((part * (_STEPS / peak) + (_STEPS + 0.5)).astype(np.intp))
        name = f"{key}-{chunk}"
        write_text(folder / f"{name}.js", script(name, f'"{b64encode(coded.tobytes()).decode()}"'))
