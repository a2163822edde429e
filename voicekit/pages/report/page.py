"""The page itself, written in two halves so that its list of utterances need not be held."""

from collections.abc import Mapping
from typing import NamedTuple

from voicekit.pages import asset, styled
from voicekit.pages.report import embedded
from voicekit.pages.report.sound import CHUNK_SAMPLES

NAME = "report.html"
_SCRIPTS = ("parts.js", "sound.js", "viewer.js", "page.js")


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


def _read(name: str) -> str:
    return asset(f"report/{name}")


def opening() -> str:
    return styled("report/page.html") + "<script>const ROWS=[\n"


def row(row: Row) -> str:
    return embedded(row) + ",\n"


def closing(run: Mapping[str, object]) -> str:
    """`run` has the length, rates and guessed words."""
    facts = embedded({**run, "chunkSamples": CHUNK_SAMPLES})
    return f"];const RUN={facts}</script>\n<script>\n{''.join(map(_read, _SCRIPTS))}</script>\n"
