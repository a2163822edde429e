"""The two ways to reach samples: straight from the file, or from a decoded copy of it."""

import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np
import soundfile
from numpy.typing import NDArray

from voicekit.errors import InputError, LimitError

Samples = NDArray[np.float32]

MAX_HOURS = 24
LOWEST_RATE, HIGHEST_RATE = 4_000, 768_000
IN_MEMORY_BYTES = 2**23
"""A larger copy goes to a temporary file."""
CUT_SHORT = "is cut short or damaged; copy or export it again"


class AudioInfo(NamedTuple):
    rate: int
    frames: int
    channels: int

    @property
    def seconds(self) -> float:
        return self.frames / self.rate

    def check_limits(self, path: Path) -> None:
        if not LOWEST_RATE <= self.rate <= HIGHEST_RATE:
            limits = f"{LOWEST_RATE:,} to {HIGHEST_RATE:,}"
            raise LimitError(path, f"has {self.rate:,} samples a second, outside {limits}")
        if self.seconds > MAX_HOURS * 3600:
            raise LimitError(path, f"is longer than {MAX_HOURS} hours; cut it into shorter files")


class Source(Protocol):
    info: AudioInfo

    def blocks(self, first: int, count: int, size: int) -> Iterator[Samples]:
        """`count` frames from `first`, `size` at a time, with a column for each channel."""


class Stream(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Otherwise soundfile seeks after every read, which is slow in FLAC and clicks in MP3."""
        return False

    @classmethod
    def at(cls, path: Path) -> "Stream":
        return cls(bytes(path) if "\\udc" in ascii(path) else path)


class Direct:
    """A file whose header has been found true."""

    def __init__(self, path: Path, info: AudioInfo) -> None:
        self._path, self.info = path, info

    def blocks(self, first: int, count: int, size: int) -> Iterator[Samples]:
        try:
            with Stream.at(self._path) as sound:
                if first and count:
                    sound.seek(first)
                for done in range(0, count, size):
                    wanted = min(size, count - done)
                    block = sound.read(wanted, dtype="float32", always_2d=True)
                    if len(block) < wanted:
                        raise InputError(self._path, CUT_SHORT)
                    yield block
        except soundfile.SoundFileError:
            raise InputError(self._path, CUT_SHORT) from None


class Decoded:
    """A copy that was decoded to the end. The system removes it, even if the run is killed."""

    def __init__(self, path: Path, blocks: Iterable[tuple[int, Samples]]) -> None:
        """Each block comes with its rate. All have the same rate and channels."""
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self.info = AudioInfo(LOWEST_RATE, 0, 1)
        for rate, block in blocks:
            self.info = AudioInfo(rate, self.info.frames + len(block), block.shape[1])
            self.info.check_limits(path)
            try:
                self._file.write(block.tobytes())
            except OSError as error:
                cause = f"cannot be decoded into {tempfile.gettempdir()}: {error.strerror}"
                raise InputError(path, f"{cause}; set TMPDIR to a folder with room") from None

    def blocks(self, first: int, count: int, size: int) -> Iterator[Samples]:
        width = 4 * self.info.channels
        for start in range(first, first + count, size):
            with self._lock:
                self._file.seek(start * width)
                data = self._file.read(min(size, first + count - start) * width)
            yield np.frombuffer(data, np.float32).reshape(-1, self.info.channels)
