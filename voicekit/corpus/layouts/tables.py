"""A table of recordings and texts, as in LJSpeech, Piper and Coqui, with or without a header."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from voicekit.corpus.layouts.lists import Entry, Listed
from voicekit.corpus.listing import Listing
from voicekit.errors import InputError
from voicekit.formats import delimited
from voicekit.formats.delimited import Row, Table

NAME = re.compile(r"(?:metadata.*|transcripts?|transcriptions?|prompts)\.(?:[cpt]sv|txt)", re.I)
OTHER_NAME = re.compile(r".*\.(?:[cpt]sv|txt|list)", re.I)
COLUMNS = {
    "audio": (
        *("audio_filepath", "audio_file", "audio_path", "wav_filename", "file_name", "filename"),
        *("path", "file", "audio", "wav", "recording", "id"),
    ),
    "text": (
        *("normalized_text", "normalised_text", "normalized_transcription", "text", "sentence"),
        *("transcript", "transcription", "prompt"),
    ),
    "speaker": ("speaker", "speaker_name", "speaker_id", "client_id"),
}
"""The headings that are known, the preferred one first."""
_SAMPLE, _TITLE_LINES = 200, 5


class _Shape(NamedTuple):
    """Which column holds what."""

    audio: int
    texts: tuple[int, ...]
    """The first that is not empty is taken."""
    speaker: int | None
    width: int


def read(listing: Listing, path: Path) -> Listed | None:
    """A file of any other name counts only if it plainly lists the texts of recordings."""
    is_plain, found = entries(listing, path)
    if NAME.fullmatch(path.name) or is_plain:
        style = "LJSpeech" if path.name.lower().startswith("metadata") else "a table"
        return Listed(f"{style} ({path.name})", found)
    return None


def entries(listing: Listing, path: Path) -> tuple[bool, Iterator[Entry]]:
    """Also whether a header or `|` shows that the file lists the texts of recordings."""
    home = listing.name(path.parent)

    def is_name(cell: str) -> bool:
        return bool(cell.strip() and listing.locate(cell.strip(), home))

    table = delimited.read(path, is_name)
    shape, rows = _by_header(table.rows)
    is_plain = shape is not None or table.separator == "|"
    shape = shape or _by_content(table, is_name)
    sample = rows[:: len(rows) // _SAMPLE + 1]
    is_plain = is_plain and any(is_name(_cell(row, shape.audio)) for row in sample)
    return is_plain, (_entry(row, shape, table.separator, path) for row in rows)


def _cell(row: Row, column: int) -> str:
    return row.cells[column].strip() if column < len(row.cells) else ""


def _entry(row: Row, shape: _Shape, separator: str, path: Path) -> Entry:
    cells, audio = row.cells, _cell(row, shape.audio)
    spills = any(cell.strip() for cell in cells[shape.width :])
    is_cut = bool(cells[shape.width :]) if separator == "," else spills and separator != "|"
    if (
        audio and is_cut and shape.texts == (shape.width - 1,)
    ):  # the text itself holds the separator
        row = Row(row.line, [*cells[: shape.width - 1], separator.join(cells[shape.width - 1 :])])
    elif spills or len(cells) <= max(min(shape.texts), shape.audio) or not audio:
        mark = {"\t": "tabs", " ": "a space"}.get(separator, f"'{separator}'")
        cause = f"the line needs {shape.width} fields with {mark} between, and has {len(cells)}"
        fault = InputError(path, cause if audio else "the line names no recording", row.line)
        return Entry(row.line, audio, fault=fault)
    text = next(filter(None, (_cell(row, column) for column in shape.texts)), "")
    return Entry(
        row.line, audio, text, None if shape.speaker is None else _cell(row, shape.speaker)
    )


def _by_header(rows: list[Row]) -> tuple[_Shape | None, list[Row]]:
    for place, row in enumerate(rows[:_TITLE_LINES]):
        headings = [re.sub(r"[\s-]+", "_", cell.strip().lower()) for cell in row.cells]
        audio, texts, speakers = (
            [headings.index(name) for name in names if name in headings]
            for names in COLUMNS.values()
        )
        if audio and texts:
            shape = _Shape(audio[0], tuple(texts), next(iter(speakers), None), len(headings))
            return shape, rows[place + 1 :]
    return None, rows


def _by_content(table: Table, is_name: Callable[[str], bool]) -> _Shape:
    sample = table.rows[:: len(table.rows) // _SAMPLE + 1]
    audio = max((0, 1), key=lambda column: sum(is_name(_cell(row, column)) for row in sample))
    widths = Counter(max(n for n, cell in enumerate(["x", *r.cells]) if cell) for r in sample)
    width = max(widths, key=lambda width: (widths[width], -width), default=2)
    first, second = audio + 1, audio + 2
    if table.is_loose or max(widths, default=0) <= second:
        return _Shape(audio, (first,), None, second)
    if width > second + 1:  # Piper's file|speaker|speaker's number|text
        text = _wordiest(sample, range(first, width))
        return _Shape(audio, (text,), None if text == first else first, width)
    full = [row for row in sample if _cell(row, second)]
    if 2 * sum(_are_alike(_cell(row, first), _cell(row, second)) for row in full) >= len(full):
        return _Shape(audio, (second, first), None, second + 1)
    if width <= second:  # the few lines with a third field are faulty
        return _Shape(audio, (first,), None, second)
    text = _wordiest(full, (second, first))
    other = first + second - text
    is_duration = all(re.fullmatch(r"\d+[.,]\d+", _cell(row, other)) for row in full)
    return _Shape(audio, (text,), None if is_duration else other, second + 1)


def _wordiest(rows: Sequence[Row], columns: Sequence[int]) -> int:
    """Texts are longer than speakers' names, and repeat less."""

    def size(column: int) -> tuple[float, int]:
        cells = [_cell(row, column) for row in rows]
        return mean(len(cell.split()) for cell in cells) * len(set(cells)), len("".join(cells))

    return max(columns, key=size)


def _are_alike(written: str, normalised: str) -> bool:
    """Whether the second may be the first with its numbers and abbreviations spelt out."""
    one, other = (re.findall(r"[^\W_]+", text.casefold()) for text in (written, normalised))
    shared = len(set(one) & set(other))
    return one == other or (len(one) > 1 and len(other) > 1 and 2 * shared >= len(set(one)))
