"""What a voice needs to know of a recording: its pitch marks, spectrum, energy and pitch."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
from numpy.typing import NDArray

from voicekit.acoustic.mfcc import RATE, cosines, energies, filterbank, triangles
from voicekit.errors import VoicekitError
from voicekit.voice.tools import run

Floats = NDArray[np.floating]

SHIFT = 0.005
LEVEL = 0.08
"""The RMS of the speech in every take, so that units of different takes join evenly."""
CEPSTRA, CHANNELS, WINDOW = 18, 30, 400


class Analysis(NamedTuple):
    frames: Floats
    """A row every `SHIFT` seconds from 0: mel cepstra, log energy, and log F0 or NaN."""
    marks: Floats
    """In seconds."""


def speaker_pitch(recordings: Iterable[Floats]) -> float:
    """The median F0 in Hz, which sets the range of the pitch tracker and the marker's filters."""
    with tempfile.TemporaryDirectory() as name:
        _write_wave(Path(name), np.concatenate(list(recordings)))
        f0 = _f0(Path(name), 50, 500)
    if not f0.any():
        raise VoicekitError("the recordings hold no voiced speech")
    return float(np.median(f0[f0 > 0]))


def analyse(samples: Floats, pitch: float) -> Analysis:
    """Of sound at `RATE`, which is enough for this whatever the rate of the voice."""
    with tempfile.TemporaryDirectory() as name:
        samples = _write_wave(Path(name), samples)
        f0 = _f0(Path(name), 0.6 * pitch, 1.9 * pitch)
        marks = _pitch_marks(Path(name), samples, f0, pitch)
    padded = np.pad(samples, WINDOW // 2, "reflect").astype(np.float32)
    framing, filters = (
        (WINDOW, round(SHIFT * RATE)),
        triangles(1 << (WINDOW - 1).bit_length(), CHANNELS),
    )
    magnitudes, energy = filterbank(padded, *framing, filters), energies(padded, *framing)
    cepstra = np.log(magnitudes + 0.01) @ cosines(CHANNELS, CEPSTRA)[:, 1:]
    f0 = np.pad(f0, (0, len(energy)))[: len(energy)]
    columns = cepstra, np.log(energy + 1e-3), np.log(np.where(f0 > 0, f0, np.nan))
    return Analysis(np.column_stack(columns).astype(np.float32), marks)


def levelled(samples: Floats, rate: int) -> Floats:
    """With its speech at `LEVEL`, or as near as its peaks allow."""
    size = rate // 50
    blocks = np.pad(samples, (0, -len(samples) % size)).reshape(-1, size)
    power = np.square(blocks, dtype=float).mean(axis=1) + 1e-20
    speech = np.sqrt(power[power >= power.max() / 100].mean())
    scaled: Floats = samples * min(LEVEL / speech, 0.95 / (np.abs(samples).max() + 1e-10))
    return scaled


def _write_wave(folder: Path, samples: Floats) -> Floats:
    # The pitch tracker divides by zero on digital silence, so add noise of one bit.
    scaled = levelled(samples, RATE) + np.random.default_rng(0).normal(0, 2**-15, len(samples))
    soundfile.write(folder / "wav", scaled, RATE, "PCM_16", format="WAV")
    return scaled


def _f0(folder: Path, low: float, high: float) -> Floats:
    limits = ("-fmin", low, "-fmax", high)
    table = run(folder, "pda", "wav", "-L", *limits, "-shift", SHIFT, "-otype", "ascii")
    # A running median removes single frames of halved or doubled pitch.
    padded = np.pad(np.array(table.split(), float), 2)
    smooth: Floats = np.median(np.lib.stride_tricks.sliding_window_view(padded, 5), axis=1)
    return smooth


def _pitch_marks(folder: Path, samples: Floats, f0: Floats, pitch: float) -> Floats:
    """One mark on each glottal pulse, and evenly spaced ones where there is no voicing."""
    order = int(0.4 * RATE / pitch) * 2 + 1
    low_pass = ("-lx_lf", round(1.3 * pitch), "-lx_lo", order)
    high_pass = ("-lx_hf", round(0.6 * pitch), "-lx_ho", order)
    table = run(folder, "pitchmark", "wav", *low_pass, *high_pass, "-med_o", 0, "-otype", "est")
    marks = np.array(table.partition("EST_Header_End")[2].split()[::2], float)
    marks = marks[f0[np.minimum(marks / SHIFT, len(f0) - 1).astype(int)] > 0]
    # The marker finds one phase of the fundamental. Move all marks alike to where the pulses are,
    # as moving each to its own peak would add jitter.
    energy = np.square(np.diff(samples))
    lags = np.arange(-int(RATE / pitch / 2), int(RATE / pitch / 2))
    around = np.clip((marks * RATE).astype(int)[:, None] + lags, 0, len(energy) - 1)
    marks += lags[np.convolve(energy[around].sum(axis=0), np.hanning(9), "same").argmax()] / RATE
    # Festival reads the sound a little past the last mark.
    filled, end = [0.0], (len(samples) - 8) / RATE
    for mark in (*marks[marks < end], end):
        if (gap := mark - filled[-1]) > 0.45 / pitch:
            periods = 1 if gap < 1.8 / pitch else round(gap * pitch)
            filled.extend(np.linspace(filled[-1], mark, periods + 1)[1:])
    return np.array(filled[1:])
