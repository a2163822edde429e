"""What Festival needs of a recording: pitch marks, LPC, residual and join features."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
from numpy.typing import NDArray

from voicekit.errors import VoicekitError
from voicekit.output import write_bytes
from voicekit.voice.tools import run

Floats = NDArray[np.floating]

RATE = 16000
SHIFT = 0.005
LEVEL = 0.08
"""The RMS of the speech in every recording, so that units of different takes join evenly."""
UNVOICED = -1.0
"""What Multisyn's join cost takes to mean "no pitch"."""


class Analysis(NamedTuple):
    frames: Floats
    """A row every `SHIFT` seconds: 12 mel cepstra, log energy, and log F0 or NaN."""
    lpc: bytes
    residual: bytes


def speaker_pitch(recordings: Iterable[Floats]) -> float:
    """The median F0 in Hz, which sets the range of the pitch tracker and the marker's filters."""
    with tempfile.TemporaryDirectory() as name:
        _write_wave(Path(name), np.concatenate(list(recordings)))
        f0 = _f0(Path(name), 50, 500)
    if not f0.any():
        raise VoicekitError("the recordings hold no voiced speech")
    return float(np.median(f0[f0 > 0]))


def analyse(samples: Floats, pitch: float) -> Analysis:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        samples = _write_wave(folder, samples)
        f0 = _f0(folder, 0.6 * pitch, 1.9 * pitch)
        marks = _pitch_marks(folder, samples, f0, pitch)
        (folder / "pm").write_bytes(track(marks, np.empty((len(marks), 0))))
        common = ("-window_type", "hamming", "-preemph", 0.95, "wav")
        lpc = ("-coefs", "lpc", "-lpc_order", 16, "-pm", "pm", "-factor", 3)
        run(folder, "sig2fv", *lpc, *common, "-otype", "est_binary", "-o", "lpc")
        inverse = ("-lpcfilter", "lpc", "-inv_filter")
        run(folder, "sigfilter", "wav", *inverse, "-otype", "riff", "-o", "res")
        mel = ("-coefs", "melcep energy", "-melcep_order", 12, "-fbank_order", 24)
        timing = ("-shift", SHIFT, "-factor", 4)
        table = run(folder, "sig2fv", *mel, *timing, *common, "-otype", "ascii")
        frames = np.array(table.split(), float).reshape(-1, 13)
        frames[:, 12] = np.log(frames[:, 12] + 10)
        f0 = np.pad(f0, (0, len(frames)))[: len(frames)]
        frames = np.column_stack([frames, np.log(np.where(f0 > 0, f0, np.nan))])
        return Analysis(frames, (folder / "lpc").read_bytes(), (folder / "res").read_bytes())


def write_join_features(path: Path, frames: Floats, mean: Floats, deviation: Floats) -> None:
    """Multisyn reads the last channel as pitch, the one before as power, the rest as spectrum."""
    scaled = np.nan_to_num((frames - mean) / deviation, nan=UNVOICED)
    write_bytes(path, track(np.arange(1, len(frames) + 1) * SHIFT, scaled))


def track(times: Floats, channels: Floats) -> bytes:
    """A Speech Tools track file."""
    header = (
        f"EST_File Track\nDataType binary\nByteOrder 01\nNumFrames {len(times)}\n"
        f"NumChannels {channels.shape[1]}\nEqualSpace 0\nBreaksPresent true\nEST_Header_End\n"
    )
    rows = np.column_stack([times, np.ones(len(times)), channels])
    return header.encode() + rows.astype("<f4").tobytes()


def _write_wave(folder: Path, samples: Floats) -> Floats:
    blocks = np.pad(samples, (0, -len(samples) % 320)).reshape(-1, 320)
    power = np.square(blocks, dtype=float).mean(axis=1) + 1e-20
    speech = np.sqrt(power[power >= power.max() / 100].mean())
    scaled: Floats = samples * min(LEVEL / speech, 0.95 / (np.abs(samples).max() + 1e-10))
    # LPC analysis divides by zero on digital silence, so add noise of one bit.
    scaled = scaled + np.random.default_rng(0).normal(0, 2**-15, len(scaled))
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
    # Festival reads the residual a little past the last mark.
    filled, end = [0.0], (len(samples) - 8) / RATE
    for mark in (*marks[marks < end], end):
        if (gap := mark - filled[-1]) > 0.45 / pitch:
            periods = 1 if gap < 1.8 / pitch else round(gap * pitch)
            filled.extend(np.linspace(filled[-1], mark, periods + 1)[1:])
    return np.array(filled[1:])
