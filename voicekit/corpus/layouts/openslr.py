"""OpenSLR's crowdsourced sets: `line_index.csv` with a prompt's id, a file and a text."""

import re
from pathlib import Path

from voicekit.corpus.layouts import tables
from voicekit.corpus.layouts.lists import Entry, Listed
from voicekit.corpus.listing import Listing

NAME = re.compile(r"line_index.*\.[ct]sv", re.I)
_SPEAKER = re.compile(r"([a-z]+_\d+)_\d+")


def read(listing: Listing, path: Path) -> Listed:
    return Listed("OpenSLR", map(_with_speaker, tables.entries(listing, path)[1]))


def _with_speaker(entry: Entry) -> Entry:
    """`scf_02484_00123` is by `scf_02484`."""
    named = _SPEAKER.match(entry.audio)
    return entry._replace(speaker=named[1]) if named else entry
