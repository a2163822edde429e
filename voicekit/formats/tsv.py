"""Tab-separated tables with a header, in which a spreadsheet finds no formula."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text
from voicekit.formats.numbers import is_number

# Text that already starts with the guard gets another, so that reading can undo it.
_FORMULA = re.compile(r"'*\s*[-=+@]")
_NEEDS_QUOTES = re.compile(r'[\t\n\r]|^"')


def _cell(value: object, guarded: bool) -> str:
    text = "" if value is None else str(value)
    if guarded and isinstance(value, str) and _FORMULA.match(text) and not is_number(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def lines(
    header: Sequence[str], rows: Iterable[Sequence[object]], verbatim: Collection[str] = ()
) -> Iterator[str]:
    """Each line with its newline. Text that starts like a formula gets a `'` before it.

    Columns named in `verbatim` hold no text of the user's, only symbols such as `@`.
    """
    guarded = [name not in verbatim for name in header]
    yield "\t".join(_cell(name, True) for name in header) + "\n"
    for row in rows:
        yield "\t".join(_cell(*cell) for cell in zip(row, guarded, strict=True)) + "\n"


def dumps(
    header: Sequence[str], rows: Iterable[Sequence[object]], verbatim: Collection[str] = ()
) -> str:
    return "".join(lines(header, rows, verbatim))


def read(path: StrPath, required: Sequence[str] = ()) -> list[dict[str, str]]:
    """The rows by column name, without the guards that `lines` adds."""
    reader = csv.reader(io.StringIO(read_text(path)), delimiter="\t", strict=True)
    header: list[str] = []
    rows = []
    try:
        for row in reader:
            cells = [c[1:] if c[:1] == "'" and _FORMULA.match(c) else c for c in row]
            if not "".join(cells).strip():
                continue
            if not header:
                header = [cell.strip() for cell in cells]
                if missing := [name for name in required if name not in header]:
                    cause = f"has no column '{missing[0]}'; save it with a header and with tabs"
                    raise InputError(path, cause, reader.line_num)
            elif any(cells[len(header) :]):
                cause = f"{len(cells)} cells under {len(header)} headings"
                raise InputError(path, cause, reader.line_num)
            else:  # editors trim the tabs before empty last cells
                rows.append(dict(zip(header, cells + [""] * len(header), strict=False)))
    except csv.Error as error:
        raise InputError(path, f"is not a tab-separated table: {error}", reader.line_num) from None
    if required and not header:
        raise InputError(path, "is empty")
    return rows
