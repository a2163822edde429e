"""NeMo's manifests: JSON lines with `audio_filepath` and `text`."""

import json
import re
from math import inf
from pathlib import Path
from typing import Any

from voicekit.corpus.layouts.lists import Entry, Listed
from voicekit.corpus.layouts.tables import COLUMNS
from voicekit.corpus.listing import Listing
from voicekit.errors import InputError
from voicekit.files import read_lines

NAME = re.compile(r".*\.(?:jsonl?|ndjson)", re.I)
_KEY = re.compile(r'"(?:audio_filepath|file_name)"\s*:')


def read(listing: Listing, path: Path) -> Listed | None:
    """None for any other JSON."""
    lines = list(read_lines(path))
    if not any(_KEY.search(line) for _, line in lines[:20]):
        return None
    if lines[0][1].startswith("["):  # one list of them all
        try:
            records = json.loads("\n".join(line for _, line in lines))
        except (ValueError, RecursionError) as error:
            raise InputError(path, f"is not valid JSON: {error}") from None
        lines = [(number, json.dumps(record)) for number, record in enumerate(records, 1)]
    return Listed("NeMo", [_entry(path, *line) for line in lines])


def _entry(path: Path, number: int, line: str) -> Entry:
    try:
        record = json.loads(line)
        audio, text, speaker = (_value(record, COLUMNS[kind]) for kind in COLUMNS)
        if not isinstance(audio, str) or not isinstance(text, str):
            raise TypeError
        times = None
        if record.get("offset") is not None:
            start = float(record["offset"])
            times = start, round(start + float(record.get("duration") or inf), 6)
            if not 0 <= times[0] < times[1]:
                cause = "its offset must be 0 or more, and its duration more than 0"
                return Entry(number, audio, fault=InputError(path, cause, number))
        # JSON can escape half a character, which no file could then hold.
        text = text.encode("utf-8", "replace").decode()
        return Entry(number, audio, text, None if speaker is None else str(speaker), times=times)
    except (ValueError, TypeError, AttributeError, RecursionError, OverflowError):
        cause = 'the line is not JSON of the form {"audio_filepath": "a.wav", "text": "Hello."}'
        return Entry(number, fault=InputError(path, cause, number))


def _value(record: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((record[key] for key in keys if record.get(key) is not None), None)
