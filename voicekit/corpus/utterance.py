"""A recording with its transcript."""

from pathlib import Path
from typing import NamedTuple


class Span(NamedTuple):
    """What was said between two times of a recording, in seconds."""

    start: float
    end: float
    text: str


class Utterance(NamedTuple):
    """All that one speaker says in one recording."""

    id: str
    """The name in the corpus's list, or else the relative path without its suffix."""
    speaker: str = ""
    """Empty if the corpus names none."""
    audio: Path | None = None
    transcript: Path | None = None
    text: str = ""
    spans: tuple[Span, ...] = ()
    """The intervals of a timed transcript. `text` then holds theirs, one a line."""
    problem: str = ""
    """Why it cannot be labelled; empty if it can be tried."""
    note: str = ""
    channel: int | None = None
    """The speaker's channel, from 1. None is a mix of the live ones."""
    interview: str = ""
    """The recording's own id, if several speakers share it. `id` is then `INTERVIEW/SPEAKER`."""
    tier: str = ""
    """The name or number by which its tier of a timed transcript was taken."""
    place: int = 0
    """Its place among the tiers of an interview."""

    @property
    def textgrid(self) -> str:
        """Its TextGrid in an output folder. The speakers of an interview share one."""
        return f"textgrid/{self.interview or self.id}.TextGrid"

    def tier_of(self, kind: str) -> str:
        """The name of its `words` or `phones` in that TextGrid."""
        return f"{self.speaker} - {kind}" if self.interview else kind

    def with_note(self, note: str) -> "Utterance":
        return self._replace(note=f"{self.note}; {note}" if self.note else note)

    def under(self, folder: str) -> "Utterance":
        """With a folder before its id."""
        interview = self.interview and f"{folder}/{self.interview}"
        return self._replace(id=f"{folder}/{self.id}", interview=interview)

    def audio_name(self, corpus: Path) -> str | None:
        """The recording's path from `corpus`, or its whole path if a list led outside."""
        if self.audio is None:
            return None
        inside = self.audio.is_relative_to(corpus)
        return (self.audio.relative_to(corpus) if inside else self.audio.absolute()).as_posix()
