"""What the readers of timed transcripts give: who said what, and when."""

from math import isfinite
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath


class Cue(NamedTuple):
    speaker: str
    start: float
    end: float
    text: str


def checked(cue: Cue, path: StrPath, line: int | None = None) -> Cue | InputError:
    """A fault is returned and not raised, so that the rest of the file goes on."""
    if isfinite(cue.start) and isfinite(cue.end) and cue.start < cue.end:
        return cue
    times = f"starts at {cue.start:g} s and ends at {cue.end:g} s"
    return InputError(path, f"'{cue.text[:40]}' {times}; correct its times", line)
