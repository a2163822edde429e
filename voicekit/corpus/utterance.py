"""A recording with its transcript."""

from pathlib import Path
from typing import NamedTuple


class Span(NamedTuple):
    """What was said between two times of a recording, in seconds."""

    start: float
    end: float
    text: str


class Utterance(NamedTuple):
    id: str
    """The name in the prompt list, or else the relative path without its suffix."""
    speaker: str = ""
    """The speaker's folder; empty if the corpus has none."""
    audio: Path | None = None
    transcript: Path | None = None
    text: str = ""
    spans: tuple[Span, ...] = ()
    """The intervals of a TextGrid transcript. `text` then holds theirs, one a line."""
    problem: str = ""
    """Why it cannot be labelled; empty if it can be tried."""
    note: str = ""
