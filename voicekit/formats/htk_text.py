"""Words, phones and file names as HTK's text files spell them."""

import re
from functools import lru_cache
from string import ascii_letters, digits
from typing import NamedTuple
from urllib.parse import unquote

from voicekit.errors import InputError
from voicekit.files import StrPath
from voicekit.labels.label import HTK_GLOTTAL_STOP
from voicekit.phonology import SILENCE

_FIELD = re.compile(
    r"""\s*+(?:"((?:[^"\\]|\\.)*+)"|'((?:[^'\\]|\\.)*+)'|((?!["'])(?:[^\s\\]|\\.)++))""", re.ASCII
)
_ESCAPE = re.compile(rb"\\([0-3][0-7]{2}|.)", re.DOTALL)
_SPECIAL = re.compile(r"""[\\"]|^'|[\s\x00-\x1f\x7f]""")
_MISREAD = re.compile(r"[-+.\d]|///|#!MLF!#")
_SAFE = frozenset((ascii_letters + digits + "_-").encode())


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


def unescape(text: str) -> str:
    """Undo backslashes, and the octal in which HTK writes every byte outside ASCII."""
    if "\\" not in text:
        return text
    data = _ESCAPE.sub(lambda m: bytes([int(m[1], 8)]) if len(m[1]) == 3 else m[1], text.encode())
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def fields(text: str, path: StrPath, line: int) -> list[Field]:
    found, at = [], 0
    while match := _FIELD.match(text, at):
        raw = match[match.lastindex or 0]
        found.append(Field(unescape(raw), match.lastindex == 3 and "\\" not in raw))
        at = match.end()
    if rest := text[at:].strip():
        raise InputError(path, f"{rest[:40]} has an open quote or escape; write \\' for '", line)
    return found


def phone(name: str) -> str:
    """The name of a phone's model."""
    return "sil" if name == SILENCE else name.replace("?", HTK_GLOTTAL_STOP)


def safe_name(identifier: str) -> str:
    """An id as one file name that HTK, Festival and a shell all take literally.

    Other bytes than letters, digits, `_` and `-` become `+` and two hexadecimal digits.
    """
    data = identifier.encode("utf-8", "surrogateescape")
    name = "".join(chr(byte) if byte in _SAFE else f"+{byte:02X}" for byte in data)
    return f"+2D{name[1:]}" if name.startswith("-") else name


def original_name(name: str) -> str:
    """The id of a `safe_name`."""
    return unquote(re.sub(r"\+(?=[0-9A-F]{2})", "%", name), errors="surrogateescape")
