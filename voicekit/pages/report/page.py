"""The page itself, written in two halves so that its list of utterances need not be held."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from voicekit.pages import asset, embedded, styled
from voicekit.pages.report.sound import CHUNK_SAMPLES

NAME = "report.html"
_ALLOWED = "script-src 'self' file: 'unsafe-inline'; connect-src 'self'"
_FACTS = "];const RUN="


class Row(NamedTuple):
    """An utterance, or one interval of it. page.js reads the fields in this order."""

    id: str
    speaker: str
    status: str
    reason: str
    misfit: float | None
    text: str
    note: str
    start: float = 0.0
    end: float = 0.0
    is_interval: bool = False
    sound: str = ""
    details: str = ""
    place: int = 0
    """The script that has its labels, and its place there."""
    cause: str = ""
    doubtful: int = 0
    """As in the queue of `review`."""


def opening() -> str:
    return styled("report/page.html", "voicekit report", _ALLOWED) + "<script>const ROWS=[\n"


def row(row: Row) -> str:
    return embedded(row) + ",\n"


def closing(run: Mapping[str, object]) -> str:
    """`run` has the length, rates and guessed words."""
    return _closing(run, "report/stored.js")


def for_review(rows: Iterable[Row], run: Mapping[str, object]) -> str:
    """The same page with the means to edit, which gets its sound and labels from a server."""
    start = opening().replace("<!-- editor -->", asset("review/editor.html"))
    editing = ("review/boundaries.js", "review/editor.js")
    return start + "".join(map(row, rows)) + _closing(run, "review/served.js", *editing)


def _closing(run: Mapping[str, object], source: str, *more: str) -> str:
    facts = embedded({**run, "chunkSamples": CHUNK_SAMPLES})
    scripts = ("parts.js", source, "report/sound.js", "report/viewer.js", "report/page.js", *more)
    return f"{_FACTS}{facts}</script>\n<script>\n{''.join(map(asset, scripts))}start();</script>\n"


def read_facts(folder: Path) -> dict[str, Any]:
    """The `run` of the report in `folder`, or nothing if that is missing or damaged."""
    with suppress(OSError, ValueError):
        _, _, rest = (folder / NAME).read_text("utf-8").rpartition(f"\n{_FACTS}")
        return dict(json.JSONDecoder().raw_decode(rest)[0])
    return {}
