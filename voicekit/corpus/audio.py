"""Reading a recording in any format as one channel at one rate."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soxr

from voicekit.corpus.sound import AudioInfo, Samples, open_source
from voicekit.errors import InputError

__all__ = ["AudioInfo", "Samples", "channel_powers", "load_audio", "probe"]

BLOCK_SAMPLES = 2**20
# A channel with less than this share of the loudest one's power is a dead or distant microphone.
LIVE_SHARE = 0.1


def probe(path: Path) -> AudioInfo:
    """A recording's true length. It is decoded for that if its header cannot be believed."""
    return open_source(path).info


def _blocks(path: Path, first: int, count: int) -> Iterator[Samples]:
    source = open_source(path)
    for block in source.blocks(first, count, BLOCK_SAMPLES // source.info.channels):
        if not np.abs(block).max(initial=0) < 1e15:
            raise InputError(path, "holds samples that are not numbers; export it again")
        yield block


def _live_mix(blocks: Iterator[Samples], channels: int) -> Samples:
    """A weight for each channel: equal for the live ones, unless that would cancel them."""
    covariance = np.zeros((channels, channels))
    for block in blocks:
        if len(block):
            centred = block - block.mean(axis=0, dtype=np.float64)
            covariance += centred.T @ centred
    power = covariance.diagonal()
    weights = (power >= LIVE_SHARE * power.max()).astype(np.float32)
    weights /= weights.sum()
    if weights @ covariance @ weights < LIVE_SHARE * power.max():
        weights = np.eye(channels, dtype=np.float32)[power.argmax()]
    return np.asarray(weights, np.float32)


def channel_powers(path: Path, seconds: float) -> Samples:
    """The power of each channel, in a row for each frame of about `seconds`."""
    info = probe(path)
    size = round(seconds * info.rate)
    rows, rest = [], np.zeros((0, info.channels), np.float32)
    for block in _blocks(path, 0, info.frames):
        block = np.concatenate([rest, block])
        whole, rest = np.split(block, [len(block) // size * size])
        rows.append(np.ascontiguousarray(whole.T).reshape(info.channels, -1, size).var(axis=2).T)
    return np.concatenate(rows)


def load_audio(
    path: Path,
    rate: int = 16000,
    channel: int | None = None,
    start: float = 0.0,
    end: float | None = None,
) -> Samples:
    """The recording from `start` to `end` seconds, as one channel at `rate`, within [-1, 1].

    `channel` counts from 1, and is ignored for a mono file. Without it, live channels are mixed.
    The file is read a block at a time, so that only the result is ever held whole.
    """
    info = probe(path)
    first = min(round(start * info.rate), info.frames)
    last = info.frames if end is None else min(round(end * info.rate), info.frames)
    count = max(last - first, 0)
    if info.channels == 1:
        weights = None
    elif channel is None:
        weights = _live_mix(_blocks(path, first, count), info.channels)
    elif 1 <= channel <= info.channels:
        weights = np.eye(info.channels, dtype=np.float32)[channel - 1]
    else:
        raise InputError(path, f"has {info.channels} channels, so there is no channel {channel}")

    def pieces() -> Iterator[Samples]:
        blocks = _blocks(path, first, count)
        mono = (block[:, 0] if weights is None else block @ weights for block in blocks)
        if info.rate == rate:
            yield from mono
        else:
            resampler = soxr.ResampleStream(info.rate, rate, 1)
            yield from map(resampler.resample_chunk, mono)
            yield resampler.resample_chunk(np.zeros(0, np.float32), last=True)

    samples, filled = np.empty(count * rate // info.rate + 2, np.float32), 0
    for piece in pieces():
        samples[filled : filled + len(piece)] = piece
        filled += len(piece)
    samples = samples[:filled]
    # Float files are sometimes stored on the scale of 16-bit ones.
    if (peak := max(samples.max(initial=0), -samples.min(initial=0))) > 1:
        samples /= peak
    return samples
