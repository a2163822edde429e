"""Lists whose fields are parted by `|`, tabs, commas or semicolons, or start with an id."""

import csv
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from voicekit.files import StrPath, read_lines

_SAMPLE = 200
_COMMA = re.compile(r'(?:"[^"]*"|[^,;"]*)([,;])')
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_QUOTED_WHOLE = re.compile(r'"[^"|\t]+\|')
_MOST_LINES = 5
"""Of one quoted field."""


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    separator: str
    """A space, if the first word of each line is one field and the rest another."""
    rows: list[Row]
    is_loose: bool = False
    """Whether the last field may hold the separator unquoted, and so have been cut in pieces."""


def read(path: StrPath, is_name: Callable[[str], bool]) -> Table:
    """`is_name` knows an id when it sees one, which tells `a1 Yes, sir` from `take 1,Yes`."""
    lines = [each for each in read_lines(path, ("sep=", "# ")) if each[1].strip(',;|\t "')]
    separator = _separator([line for _, line in lines[:_SAMPLE]], is_name)
    if separator == " ":
        return Table(" ", [Row(number, line.split(None, 1)) for number, line in lines])
    if separator in "|\t":
        # Quotes are text here, and need not be closed. But a spreadsheet puts them round a field.
        rows = [Row(number, _fields(line, separator)) for number, line in lines]
        return Table(separator, rows)
    rows = _quoted_rows(lines, separator)
    widths = {len(row.cells) for row in rows[1:] or rows}
    spaced = any(cell[:1] == " " for row in rows for cell in row.cells)
    return Table(separator, rows, len(widths) > 1 or spaced)


def _separator(sample: Sequence[str], is_name: Callable[[str], bool]) -> str:
    counts = {mark: sum(mark in line for line in sample) for mark in "|\t"}
    if 2 * counts[mark := max(counts, key=counts.__getitem__)] >= max(len(sample), 1):
        return mark
    found = [match for line in sample if (match := _COMMA.match(line))]
    by_word = sum(is_name(line.split()[0]) for line in sample)
    by_mark = sum(is_name(match[0][:-1].strip('" ')) for match in found)
    if not found or by_word > by_mark:
        return " "
    marks = [match[1] for match in found]
    return max(",;", key=marks.count)


def _fields(line: str, separator: str) -> list[str]:
    if _QUOTED_WHOLE.match(line):  # by a spreadsheet, which took the `|` for text
        with suppress(csv.Error):
            line = ",".join(next(csv.reader([line]))).rstrip(",")
    return list(map(unquoted, line.split(separator)))


def unquoted(text: str) -> str:
    """A field without quotes that a spreadsheet has put round it. Any others are text."""
    text = text.strip()
    is_escaped = text[:1] == '"' and ('""' in text or " " not in text)
    return (
        quoted[1].replace('""', '"') if is_escaped and (quoted := _QUOTED.fullmatch(text)) else text
    )


def _quoted_rows(lines: Sequence[tuple[int, str]], separator: str) -> list[Row]:
    rows, at = [], 0
    new_row = re.compile(rf'[^\s"{separator}]+{separator}\S')
    while at < len(lines):
        number, line = lines[at]
        cells, taken = line.split(separator), 1
        if f'{separator}"' in f"{separator}{line}":
            # A quoted field runs on over lines, though not over one that looks like a new row.
            more = (f" {text}" for _, text in lines[at + 1 : at + _MOST_LINES])
            own = takewhile(lambda text: not new_row.match(text, 1), more)
            reader = csv.reader([line, *own], delimiter=separator, strict=True)
            with suppress(csv.Error):  # then the quotes are text
                cells, taken = next(reader), reader.line_num
        rows.append(Row(number, cells))
        at += taken
    return rows
