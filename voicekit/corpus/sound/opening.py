"""Choosing how to read a file: as it is where its header is true, and else from a decoded copy."""

import os
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain, pairwise
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import IO

import numpy as np
import soundfile
import soxr

from voicekit.corpus.sound import ffmpeg, lengths, mp3
from voicekit.corpus.sound.source import (
    CUT_SHORT,
    IN_MEMORY_BYTES,
    AudioInfo,
    Decoded,
    Direct,
    Samples,
    Source,
    Stream,
)
from voicekit.errors import InputError

Blocks = Iterator[tuple[int, Samples]]
"""Samples, each with their rate."""

_HEAD_BYTES, _CHUNK = 2048, 2**16
_PLAIN_STARTS = (b"RIFF", b"RF64", b"riff", b"fLaC", b"OggS", b"FORM", b"NIST", b"caff", b".snd")
_UNKNOWN_LENGTH = 2**62


def open_source(path: Path) -> Source:
    try:
        if not stat.S_ISREG((status := path.stat()).st_mode):
            raise InputError(path, "is not an ordinary file")
        with path.open("rb", buffering=0) as file:
            if not (head := file.read(_HEAD_BYTES)):
                raise InputError(path, "is empty")
        # A forked worker must not share its parent's place in a temporary file.
        version = (status.st_ino, status.st_size, status.st_ctime_ns, os.getpid())
        return _source(path, head, version)
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except soundfile.SoundFileError:
        raise InputError(path, CUT_SHORT) from None


@lru_cache(maxsize=2)
def _source(path: Path, head: bytes, _version: object) -> Source:
    """Kept, so that the intervals of a long recording share one decoding."""
    with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as data:
        source = _chosen(path, head, data)
    if not source.info.frames:
        raise InputError(path, "is empty: it has a header and no sound")
    source.info.check_limits(path)
    return source


def _chosen(path: Path, head: bytes, data: mmap) -> Source:
    first = mp3.after_tags(data)
    start = data[first : first + 16]
    if ffmpeg.SIGNATURE.match(start):
        return Decoded(path, ffmpeg.decode(path))
    if not start.startswith(_PLAIN_STARTS) and (streams := mp3.streams(data, path)):
        return Decoded(path, _joined(map(_mp3_blocks, streams)))
    parts = list(pairwise([first, *lengths.later_starts(data, first), len(data)]))
    try:
        sound = Stream(_Window(data, *parts[0])) if parts[1:] else Stream.at(path)
    except soundfile.SoundFileError:
        # A rare codec in a usual file, or a camcorder's stream of 192-byte packets.
        is_known = start.startswith(_PLAIN_STARTS) or data[4:580:192] == b"GGG"
        if is_known and len(data) > _HEAD_BYTES:
            return Decoded(path, ffmpeg.decode(path))
        raise InputError(path, "is not audio that can be read; convert it to WAV or FLAC") from None
    with sound:
        if sound.format == "MP3":  # of layer I or II, whose length libsndfile guesses too
            return Decoded(path, ffmpeg.decode(path))
        if not parts[1:]:
            if lengths.is_cut_short(sound, head):
                raise InputError(path, CUT_SHORT)
            if not _holds_more(sound, data, first, len(data)):
                return Direct(path, AudioInfo(sound.samplerate, sound.frames, sound.channels))
    return Decoded(path, _joined(_part_blocks(path, data, *part) for part in parts))


def _holds_more(sound: Stream, data: mmap, first: int, end: int) -> bool:
    """Whether the file between two places has sound past the length in its header."""
    if sound.format == "FLAC":
        return sound.frames > _UNKNOWN_LENGTH or lengths.flac_runs_on(
            data, first, end, sound.frames
        )
    if not lengths.has_spare_bytes(sound, end - first):
        return False
    offset = _samples_offset(data, first, end)
    counted = sound.frames * sound.channels * lengths.WIDTHS[sound.subtype]
    return lengths.has_spare_bytes(sound, end - offset) and lengths.is_sound_at(
        data, offset + counted, end
    )


class _Window:
    """Part of a file, to be read as if it were the whole. `head` replaces its first bytes."""

    def __init__(self, data: mmap, first: int, end: int, head: bytes = b"") -> None:
        self._data, self._first, self._size, self._head = data, first, end - first, head
        self._at = 0

    def tell(self) -> int:
        return self._at

    def seek(self, offset: int, whence: int = 0) -> int:
        self._at = max(offset + (0, self._at, self._size)[whence], 0)
        return self._at

    def read(self, size: int) -> bytes:
        start, self._at = self._at, max(min(self._at + size, self._size), self._at)
        head = self._head[start : self._at]
        return head + self._data[self._first + start + len(head) : self._first + self._at]


def _samples_offset(data: mmap, first: int, end: int) -> int:
    with Stream(window := _Window(data, first, end)):
        return first + window.tell()


def _part_blocks(path: Path, data: mmap, first: int, end: int) -> Blocks:
    """All the sound of one whole file inside `data`."""
    with Stream(_Window(data, first, end)) as sound:
        if lengths.is_cut_short(sound, data[first : first + _HEAD_BYTES]):
            raise InputError(path, CUT_SHORT)
        if not _holds_more(sound, data, first, end):
            yield from _to_the_end(sound)
            return
        if sound.format == "FLAC":
            head = bytearray(data[first : first + 26])
            head[21:] = bytes([head[21] & 0xF0, 0, 0, 0, 0])  # a length of 0 is "unknown"
            rest = Stream(_Window(data, first, end, bytes(head)))
        else:
            usual = "BIG" if sound.format in ("AIFF", "AU", "CAF") else "LITTLE"
            order = usual if sound.endian == "FILE" else sound.endian
            window = _Window(data, _samples_offset(data, first, end), end)
            rest = Stream(
                window, "r", sound.samplerate, sound.channels, sound.subtype, order, "RAW"
            )
    with rest:
        yield from _to_the_end(rest)


@contextmanager
def _staged(chunks: Iterable[bytes]) -> Iterator[IO[bytes]]:
    with tempfile.SpooledTemporaryFile(IN_MEMORY_BYTES) as file:
        for chunk in chunks:
            file.write(chunk)
        file.seek(0)
        yield file


def _mp3_blocks(chunks: Iterable[bytes]) -> Blocks:
    with _staged(chunks) as file, Stream(file, "r") as sound:
        yield from _to_the_end(sound)


def _to_the_end(sound: Stream) -> Blocks:
    while len(block := sound.read(_CHUNK, dtype="float32", always_2d=True)):
        yield sound.samplerate, block


def _joined(parts: Iterable[Blocks]) -> Blocks:
    """One after another, with the rate and channels of the first."""
    rate = channels = 0
    for part in parts:
        if (opening := next(part, None)) is None:
            continue
        rate, channels = rate or opening[0], channels or opening[1].shape[1]
        resampler = soxr.ResampleStream(opening[0], rate, channels) if opening[0] != rate else None
        for _, block in chain([opening], part):
            if block.shape[1] != channels:
                block = np.repeat(block.mean(axis=1, keepdims=True), channels, axis=1)
            yield rate, resampler.resample_chunk(block) if resampler else block
        if resampler:
            yield rate, resampler.resample_chunk(np.zeros((0, channels), np.float32), last=True)
