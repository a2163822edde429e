"""LibriSpeech: `subset/speaker/chapter/`, with one `.trans.txt` for each chapter."""

import re
from pathlib import Path

from voicekit.corpus.layouts.lists import Entry, Listed
from voicekit.corpus.listing import Listing
from voicekit.files import read_lines

NAME = re.compile(r".+\.trans\.txt", re.I)


def reader_of(name: str) -> str:
    """The speaker of a recording, whose own name starts with it as in `84-121123-0000`."""
    *folders, own = name.split("/")
    if numbered := re.match(r"(\d+)[-_]\d+[-_]\d", own):
        return numbered[1]
    return folders[-2:][0] if folders else ""


def read(listing: Listing, path: Path) -> Listed:
    folder, entries = listing.name(path.parent), []
    for number, line in read_lines(path):
        name, *text = line.split(None, 1)
        entries.append(Entry(number, name, "".join(text), reader_of(f"{folder}/{name}")))
    return Listed("LibriSpeech", entries)
