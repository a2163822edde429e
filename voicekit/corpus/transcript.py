"""Reading the transcript that lies beside a recording."""

import re
from collections.abc import Sequence
from pathlib import Path

from voicekit.corpus.tiers import Tier, by_speaker
from voicekit.corpus.utterance import Span, Utterance
from voicekit.errors import InputError, LimitError
from voicekit.files import read_text
from voicekit.formats import textgrid

SUFFIXES = (".txt", ".lab", ".textgrid")
"""In order of preference."""
TIERED = (".textgrid",)
"""Those that may have several speakers."""
MAX_CHARACTERS = 1_000_000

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


def transcribed(recording: Utterance, path: Path, wanted: Sequence[str]) -> list[Utterance]:
    """`recording` with its text, or an utterance for each of its speakers."""
    if path.exists() and not path.is_file():
        raise InputError(path, "is not an ordinary file")
    if path.suffix.lower() == ".textgrid":
        tiers = [
            Tier(name, [Span(start, end, text) for text, start, end in labels])
            for name, labels in textgrid.read(path)
        ]
        return by_speaker(recording, tiers, wanted)
    text = read_text(path)
    if _TIMED.search(text):
        raise InputError(path, "holds timed labels, not words; put the words in a .txt file")
    return [recording._replace(text=check_text(_TIMIT_OFFSETS.sub("", text), path))]
