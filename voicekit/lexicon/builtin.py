"""The lexicon that ships with voicekit, searched in place so that one word costs no loading."""

import mmap
import re
from bisect import bisect_left
from functools import cache, lru_cache
from pathlib import Path

from voicekit.lexicon.entry import Entry

DATA = Path(__file__).with_name("data")
# One `str(entry)` a line, with no comments, sorted by the word's bytes and then by rank.
PATH = DATA / "lexicon.txt"


@cache
def _mapped(path: Path) -> mmap.mmap:
    with path.open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def find_lines(path: Path, word: str) -> list[str]:
    """The lines that start `word:`, in a file sorted by what precedes each line's first colon."""
    data, wanted = _mapped(path), word.encode("utf-8", "replace")

    def headword(offset: int) -> bytes:
        start = data.rfind(b"\n", 0, offset) + 1
        return data[start : data.find(b":", start)]

    start = bisect_left(range(len(data)), wanted, key=headword)
    lines = []
    while start < len(data) and headword(start) == wanted:
        end = data.find(b"\n", start)
        lines.append(data[start:end].decode())
        start = end + 1
    return lines


@lru_cache(maxsize=2**16)
def _lookup(word: str) -> tuple[Entry, ...]:
    return tuple(map(Entry.parse, find_lines(PATH, word)))


class BuiltIn:
    def lookup(self, word: str) -> tuple[Entry, ...]:
        return _lookup(word)

    def entries(self, min_frequency: int = 0) -> list[Entry]:
        text = PATH.read_text("utf-8")
        if min_frequency:
            ends = re.finditer(rf":(\d{{{len(str(min_frequency))},}})\n", text)
            spans = (end.span() for end in ends if int(end[1]) >= min_frequency)
            text = "".join(text[text.rfind("\n", 0, start) + 1 : end] for start, end in spans)
        # The recipe has checked the file, so it is split at once instead of parsed by the line.
        text = text.replace(": ", ":").replace(" :", ":")
        fields = text.replace("\n", ":").split(":")[:-1]
        columns = (fields[column::6] for column in range(5))
        return list(map(Entry._make, zip(*columns, map(int, fields[5::6]), strict=True)))
