"""TIMIT's `.phn`: `start end name` on each line, counted in samples."""

from collections.abc import Iterable

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines
from voicekit.formats.lines import parse_each
from voicekit.formats.numbers import check_order
from voicekit.labels import Label

RATE = 16000


def read(path: StrPath, rate: int = RATE) -> list[Label]:
    time = 0.0

    def parse(line: int, text: str) -> Label:
        nonlocal time
        fields = text.split()
        if len(fields) != 3 or not all(f.isdecimal() and len(f) < 20 for f in fields[:2]):
            raise InputError(path, "a label needs a start and an end in samples, and a name", line)
        label = Label(fields[2], int(fields[0]) / rate, int(fields[1]) / rate)
        before, time = time, label.end
        check_order(label.name, before, label.start, label.end, path, line)
        return label

    return parse_each(read_lines(path), parse)


def dumps(labels: Iterable[Label], rate: int = RATE) -> str:
    return "".join(
        f"{round(start * rate)} {round(end * rate)} {name}\n" for name, start, end in labels
    )
