"""`review.lex`, where corrected pronunciations go, and `proposed.lex`, which suggests some."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.files import read_lines, read_text
from voicekit.labelled.decisions import ADDENDA
from voicekit.lexicon import Entry, read_entries
from voicekit.lexicon.addenda import read_lexicon_lines

PROPOSED = "proposed.lex"
_NUMBERED = re.compile(r"proposed(-\d+)?\.lex")
_HEADER = """\
# Pronunciations corrected with `voicekit review`. You may edit this file.
# `voicekit relabel` reads it when it writes to this folder. Elsewhere, give it with --addenda.
"""


class Proposal(NamedTuple):
    entry: Entry
    evidence: str


def corrected(folder: Path) -> list[Entry]:
    return read_entries(folder / ADDENDA) if (folder / ADDENDA).exists() else []


def with_entries(folder: Path, entries: Sequence[Entry]) -> str:
    """The text of review.lex with these in place of any earlier entries for their word."""
    path, words = folder / ADDENDA, {entry.word for entry in entries}
    lines = (read_text(path) if path.exists() else _HEADER).rstrip("\n").split("\n")
    earlier = read_lexicon_lines(path) if path.exists() else []
    replaced = {line.number for line in earlier if line.word in words}
    kept = [line for number, line in enumerate(lines, 1) if number not in replaced]
    return "".join(f"{line}\n" for line in (*kept, *entries))


def proposals(folder: Path, in_use: Sequence[Path]) -> list[Proposal]:
    """Those for words that have not been corrected, each with the comment on the line above it.

    They are from the latest file, unless that is among the addenda `in_use`.
    """
    files = [path for path in folder.glob("proposed*.lex") if _NUMBERED.fullmatch(path.name)]
    path = max(files, key=lambda path: (len(path.name), path.name), default=None)
    if path is None or path.resolve() in map(Path.resolve, in_use):
        return []
    read_entries(path)  # it names every bad line
    comments = {number: line.lstrip("# ") for number, line in read_lines(path) if line[0] == "#"}
    settled = {entry.word for entry in corrected(folder)}
    return [
        Proposal(line.entry, comments.get(line.number - 1, ""))
        for line in read_lexicon_lines(path)
        if line.entry and line.word not in settled
    ]
