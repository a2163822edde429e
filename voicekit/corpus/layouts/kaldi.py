"""Kaldi's data folders: `text` and `wav.scp`, and perhaps `utt2spk` and `segments`."""

import re
from collections.abc import Iterator
from math import inf
from pathlib import Path

from voicekit.corpus.layouts.lists import Entry, Listed
from voicekit.corpus.listing import Listing
from voicekit.errors import InputError
from voicekit.files import read_lines

NAME = re.compile("text")
_NOT_A_PATH = re.compile(r"\|$|^\||^-$|\.ark:\d+$")
_SEGMENT = re.compile(r"(\S+)\s+(\d*\.?\d+(?:e-\d+)?)\s+(-1(?:\.0*)?|\d*\.?\d+)(?:\s+\S+)?")

Table = dict[str, tuple[int, str]]
"""The line and the value of each key."""


def read(listing: Listing, path: Path) -> Listed:
    """A command in `wav.scp` is never run."""
    faults: list[Entry] = []

    def table(name: str) -> Table | None:
        file = path.with_name(name)
        if file != path:
            if listing.name(file) not in listing.others or not file.is_file():
                return None
            listing.take(file)
        rows: Table = {}
        for number, line in read_lines(file):
            key, *value = line.split(None, 1)
            if (first := rows.setdefault(key, (number, "".join(value)))[0]) != number:
                fault = InputError(file, f"the id '{key}' is already on line {first}", number)
                faults.append(Entry(number, id=f"{name} line {number}", fault=fault))
        return rows

    tables = table("wav.scp"), table("segments"), table("utt2spk")
    return Listed("Kaldi", [*_entries(path, table("text") or {}, *tables), *faults])


def _entries(
    path: Path, texts: Table, sounds: Table | None, segments: Table | None, speakers: Table | None
) -> Iterator[Entry]:
    def looked_up(table: Table, file: str, key: str, line: int) -> tuple[int, str]:
        if not table.get(key, (0, ""))[1]:
            raise InputError(path, f"'{key}' has nothing in {file}", line)
        return table[key]

    for name, (line, text) in texts.items():
        entry = Entry(line, "", text, "", name)
        try:
            if segments is not None:
                number, value = looked_up(segments, "segments", name, line)
                found = _SEGMENT.fullmatch(value)
                # An end of -1 is that of the recording.
                end = 0.0 if not found else inf if found[3][0] == "-" else float(found[3])
                if not found or float(found[2]) >= end:
                    cause = "a line needs an id, a recording, a start and a later end"
                    raise InputError(path.with_name("segments"), cause, number)
                entry = entry._replace(id=found[1], times=(float(found[2]), end))
            number, audio = (
                looked_up(sounds, "wav.scp", entry.id, line) if sounds else (0, entry.id)
            )
            if _NOT_A_PATH.search(audio):
                cause = (
                    "is a command or an archive, and nothing is run; give the path of a recording"
                )
                raise InputError(path.with_name("wav.scp"), f"'{entry.id}' {cause}", number)
            entry = entry._replace(audio=audio.strip("\"'"))
            if speakers:
                entry = entry._replace(speaker=looked_up(speakers, "utt2spk", name, line)[1])
        except InputError as error:
            entry = entry._replace(id=entry.id if entry.audio else name, fault=error)
        yield entry
    for name in sorted(segments.keys() - texts.keys()) if segments else ():
        fault = InputError(path, f"has no line for '{name}', which is in segments")
        yield Entry(0, id=name, fault=fault)
