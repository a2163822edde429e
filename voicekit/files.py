"""The one way to read a user's text file."""

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from voicekit.errors import InputError, LimitError
from voicekit.inputs import note_inputs

StrPath = str | os.PathLike[str]

MAX_FILE_BYTES = 256 * 2**20
MAX_LINE_CHARACTERS = 1_000_000
_NOT_TEXT = "is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8"
_LONG_LINE = f"the line is longer than {MAX_LINE_CHARACTERS:,} characters; break it up"

_ESCAPE = re.compile(rb"\\([0-3][0-7]{2}|.)", re.DOTALL)
_MARKS = (  # UTF-32 first: its little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def shipped(folder: str) -> Path:
    """`festival` or `htk_configs`: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def read_bytes(path: StrPath) -> bytes:
    """A file's bytes; `-` is standard input."""
    try:
        if str(path) == "-":
            note_inputs([0])
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
            size = len(data)
        else:
            with Path(path).open("rb") as file:
                note_inputs([file.fileno()])
                size = os.fstat(file.fileno()).st_size
                # A pipe reports no size, so it is read up to the limit.
                data = file.read(size or MAX_FILE_BYTES + 1) if size <= MAX_FILE_BYTES else b""
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise LimitError(path, f"is larger than {MAX_FILE_BYTES >> 20} MiB; split it")
    return data


def decode(data: bytes, path: StrPath) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252 as composed text with `\\n` line ends."""
    for encoding in _encodings(data):
        with suppress(UnicodeDecodeError):
            text = _mostly_utf8(data) if encoding == "mixed" else data.decode(encoding)
            if "\0" not in text:
                text = text.replace("\ufeff", "").rstrip("\x1a")
                return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))
    raise InputError(path, _NOT_TEXT)


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if data.startswith(codecs.BOM_UTF8):
        return ["utf-8"]
    # Unmarked UTF-16 shows itself by the zero byte in each ASCII character.
    sample = data[:4096]
    for zeros, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return [encoding]
    return ["utf-8", "mixed"]


def _mostly_utf8(data: bytes) -> str:
    """Windows-1252, unless it is UTF-8 into which a few such bytes were pasted."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(data.decode("utf-8", "ignore"))
    if len(text) - len(text.encode("ascii", "ignore")) < 2 * strays:
        return data.decode("cp1252")
    return re.sub("[\udc80-\udcff]", lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252"), text)


def read_text(path: StrPath) -> str:
    """A text file in any encoding that `decode` knows."""
    text = decode(read_bytes(path), path)
    if len(text) > MAX_LINE_CHARACTERS:
        for number, line in enumerate(text.split("\n"), 1):
            if len(line) > MAX_LINE_CHARACTERS:
                raise LimitError(path, _LONG_LINE, number)
    return text


def stream_lines(path: StrPath) -> Iterator[str]:
    """The lines that `read_text` would give, one at a time, from a file of any size."""
    try:
        with open(0 if str(path) == "-" else path, "rb", closefd=str(path) != "-") as file:
            note_inputs([file.fileno()])
            text = io.TextIOWrapper(file, _encodings(file.peek(4096))[0], "surrogateescape")
            for number, line in enumerate(
                iter(lambda: text.readline(MAX_LINE_CHARACTERS + 1), ""), 1
            ):
                if len(line := line.removesuffix("\n")) > MAX_LINE_CHARACTERS:
                    raise LimitError(path, _LONG_LINE, number)
                if "\0" in line:
                    raise InputError(path, _NOT_TEXT, number)
                yield decode(line.encode("utf-8", "surrogateescape"), path)
    except UnicodeError:
        raise InputError(path, _NOT_TEXT) from None
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None


def read_lines(path: StrPath, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Numbered, trimmed lines, without blank ones and those that start as `comments` do."""
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if (line := line.strip()) and not line.startswith(comments):
            yield number, line


def unescape(text: str) -> str:
    """Undo backslashes, and the octal in which HTK writes every byte outside ASCII."""
    if "\\" not in text:
        return text
    data = _ESCAPE.sub(lambda m: bytes([int(m[1], 8)]) if len(m[1]) == 3 else m[1], text.encode())
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def read_toml(path: StrPath) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(path, f"is not valid TOML: {error}") from None
