"""The files that the running command has read, which nothing may then write over.

`voicekit.files` notes each file as it reads it, and `voicekit.output` asks before each write.
"""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

File = str | os.PathLike[str] | int
"""A path, or the descriptor of an open file."""
_Identity = tuple[int, int, int]

_PACKAGE = Path(__file__).resolve().parent
_noted: ContextVar[set[_Identity] | None] = ContextVar("inputs", default=None)


@contextmanager
def guarding_inputs(guard: bool = True) -> Iterator[None]:
    """Within the block, what is read is never written. Code that edits a file passes False."""
    token = _noted.set(set() if guard else None)
    try:
        yield
    finally:
        _noted.reset(token)


def _identity(file: File) -> _Identity | None:
    """The same under any link or spelling. The time tells a new file that reuses an inode."""
    try:
        status = os.stat(file)  # noqa: PTH116 (it may be a descriptor)
    except (OSError, ValueError):
        return None
    regular = stat.S_ISREG(status.st_mode)
    return (status.st_dev, status.st_ino, status.st_mtime_ns) if regular else None


def note_inputs(files: Iterable[File | None]) -> None:
    """Call this for files that are read later, or by a worker or another program."""
    if (noted := _noted.get()) is not None:
        noted.update(filter(None, (_identity(file) for file in files if file is not None)))


def is_input(path: Path) -> bool:
    """Whether the command has read the file. voicekit's own code and data always count."""
    if (noted := _noted.get()) is None or (identity := _identity(path)) is None:
        return False
    return identity in noted or path.resolve().is_relative_to(_PACKAGE)
