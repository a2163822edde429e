"""HTK's master label file, and its single label files."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines, unescape
from voicekit.formats import htk_text
from voicekit.formats.lines import parse_each
from voicekit.formats.numbers import check_order, is_number
from voicekit.labels import Label

HEADER = "#!MLF!#\n"
TICKS = 10_000_000
"""HTK counts time in 100 ns."""

_PATTERN = re.compile(r'"(?:.*/)?([^/]+?)(?:\.\w+|\.\*)?"')


class Line(NamedTuple):
    name: str
    start: float | None = None
    end: float | None = None
    """Seconds."""
    score: float | None = None
    word: str | None = None
    """The label of the next level up that starts here: the word, on a word's first phone."""


def _line(text: str, path: StrPath, number: int) -> Line:
    values = [
        float(field.text) if field.bare and is_number(field.text) else field.text
        for field in htk_text.fields(text, path, number)
    ]
    times: list[float] = []
    while values and len(times) < 2 and isinstance(values[0], float):
        times.append(values[0] / TICKS)
        del values[0]
    if not values or isinstance(values[0], float):
        raise InputError(path, "the label has no name; put a number in quotes", number)
    start, end = [*times, None, None][:2]
    score = values[1] if len(values) > 1 and isinstance(values[1], float) else None
    word = next((value for value in values[1:] if isinstance(value, str)), None)
    return Line(values[0], start, end, score, word)


def read(path: StrPath) -> dict[str, list[Line]]:
    """The labels of each id. Of alternatives parted by `///`, the first is taken."""
    lines = read_lines(path)
    if next(lines, (0, ""))[1] != HEADER.strip():
        raise InputError(path, "is not a master label file: it does not start with #!MLF!#")
    entries: dict[str, list[Line]] = {}
    current: list[Line] | None = None

    def parse(number: int, text: str) -> None:
        nonlocal current
        if current is None:
            if text == HEADER.strip():  # files joined with cat
                return
            current = []
            if not (pattern := _PATTERN.fullmatch(text)):
                raise InputError(path, 'a name such as "*/name.lab" is needed here', number)
            name = htk_text.original_name(unescape(pattern[1]))
            if entries.setdefault(name, current) is not current:
                raise InputError(path, f"'{name}' is in the file twice; rename one", number)
        elif text == ".":
            current = None
        elif text == "///":
            current = []
        elif text.startswith('"*/') and text.endswith(('.lab"', '.rec"')):
            raise InputError(path, "the entry before this lacks its closing line '.'", number)
        else:
            current.append(_line(text, path, number))

    parse_each(lines, parse)
    if current is not None:
        raise InputError(path, "is cut short: its last entry lacks the closing line '.'")
    return entries


def read_single(path: StrPath) -> list[Line]:
    """An HTK `.lab` or `.rec` file."""
    return parse_each(read_lines(path), lambda number, text: _line(text, path, number))


def timed(lines: Iterable[Line], path: StrPath) -> list[Label]:
    """The lines of one entry as labels, which need both their times."""
    labels, time = [], 0.0
    for name, start, end, *_ in lines:
        if start is None or end is None:
            raise InputError(path, f"the label '{name}' has no start and end; align it first")
        check_order(name, time, start, end, path)
        labels.append(Label(name, start, end))
        time = end
    return labels


def _format(line: Line) -> str:
    fields = [str(round(time * TICKS)) for time in (line.start, line.end) if time is not None]
    fields.append(htk_text.quote(line.name))
    if line.score is not None:
        fields.append(f"{line.score:.6f}")
    if line.word is not None:
        fields.append(htk_text.quote(line.word))
    return " ".join(fields) + "\n"


def entry(identifier: str, lines: Iterable[Line]) -> str:
    """One utterance, to follow `HEADER`. Phones are the caller's to spell with `htk_text.phone`."""
    return f'"*/{htk_text.safe_name(identifier)}.lab"\n{"".join(map(_format, lines))}.\n'


def dumps(entries: Iterable[tuple[str, Iterable[Line]]]) -> str:
    return HEADER + "".join(entry(*pair) for pair in entries)
