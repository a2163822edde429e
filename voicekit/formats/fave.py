"""FAVE's transcripts: a speaker's code and name, a start, an end and the text, with tabs."""

import re

from voicekit.errors import InputError
from voicekit.files import StrPath
from voicekit.formats.cues import Cue, checked
from voicekit.formats.delimited import unquoted

_TIME = r'[ "]*(-?(?:\d+:){0,2}\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?)[ "]*'
_ROW = re.compile(rf"^([^\t\n]*)\t([^\t\n]*)\t{_TIME}\t{_TIME}(?:\t+([^\t\n]*).*)?$", re.M)


def is_fave(text: str) -> bool:
    return "\t" in text and bool(_ROW.search(text))


def parse(text: str, path: StrPath) -> list[Cue | InputError]:
    """A cue or a fault for each line but a title or header."""
    found: list[Cue | InputError] = []
    for number, line in enumerate(text.split("\n"), 1):
        if row := _ROW.fullmatch(line):
            code, name, start, end, words = map(unquoted, row.groups(""))
            if words:
                cue = Cue(name or code, _seconds(start), _seconds(end), words)
                found.append(checked(cue, path, number))
        elif line.strip() and (found or re.search(r"\t\d", line)):
            cause = "a line needs a code, a name, a start, an end and a text, with tabs between"
            found.append(InputError(path, cause, number))
    return found


def _seconds(time: str) -> float:
    parts = reversed(time.replace(",", ".").split(":"))
    return float(sum(float(part) * 60**place for place, part in enumerate(parts)))
