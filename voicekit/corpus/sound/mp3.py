"""Counting an MP3's frames, since libsndfile stops at the length that it states or guesses."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from mmap import mmap
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus.sound.source import CUT_SHORT
from voicekit.errors import InputError

_KILOBITS_MPEG_1 = (32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320)
_KILOBITS_MPEG_2 = (8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160)
_RATES = {3: (44100, 48000, 32000), 2: (22050, 24000, 16000), 0: (11025, 12000, 8000)}
_FRAME_OR_TAG = re.compile(rb"\xff[\xe2\xe3\xf2\xf3\xfa\xfb]|ID3[\x02-\x04]\0")
_HAS_FRAMES, _HAS_BYTES = 1, 2


class _Frame(NamedTuple):
    size: int
    form: tuple[int, bool]
    """The rate, and whether it is mono."""
    body: int
    """Where a length header would start in it."""


@dataclass
class _Run:
    """One file's worth of frames."""

    header: bytes
    """Its frame that states the length, if it has one."""
    first: bytes
    frames: int = 0
    stretches: list[list[int]] = field(default_factory=list)


@cache
def _frame(head: bytes) -> _Frame | None:
    """What four bytes say, if they start a frame of layer III."""
    if len(head) < 4 or head[0] != 0xFF or head[1] & 0xE6 != 0xE2:
        return None
    version, bit_rate, rate = head[1] >> 3 & 3, head[2] >> 4, head[2] >> 2 & 3
    if version not in _RATES or bit_rate in (0, 15) or rate == 3:
        return None
    rate, is_mono, padding = _RATES[version][rate], head[3] >> 6 == 3, head[2] >> 1 & 1
    if version == 3:
        size, body = 144_000 * _KILOBITS_MPEG_1[bit_rate - 1] // rate, 21 if is_mono else 36
    else:
        size, body = 72_000 * _KILOBITS_MPEG_2[bit_rate - 1] // rate, 13 if is_mono else 21
    return _Frame(size + padding, (rate, is_mono), body)


def _frame_at(data: mmap, at: int) -> _Frame | None:
    return _frame(data[at : at + 4]) if data[at : at + 1] == b"\xff" else None


def after_tags(data: mmap, at: int = 0) -> int:
    """The place after any ID3 tags that start at `at`."""
    while data[at : at + 3] == b"ID3":
        at += 10 + sum((byte & 127) << 7 * n for n, byte in enumerate(data[at + 6 : at + 10][::-1]))
    return at


def _frames(data: mmap) -> Iterator[tuple[int, _Frame]]:
    at, expected = 0, -1
    while found := _FRAME_OR_TAG.search(data, at):
        if (at := after_tags(data, found.start())) != found.start():
            continue
        frame = _frame_at(data, at)
        end = at + frame.size if frame else at
        # Other data can look like one frame, but hardly like two in a row.
        following = frame if at == expected else _frame_at(data, end)
        if frame and following and following.form == frame.form and end <= len(data):
            yield at, frame
            at = expected = end
        else:
            at += 1


def streams(data: mmap, path: Path) -> list[Iterator[bytes]]:
    """Each MP3 that `data` holds, with a true length header. None, if it is something else."""
    runs: list[_Run] = []
    form, covered = None, 0
    for at, frame in _frames(data):
        end, covered = at + frame.size, covered + frame.size
        is_header = data[at + frame.body : at + frame.body + 4] in (b"Xing", b"Info")
        if is_header or frame.form != form:
            runs.append(_Run(data[at:end] if is_header else b"", data[at : at + 4]))
            form = frame.form
        if not is_header:
            run = runs[-1]
            run.frames += 1
            if run.stretches and run.stretches[-1][1] == at and end - run.stretches[-1][0] < 2**20:
                run.stretches[-1][1] = end
            else:
                run.stretches.append([at, end])
    if covered < (len(data) - after_tags(data)) / 4:
        return []
    headers = [_true_header(run, path) for run in runs]
    return [_chunks(data, *pair) for pair in zip(headers, runs, strict=True) if pair[1].frames > 2]


def _true_header(run: _Run, path: Path) -> bytes:
    """The run's own is mended if it can be, since it also says what padding the encoder added."""
    roomy = bytes([0xFF, run.first[1] | 1, run.first[2] & 0x0C | 0x90, run.first[3]])
    own, new = _frame(run.first), _frame(roomy)
    assert own and new
    header, both = bytearray(run.header), _HAS_FRAMES | _HAS_BYTES
    flags, stated = struct.unpack_from(">2I", run.header.ljust(64, b"\0"), own.body + 4)
    if flags & _HAS_FRAMES and stated > run.frames + 2:
        raise InputError(path, CUT_SHORT)
    if flags & both != both or len(header) < own.body + 16:
        header = bytearray(roomy.ljust(new.size, b"\0"))
        struct.pack_into(">4sI", header, own.body, b"Xing", both)
    size = len(header) + sum(end - start for start, end in run.stretches)
    struct.pack_into(">2I", header, own.body + 8, run.frames, size % 2**32)
    return bytes(header)


def _chunks(data: mmap, header: bytes, run: _Run) -> Iterator[bytes]:
    yield header
    yield from (data[start:end] for start, end in run.stretches)
