"""Writing one file whole or not at all, and never over an input."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from voicekit.errors import OutputError
from voicekit.files import StrPath
from voicekit.inputs import is_input
from voicekit.output.names import STATE_FOLDER
from voicekit.output.partials import new_partial


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Report a failure of the system as one line that names `path`."""
    try:
        yield
    except BrokenPipeError:  # as after `| head`, which is no fault
        raise
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {error.strerror or error}") from None


def check_output(path: StrPath) -> None:
    """Refuse a folder or an input. Every write does this; call it to refuse before long work."""
    path = Path(path)
    with writing(path):
        if path.is_dir():
            raise OutputError(f"{path}: is a folder; name a file to write")
    # voicekit's own records are read and then brought up to date.
    if is_input(path) and not path.parent.name.startswith(STATE_FOLDER):
        raise OutputError(f"{path}: is also an input; choose another name for the output")


def _standard_stream(path: Path) -> int | None:
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(path.stat(), os.fstat(descriptor)):
                return descriptor
    return None


def is_stream(path: Path) -> bool:
    """Whether `path` is a pipe, a device, or wherever standard output or error goes."""
    return (
        path.exists() and not path.is_dir() and (not path.is_file() or bool(_standard_stream(path)))
    )


@contextmanager
def _pouring(path: Path) -> Iterator[Path]:
    """A stream cannot be replaced, so it is given the finished file."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder:
        yield (finished := Path(folder, "output"))
        # To open /dev/stdout again would empty the file that `>>` adds to.
        descriptor = _standard_stream(path)
        with (
            finished.open("rb") as source,
            open(descriptor or path, "wb", closefd=not descriptor) as sink,
        ):
            shutil.copyfileobj(source, sink)


@contextmanager
def swapping(path: Path) -> Iterator[Path]:
    """As `replacing`, for a caller that has settled that the file may be replaced."""
    with writing(path):
        if is_stream(path):
            with _pouring(path) as finished:
                yield finished
            return
        target = Path(os.path.realpath(path)) if path.is_symlink() else path
        if target.is_symlink():
            raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "it is read-only")
        make_folder(target.parent)
        partial = new_partial(target.parent)
        try:
            yield partial
            with suppress(OSError):  # the file is new, or its disk has no modes
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            with suppress(OSError):
                partial.unlink()


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        file = next((each for each in (path, *path.parents) if os.path.lexists(each)), path)
        raise OSError(errno.ENOTDIR, f"{file} is not a folder") from None


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Yield a hidden path to write to. It becomes `path` whole, or not at all.

    A link, a pipe or a device is written through, and a file that is replaced keeps its mode.
    """
    check_output(path)
    with swapping(Path(path)) as partial:
        yield partial
        check_output(path)  # it may have been read meanwhile


def write_bytes(path: StrPath, data: bytes) -> None:
    with replacing(path) as partial:
        partial.write_bytes(data)


def write_text(path: StrPath, text: str) -> None:
    write_bytes(path, text.encode("utf-8", "surrogateescape"))
