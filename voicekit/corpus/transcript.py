"""Reading the transcript that lies beside a recording."""

import re
from pathlib import Path

from voicekit.corpus.utterance import Span
from voicekit.errors import InputError, LimitError
from voicekit.files import read_text
from voicekit.formats import textgrid

SUFFIXES = (".txt", ".lab", ".textgrid")
"""In order of preference."""
MAX_CHARACTERS = 1_000_000

_USUAL_TIERS = ("utterances", "utterance", "sentences", "sentence", "transcript", "text")
# xlabel's `end colour name` after a line `#`, or HTK's `start end name`.
_TIMED = re.compile(r"^#[ \t]*\n\s*[\d.]+[ \t]+\d+[ \t]+\S|\A\s*0[ \t]+\d+ \S.*\n\d+ \d+ \S", re.M)
_TIMIT_OFFSETS = re.compile(r"\A0 \d{4,} (?=[A-Z])")


def check_text(text: str, path: Path, line: int | None = None) -> str:
    """The text on one line, unless there is none or far too much."""
    if len(text) > MAX_CHARACTERS:
        cause = f"is longer than {MAX_CHARACTERS:,} characters; split it and its recording"
        raise LimitError(path, cause, line)
    if not (text := " ".join(text.split())):
        raise InputError(path, "the transcript is empty", line)
    return text


def read_transcript(path: Path, tier: str | None = None) -> tuple[str, tuple[Span, ...]]:
    """The text and, for a TextGrid, its intervals that are not blank."""
    if path.exists() and not path.is_file():
        raise InputError(path, "is not an ordinary file")
    if path.suffix.lower() == ".textgrid":
        spans = tuple(
            Span(max(start, 0.0), end, check_text(text, path))
            for text, start, end in textgrid.read_tier(path, tier, _USUAL_TIERS)
            if text.strip() and end > 0
        )
        if not spans:
            raise InputError(path, "the transcript is empty: no interval of its tier has text")
        return "\n".join(span.text for span in spans), spans
    text = read_text(path)
    if _TIMED.search(text):
        raise InputError(path, "holds timed labels, not words; put the words in a .txt file")
    return check_text(_TIMIT_OFFSETS.sub("", text), path), ()
