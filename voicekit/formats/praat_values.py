"""The numbers and strings of a Praat file, one after another. A fault is a ValueError."""

import re
import struct
import unicodedata

BINARY_MARK = b"ooBinaryFile"
# What Praat itself reads: strings, and numbers that stand alone. The rest is commentary.
_VALUE = re.compile(r"""("[^"]*(?:""[^"]*)*")|(?<![^\s=])([-+.]?\d[^\s"]*)|!.*""")
_WIDE = 0xFFFF
"""In place of a string's length, it says that the length and UTF-16 follow."""


class TextValues:
    def __init__(self, text: str) -> None:
        self._is_empty = text.rstrip().endswith("<absent>")
        found = _VALUE.findall(text)
        self._rest: list[str] = [a or b for a, b in reversed(found) if a or b]

    def form(self) -> str:
        """The class of the object, or the title of a special form. Empty if it is not Praat's."""
        title = self._rest.pop().strip('"') if self._rest else ""
        if title.startswith("ooTextFile"):
            return self.string()
        return title if title.startswith("Praat ") else ""

    def _next(self, is_string: bool) -> str:
        if not self._rest:
            raise ValueError("is cut short")
        value = self._rest.pop()
        if value.startswith('"') != is_string:
            raise ValueError(
                f"has {value[:40]!r} where {'text' if is_string else 'a number'} is due"
            )
        return value

    def string(self) -> str:
        return self._next(True)[1:-1].replace('""', '"')

    class_name = string

    def number(self) -> float:
        text = self._next(False)
        try:
            return float(text)
        except ValueError:
            raise ValueError(f"has {text[:40]!r} for a number") from None

    def count(self) -> int:
        if not (number := self.number()).is_integer():
            raise ValueError(f"has {number:g} for a count")
        return int(number)

    def exists(self) -> bool:
        return not self._is_empty

    def at_end(self) -> bool:
        return not self._rest


class BinaryValues:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, len(BINARY_MARK)

    def _take(self, size: int) -> bytes:
        self._at += size
        if self._at > len(self._data):
            raise ValueError("is cut short")
        return self._data[self._at - size : self._at]

    def _whole(self, size: int) -> int:
        return int.from_bytes(self._take(size))

    def class_name(self) -> str:
        return self._take(self._whole(1)).decode("latin-1")

    form = class_name

    def string(self) -> str:
        if (length := self._whole(2)) != _WIDE:
            return self._take(length).decode("latin-1")
        data = bytearray()
        for _ in range(self._whole(2)):  # characters, some of which take two units
            data += self._take(2)
            data += self._take(2 if 0xD8 <= data[-2] <= 0xDB else 0)
        return unicodedata.normalize("NFC", data.decode("utf-16-be", "replace"))

    def number(self) -> float:
        return float(struct.unpack(">d", self._take(8))[0])

    def count(self) -> int:
        return self._whole(4)

    def exists(self) -> bool:
        return bool(self._whole(1))

    def at_end(self) -> bool:
        return self._at == len(self._data)


Values = TextValues | BinaryValues
