"""Named arrays in one file that opens many times faster than a zip archive.

The file has a line that names the format and its version, a line with the CRC-32 of the rest, a
line of JSON that holds plain facts and describes the arrays, and then the arrays' bytes in turn.
"""

import json
import zlib
from collections.abc import Mapping
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from voicekit.errors import InputError
from voicekit.files import StrPath, read_bytes
from voicekit.output import write_bytes

Arrays = Mapping[str, NDArray[Any]]


def save(path: StrPath, kind: str, version: int, facts: Any, arrays: Arrays) -> None:
    layout = {name: (array.dtype.str, array.shape) for name, array in arrays.items()}
    header = json.dumps({"facts": facts, "arrays": layout}).encode()
    body = b"".join([header, b"\n", *(array.tobytes() for array in arrays.values())])
    write_bytes(path, f"voicekit {kind} {version}\n{zlib.crc32(body)}\n".encode() + body)


def load(path: StrPath, kind: str, *versions: int) -> tuple[Any, Arrays]:
    """The facts and arrays of a file that is in one of these versions."""
    title, check, body = [*read_bytes(path).split(b"\n", 2), b"", b""][:3]
    if not title.startswith(f"voicekit {kind} ".encode()):
        raise InputError(path, f"is not a voicekit {kind} file")
    if title not in [f"voicekit {kind} {n}".encode() for n in versions]:
        cause = f"is not in version {max(versions)} of the {kind} format, which this voicekit reads"
        raise InputError(path, f"{cause}; make it again")
    try:
        if int(check) != zlib.crc32(body):
            raise ValueError
        at = body.index(b"\n") + 1
        header, arrays = json.loads(body[:at]), {}
        for name, (dtype, shape) in header["arrays"].items():
            arrays[name] = np.frombuffer(body, dtype, prod(shape), at).reshape(shape).copy()
            at += arrays[name].nbytes
        return header["facts"], arrays
    except (ValueError, TypeError, KeyError, AttributeError):
        raise InputError(path, "is damaged; delete it and make it again") from None
