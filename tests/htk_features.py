"""HTK's parameter files, plain, compressed or with a checksum."""

import struct
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from voicekit.errors import InputError, SettingError, unknown
from voicekit.files import StrPath, read_bytes
from voicekit.formats.mlf import TICKS

_HEADER = struct.Struct(">iihH")
_BASES = {"LPC": 1, "LPREFC": 2, "LPCEPSTRA": 3, "MFCC": 6, "FBANK": 7, "MELSPEC": 8, "USER": 9}
_BASES |= {"PLP": 11}
_QUALIFIERS = {"E": 0o100, "N": 0o200, "D": 0o400, "A": 0o1000, "T": 0o100000, "Z": 0o4000}
_QUALIFIERS |= {"0": 0o20000}
_BASE_MASK, _COMPRESSED, _CHECKSUM = 0o77, 0o2000, 0o10000
_MODULUS = 36897


class Features(NamedTuple):
    frames: NDArray[np.float32]
    """A row for each frame."""
    shift: float
    """Seconds between frames."""
    kind: str = "MFCC_E"
    """Without `_C` and `_K`, which say only how a file is stored."""


def read(path: StrPath) -> Features:
    data = read_bytes(path)
    if len(data) < _HEADER.size:
        raise InputError(path, "is too short to be an HTK feature file")
    count, period, width, code = _HEADER.unpack_from(data)
    base = next((name for name, value in _BASES.items() if value == code & _BASE_MASK), None)
    compressed = bool(code & _COMPRESSED)
    size = 2 if compressed else 4
    if base is None or period <= 0 or width <= 0 or width % size or count < 4 * compressed:
        raise InputError(path, "is not a big-endian HTK feature file")
    end = _HEADER.size + count * width
    if len(data) != (expected := end + 2 * bool(code & _CHECKSUM)):
        raise InputError(path, f"has {len(data)} bytes where its header promises {expected}")
    body = data[_HEADER.size : end]
    if code & _CHECKSUM and int.from_bytes(body) % _MODULUS != int.from_bytes(data[end:]):
        raise InputError(path, "is damaged: its checksum is wrong; make it again")
    with np.errstate(all="ignore"):
        if compressed:
            scale, offset = np.frombuffer(body[: 4 * width], ">f4").reshape(2, -1)
            frames = (
                np.frombuffer(body[4 * width :], ">i2").reshape(-1, width // 2) + offset
            ) / scale
        else:
            frames = np.frombuffer(body, ">f4").reshape(count, width // 4)
        if not np.isfinite(frames).all():
            raise InputError(path, "is damaged: it holds values that are not numbers")
    kind = "_".join([base, *(name for name, bit in _QUALIFIERS.items() if code & bit)])
    return Features(frames.astype(np.float32), period / TICKS, kind)


def dumps(features: Features) -> bytes:
    """Uncompressed, so that nothing is lost."""
    base, *qualifiers = features.kind.split("_")
    if base not in _BASES or not _QUALIFIERS.keys() >= set(qualifiers):
        raise SettingError(unknown("feature kind", features.kind, _BASES))
    code = _BASES[base] + sum(_QUALIFIERS[name] for name in set(qualifiers))
    count, size = features.frames.shape
    header = _HEADER.pack(count, round(features.shift * TICKS), 4 * size, code)
    return header + features.frames.astype(">f4").tobytes()
