"""Common Voice: `validated.tsv` with `clips/`."""

import re
from pathlib import Path

from voicekit.corpus.layouts import tables
from voicekit.corpus.layouts.lists import Listed
from voicekit.corpus.listing import Listing

NAME = re.compile(r"validated\.tsv", re.I)
_UNCHECKED = ("invalidated.tsv", "other.tsv")
_NOT_NEEDED = (
    *("train.tsv", "dev.tsv", "test.tsv", "reported.tsv", "clip_durations.tsv"),
    *("validated_sentences.tsv", "unvalidated_sentences.tsv", *_UNCHECKED),
)


def read(listing: Listing, path: Path) -> Listed:
    """Clips that listeners have rejected, or not yet checked, are left out."""
    entries = list(tables.entries(listing, path)[1])
    home = listing.name(path.parent)
    validated = {entry.audio for entry in entries}
    for name in _NOT_NEEDED:
        if listing.name(file := path.with_name(name)) not in listing.others:
            continue
        listing.take(file)
        if name in _UNCHECKED and file.is_file():
            clips = {entry.audio for entry in tables.entries(listing, file)[1]} - validated
            places = (str(listing.locate(clip, home)) for clip in clips if clip)
            if count := sum(bool(listing.recordings.pop(place, None)) for place in places):
                listing.remarks.append(f"Left out the clips of {file}: {count:,}.")
    return Listed("Common Voice", entries)
