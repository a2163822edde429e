"""Words, phones and file names as HTK's text files spell them."""

import re
from collections.abc import Collection
from functools import lru_cache
from string import ascii_letters, digits
from typing import NamedTuple
from urllib.parse import unquote

from voicekit.errors import InputError
from voicekit.files import StrPath, unescape
from voicekit.labels.label import htk_glottal_stop
from voicekit.output import digest
from voicekit.phonology import SILENCE

_FIELD = re.compile(
    r"""\s*+(?:"((?:[^"\\]|\\.)*+)"|'((?:[^'\\]|\\.)*+)'|((?!["'])(?:[^\s\\]|\\.)++))""", re.ASCII
)
_SPECIAL = re.compile(r"""[\\"]|^'|[\s\x00-\x1f\x7f]""")
_MISREAD = re.compile(r"[-+.\d]|///|#!MLF!#")
_SAFE = frozenset((ascii_letters + digits + "_-").encode())
# HTK crashes on a name of 256 bytes, and its tools put a folder and a suffix round ours.
_LONGEST_NAME, _KEPT_OF_LONG_NAME = 200, 60
_SHORTENED = re.compile(rf"[\w+-]{{{_KEPT_OF_LONG_NAME}}}\+X[0-9a-f]+", re.ASCII)


class Field(NamedTuple):
    text: str
    bare: bool
    """Without quotes or escapes, and so a number if it looks like one."""


def _escape(match: re.Match[str]) -> str:
    if match[0] in "\\\"'":
        return "\\" + match[0]
    return "".join(f"\\{byte:03o}" for byte in match[0].encode())


@lru_cache(maxsize=4096)
def quote(text: str) -> str:
    """A word or label that HTK reads back as it is."""
    escaped = _SPECIAL.sub(_escape, text)
    return f'"{escaped}"' if not text or _MISREAD.match(text) else escaped


def fields(text: str, path: StrPath, line: int) -> list[Field]:
    found, at = [], 0
    while match := _FIELD.match(text, at):
        raw = match[match.lastindex or 0]
        found.append(Field(unescape(raw), match.lastindex == 3 and "\\" not in raw))
        at = match.end()
    if rest := text[at:].strip():
        raise InputError(path, f"{rest[:40]} has an open quote or escape; write \\' for '", line)
    return found


def phone(name: str, phones: Collection[str] = ()) -> str:
    """The name of a phone's model, in an accent that has these `phones`."""
    return "sil" if name == SILENCE else name.replace("?", htk_glottal_stop(phones))


def safe_name(identifier: str) -> str:
    """An id as one file name that HTK, Festival and a shell all take literally.

    Other bytes than letters, digits, `_` and `-` become `+` and two hexadecimal digits. A name
    that would be too long keeps its start, and ends in `+X` and a digest of the whole.
    """
    data = identifier.encode("utf-8", "surrogateescape")
    name = "".join(chr(byte) if byte in _SAFE else f"+{byte:02X}" for byte in data)
    name = f"+2D{name[1:]}" if name.startswith("-") else name
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[:_KEPT_OF_LONG_NAME]}+X{digest(data)}"


def original_name(name: str) -> str:
    """The id of a `safe_name`. A shortened one stays as it is: only `safe_name` can match it."""
    if _SHORTENED.fullmatch(name):
        return name
    return unquote(re.sub(r"\+(?=[0-9A-F]{2})", "%", name), errors="surrogateescape")
