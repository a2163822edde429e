"""A recording with its transcript."""

from pathlib import Path, PureWindowsPath
from typing import NamedTuple

# A file system allows 255 bytes a name, and `.TextGrid` has to fit too.
MAX_NAME_BYTES = 240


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


def is_safe(name: str) -> bool:
    """Whether `name`, as a relative path, stays inside its folder and is not hidden there."""
    parts = name.replace("\\", "/").split("/")
    return not PureWindowsPath(name).root and all(
        part
        and not part.startswith(".")
        and "\0" not in part
        and len(part.encode("utf-8", "replace")) <= MAX_NAME_BYTES
        for part in parts
    )
