"""Writing one file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from voicekit.errors import OutputError
from voicekit.files import StrPath

PARTIAL_SUFFIX = ".partial"


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Yield a hidden path to write to. It becomes `path` whole, or not at all."""
    path = Path(path)
    partial = path.with_name(f".{os.urandom(8).hex()}{PARTIAL_SUFFIX}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        partial.replace(path)
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_bytes(path: StrPath, data: bytes) -> None:
    with replacing(path) as partial:
        partial.write_bytes(data)


def write_text(path: StrPath, text: str) -> None:
    write_bytes(path, text.encode("utf-8", "surrogateescape"))
