"""Making sounds alike in all that is not being judged: format, level and silence."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile

from voicekit.corpus.audio import load_audio, probe
from voicekit.errors import InputError, LimitError

LONGEST = 120
"""Seconds. Nobody can hold more in mind to compare it."""
HIGHEST_RATE = 48_000
LEVEL = 10 ** (-23 / 20)
"""The RMS of the speech, without its pauses. Listeners tend to prefer the louder of two sounds."""
FRAME, MARGIN = 0.02, 0.2
QUIET = 10 ** (-30 / 20)
"""A frame below this share of the loudest frame's RMS is not counted as speech."""


def common_rate(files: Sequence[Path]) -> int:
    """The highest, so that no voice loses bandwidth, and no header tells the voices apart."""
    rates = []
    for file in files:
        info = probe(file)
        if info.seconds > LONGEST:
            raise LimitError(file, f"is longer than {LONGEST} s; cut it into sentences")
        rates.append(info.rate)
    return min(max(rates), HIGHEST_RATE)


def stimuli(files: Sequence[Path], rate: int) -> list[tuple[bytes, float]]:
    """A WAV file and its seconds for each version of one sentence."""
    sounds = [_levelled(file, rate) for file in files]
    # If one would clip, all are turned down together.
    gain = min(1.0, 0.98 / max(float(np.abs(sound).max()) for sound in sounds))
    made = []
    for sound in sounds:
        soundfile.write(wav := io.BytesIO(), gain * sound, rate, "PCM_16", format="WAV")
        made.append((wav.getvalue(), len(sound) / rate))
    return made


def _levelled(file: Path, rate: int) -> "np.typing.NDArray[np.float32]":
    samples, size, margin = load_audio(file, rate), round(FRAME * rate), round(MARGIN * rate)
    levels = samples[: len(samples) // size * size].reshape(-1, size).std(axis=1)
    if levels.max(initial=0) < 1e-5:
        raise InputError(file, "is silent; record it again, or leave its sentence out")
    (speech,) = np.nonzero(levels > QUIET * levels.max())
    padded = np.pad(samples, margin)
    trimmed = padded[speech[0] * size : (speech[-1] + 1) * size + 2 * margin]
    return trimmed * np.float32(LEVEL / np.sqrt(np.mean(levels[speech] ** 2)))
