"""SRT and WebVTT subtitles. webvtt-py reads each cue alone, since it skips a bad one in silence."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text
from voicekit.formats.cues import Cue, checked

_TIMING = re.compile(r".*-->|\d+:\d+[\d:.,]*\s*[-–—]+\s*>")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s+([^<>]*)>")
_WORD_TIME = re.compile(r"<\d[\d:]*[.,]\d+>")
# Only the formats' own tags, so that a transcriber's <noise> or {LG} stays in the text.
_MARKUP = re.compile(
    rf"<rt>[^<]*|</?(?:[bcisuv]|font|lang|ruby|rt)(?:[.\s][^<>]*)?>|{_WORD_TIME.pattern}"
    r"|\{\\[^{}]*\}|\{/?[biu]\}|[\u200e\u200f]",
    re.I,
)
_BREAK = re.compile(r"\\[Nh]|<br ?/?>", re.I)

Lines = list[tuple[int, str]]


def read(path: StrPath) -> list[Cue | InputError]:
    """Cues without their markup, one for each voice, and a fault for each that is malformed."""
    text = read_text(path)
    # YouTube's automatic captions time each word, and repeat a line as it rolls up the screen.
    rolls, shown = bool(re.search(rf"{_WORD_TIME.pattern}<c[.>]", text)), ""
    found: list[Cue | InputError] = []
    for (line, timing), *payload in _blocks(text):
        if (times := _times(timing)) is None:
            cause = "a subtitle needs its times, as in 00:01:02,500 --> 00:01:04,000"
            found.append(InputError(path, cause, line))
            continue
        lines = [words for _, words in payload]
        if rolls and lines:
            lines, shown = lines[_plain(lines[0]) == shown :], _plain(lines[-1])
        parts = ["", *_VOICE.split(" ".join(lines))]
        for voice, words in zip(parts[::2], map(_plain, parts[1::2]), strict=True):
            if words:
                found.append(checked(Cue(_plain(voice), *times, words), path, line))
    return found


def _blocks(text: str) -> Iterator[Lines]:
    """Each cue from its times on, even with no blank line before it, and any stray text."""
    paragraphs: list[Lines] = [[]]
    for number, line in enumerate(text.split("\n"), 1):
        last = paragraphs[-1]
        if line.strip():
            last.append((number, line.strip()))
        elif not (line and last and _TIMING.match(last[-1][1])):  # a space there is an empty line
            paragraphs.append([])
    for lines in filter(None, paragraphs):
        starts = [place for place, (_, line) in enumerate(lines) if _TIMING.match(line)]
        has_stray_text = not starts or starts[0] > 1
        if has_stray_text and not _NOT_A_CUE.match(lines[0][1]):
            yield lines[lines[0][1].isdecimal() and len(lines) > 1 :]
        for start, end in pairwise([*starts, len(lines)]):
            yield lines[start : end - (end < len(lines) and lines[end - 1][1].isdecimal())]


def _times(timing: str) -> tuple[float, float] | None:
    import webvtt
    from webvtt.errors import MalformedCaptionError

    try:
        (cue,) = webvtt.from_string(f"WEBVTT\n\n{timing.replace(',', '.')}\ntext\n").captions
    except (MalformedCaptionError, ValueError):
        return None
    start, end = (
        (((hours * 60 + minutes) * 60 + seconds) * 1000 + thousandths) / 1000
        for hours, minutes, seconds, thousandths in (
            cue.start_time.to_tuple(),
            cue.end_time.to_tuple(),
        )
    )
    return start, end


def _plain(text: str) -> str:
    return " ".join(html.unescape(_MARKUP.sub("", _BREAK.sub(" ", text))).split())
