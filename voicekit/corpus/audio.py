"""Reading a recording in any format as one channel at one rate."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
import soxr
from numpy.typing import NDArray

from voicekit.errors import InputError, LimitError

Samples = NDArray[np.float32]

MAX_HOURS = 24
LOWEST_RATE, HIGHEST_RATE = 4_000, 768_000
BLOCK_SAMPLES = 2**20
# A channel with less than this share of the loudest one's power is a dead or distant microphone.
LIVE_SHARE = 0.1
# Recorders that write to a pipe cannot go back to the header, and leave about 2**31 or 2**32 there.
_UNKNOWN_SIZES = (range(0x7FFF0000, 0x80010000), range(0xFFFF0000, 2**64))
_SHORTFALL = re.compile(r"(?:data|SSND|Data Size|riff|Riff size) *: (\d+) \(should be (\d+)\)")
_CUT_SHORT = "is cut short or damaged; copy or export it again"


class AudioInfo(NamedTuple):
    rate: int
    frames: int
    channels: int

    @property
    def seconds(self) -> float:
        return self.frames / self.rate


class _Stream(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Otherwise soundfile seeks after every read, which is slow in FLAC and clicks in MP3."""
        return False


@contextmanager
def _opened(path: Path) -> Iterator[tuple[_Stream, bytes]]:
    """The sound, and the first bytes of its file."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(path, "is not an ordinary file")
        with path.open("rb", buffering=0) as file:
            if not (head := file.read(2048)):
                raise InputError(path, "is empty")
            file.seek(0)
        try:
            sound = _Stream(bytes(path) if "\\udc" in ascii(path) else path)
        except soundfile.SoundFileError:
            cause = "is not audio that can be read; convert it to WAV or FLAC"
            raise InputError(path, cause) from None
        with sound:
            yield sound, head
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except soundfile.SoundFileError:
        raise InputError(path, _CUT_SHORT) from None


def _is_cut_short(sound: _Stream, head: bytes) -> bool:
    """Whether the header promises more than there is, which libsndfile only logs."""
    if sound.format == "NIST":
        count = re.search(rb"sample_count -i (\d+)", head)
        return count is not None and int(count[1]) > sound.frames
    if sound.format == "OGG":
        return "lacks an end-of-stream" in sound.extra_info or sound.frames > 2**62
    return any(
        int(promised) > int(found) + 64 and not any(int(promised) in r for r in _UNKNOWN_SIZES)
        for promised, found in _SHORTFALL.findall(sound.extra_info)
    )


def _checked(path: Path, sound: _Stream, head: bytes) -> AudioInfo:
    info = AudioInfo(sound.samplerate, sound.frames, sound.channels)
    if _is_cut_short(sound, head):
        raise InputError(path, _CUT_SHORT)
    if not info.frames:
        raise InputError(path, "is empty: it has a header and no sound")
    if info.frames > 2**62:
        raise InputError(path, "does not say how long it is; export it again")
    if not LOWEST_RATE <= info.rate <= HIGHEST_RATE:
        limits = f"{LOWEST_RATE:,} to {HIGHEST_RATE:,}"
        raise LimitError(path, f"has {info.rate:,} samples a second, outside {limits}")
    if info.seconds > MAX_HOURS * 3600:
        raise LimitError(path, f"is longer than {MAX_HOURS} hours; cut it into shorter files")
    return info


def probe(path: Path) -> AudioInfo:
    """What a recording's header says, if it can be believed."""
    with _opened(path) as (sound, head):
        return _checked(path, sound, head)


def _blocks(path: Path, first: int, count: int) -> Iterator[Samples]:
    with _opened(path) as (sound, head):
        if first:
            sound.seek(first)
        while count > 0:
            wanted = min(count, BLOCK_SAMPLES // sound.channels)
            block = sound.read(wanted, dtype="float32", always_2d=True)
            if not np.abs(block).max(initial=0) < 1e15:
                raise InputError(path, "holds samples that are not numbers; export it again")
            count -= wanted
            yield block
            if len(block) < wanted:
                # The length of an MP3 that does not state it is only an estimate.
                if sound.format == "MP3" and not re.search(b"Xing|Info", head):
                    return
                raise InputError(path, _CUT_SHORT)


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
