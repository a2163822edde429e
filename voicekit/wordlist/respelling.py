"""Spelling a word as it is to be said, for a speaker who reads no IPA."""

import re
import tomllib
from itertools import groupby
from pathlib import Path

from voicekit.accent import Accent, Node, Segment
from voicekit.phonology import KEYSYMBOLS

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_LETTERS: dict[str, str] = _TABLE["letters"]
_SOUNDED_H = re.compile(r"(?<![cgprstw])h(?=[aeiouy])", re.I)
_LAST_ING = re.compile(r"ing(?=s?$)")


def _letters(segment: Segment, accent: Accent) -> str:
    phone = accent.phones[segment.name]
    # A speaker makes a tap or a glottal stop from the letter that it stands for.
    if phone.features & {"tap", "glottal"} and segment.source in _LETTERS:
        return _LETTERS[segment.source]
    name = segment.name if KEYSYMBOLS.get(segment.name) == phone else phone.like
    for _ in KEYSYMBOLS:  # some are each other's nearest, so the search is bounded
        if name in _LETTERS:
            return _LETTERS[name]
        name = KEYSYMBOLS[name].like
    return name


def respelt(node: Node, accent: Accent) -> str:
    """In syllables, with the stressed one in capitals: "koh-AH-luh"."""
    syllables = []
    for (_, stress), segments in groupby(node.form.segments, lambda s: (s.syllable, s.stress)):
        text = "".join(_letters(segment, accent) for segment in segments)
        for pattern, replacement in _TABLE["mends"].items():
            text = re.sub(pattern, replacement, text)
        syllables.append(text.upper() if stress == 1 else text)
    return "-".join(syllables)


def with_apostrophes(text: str, node: Node) -> str | None:
    """As in 'ouse for a dropped h, and goin' for a dropped g. None if spelling cannot show it."""
    keys = node.word.entry.keys.split() if node.word.entry else []
    said = [segment.name for segment in node.form.segments]
    if keys.count("ng") > said.count("ng") and {"n", "n!"} & {*said[-2:]}:
        text = _LAST_ING.sub("in'", text)
    kept = sum(segment.source == "h" for segment in node.form.segments)
    if keys.count("h") > kept:
        text, count = _SOUNDED_H.subn("'", text)
        if kept or count != keys.count("h"):
            return None
    return text
