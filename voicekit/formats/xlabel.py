"""Festival's `.lab`: a header that ends in `#`, then `end colour name` on each line."""

from collections.abc import Iterable

from voicekit.errors import InputError, OutputError
from voicekit.files import StrPath, read_lines
from voicekit.formats.lines import parse_each
from voicekit.formats.numbers import check_order, is_number, number
from voicekit.labels.label import Label, without_gaps

HEADER = "separator ;\nnfields 1\n#\n"


def read(path: StrPath) -> list[Label]:
    """Each label starts where the last ended. Fields after a `;`, such as scores, are left out."""
    lines = list(read_lines(path))
    body = next((index for index, (_, line) in enumerate(lines, 1) if line == "#"), 0)
    if not body and not (lines and is_number(lines[0][1].split()[0])):
        raise InputError(path, "is not an xlabel file: no line '#' ends its header")
    time = 0.0

    def parse(line: int, text: str) -> Label:
        nonlocal time
        fields = text.partition(";")[0].split(None, 2)
        if len(fields) < 3 or not fields[1].removeprefix("-").isdecimal():
            raise InputError(path, "a label needs an end time, a colour number and a name", line)
        label = Label(fields[2].strip(), time, number(fields[0], "the time", path, line))
        time = label.end
        check_order(label.name, label.start, label.start, label.end, path, line)
        return label

    return parse_each(lines[body:], parse)


def dumps(labels: Iterable[Label]) -> str:
    """The format has no start times, so a gap is written as silence."""
    lines = [HEADER]
    for name, _, end in without_gaps(labels):
        if ";" in name or "\n" in name or not name.strip():
            raise OutputError(f"an xlabel file cannot hold the label {name!r}; rename it")
        lines.append(f"{end:.6f} 26 {name}\n")
    return "".join(lines)
