"""Festival's prompt list (`utts.data`, `txt.done.data`): `( id "Text." )` on each line."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines
from voicekit.formats import scheme

# People leave inner quotes unescaped, so the text runs to the last quote of the line.
_PROMPT = re.compile(
    rf'\(\s*+(?P<id>{scheme.STRING}|[^"“]++)\s*+["“](?P<text>.*)["”]\s*+\)\s*+(?:;.*)?'
)
_ID = re.compile(r'\(?\s*([^\s"()]+)')
_TWO = re.compile(r'(?<!\\)"\s*+\)\s*+\(\s*+[^\s"]++\s*+"')


class Prompt(NamedTuple):
    id: str
    text: str
    line: int = 0
    fault: InputError | None = None
    """Why the line cannot be used. Its id is then a best guess, and may be empty."""


def read(path: StrPath) -> list[Prompt]:
    """Every line, so that a broken one is named and the rest go on."""
    prompts = []
    first_lines: dict[str, int] = {}
    for number, line in read_lines(path, comments=(";", "#")):
        match = _PROMPT.fullmatch(line)
        if match and not _TWO.search(line):
            name, text, cause = scheme.unquote(match["id"].strip()), match["text"], ""
            if (first := first_lines.setdefault(name, number)) != number:
                cause = f"the id '{name}' is already on line {first}; give each prompt its own"
        else:
            guess = _ID.match(line)
            name, text = guess[1] if guess else "", ""
            cause = 'the line is not one prompt of the form ( id "Text." )'
        fault = InputError(path, cause, number) if cause else None
        prompts.append(Prompt(name, scheme.unescape(text), number, fault))
    return prompts


def dumps(prompts: Iterable[tuple[str, str]]) -> str:
    """Write pairs of id and text."""
    return "".join(f"( {scheme.atom(name)} {scheme.quote(text)} )\n" for name, text in prompts)
