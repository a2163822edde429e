"""Reading the transcript that lies beside a recording."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from voicekit.corpus.tiers import Tier, by_speaker, grouped
from voicekit.corpus.utterance import Span, Utterance
from voicekit.errors import InputError, LimitError, VoicekitError
from voicekit.files import read_text
from voicekit.formats import elan, fave, subtitles, textgrid
from voicekit.formats.cues import Cue
from voicekit.formats.lines import MAX_FAULTS

TIERED = (".textgrid", ".eaf", ".vtt", ".srt")
"""Those that have times, and may have several speakers."""
SUFFIXES = (".txt", ".lab", *TIERED)
"""In order of preference."""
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
    """`recording` with its text, or an utterance for each speaker. Each fault gets a row too."""
    faults: list[InputError] = []
    try:
        if not path.is_file() and path.exists():
            raise InputError(path, "is not an ordinary file")
        content = _read(path, faults)
        if isinstance(content, str):
            return [recording._replace(text=content)]
        if faults and not any(tier.spans for tier in content):
            raise faults.pop(0)
        found = by_speaker(recording, content, wanted)
    except VoicekitError as error:
        found = [recording._replace(problem=str(error))]
    for fault in faults[:MAX_FAULTS]:
        name = recording.id + path.suffix + (f" line {fault.line}" if fault.line else "")
        found.append(Utterance(name, transcript=path, problem=str(fault)))
    return found


def _read(path: Path, faults: list[InputError]) -> str | list[Tier]:
    def spans(cues: Iterable[Cue | InputError]) -> Iterator[tuple[str, Span]]:
        for cue in cues:
            if isinstance(cue, InputError):
                faults.append(cue)
            else:
                yield cue.speaker, Span(cue.start, cue.end, cue.text)

    suffix = path.suffix.lower()
    if suffix == ".textgrid":
        return [
            Tier(name, [Span(start, end, text) for text, start, end in labels])
            for name, labels in textgrid.read(path)
        ]
    if suffix == ".eaf":
        tiers = elan.read(path)
        spoken = {tier.name for tier in tiers if tier.cues}
        return [
            Tier(name, [span for _, span in spans(cues)], participant, parent not in spoken)
            for name, participant, parent, cues in tiers
        ]
    if suffix in (".srt", ".vtt"):
        return grouped(spans(subtitles.read(path)))
    text = read_text(path)
    if fave.is_fave(text):
        return grouped(spans(fave.parse(text, path)))
    if _TIMED.search(text):
        raise InputError(path, "holds timed labels, not words; put the words in a .txt file")
    return check_text(_TIMIT_OFFSETS.sub("", text), path)
