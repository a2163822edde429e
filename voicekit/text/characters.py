"""Folding typographic and accented characters to plain ones, and tracing them back."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

_PLAIN = {
    character: plain
    for plain, characters in {
        "'": "‘’‚‛ʼʻ′´`‹›",
        '"': "“”„‟″«»",
        "-": "‐‑‒−",
        "—": "―",
        "...": "…",
        " ": "\u200b",
        "/": "⁄∕",
        "°": "º˚",
        "°C": "℃",
        "°F": "℉",
    }.items()
    for character in characters
}

_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥", "·": "."}
# An HTML entity, perhaps escaped twice; a tag that formats part of a word; or one of those signs.
_ESCAPE = re.compile(
    r"&(?:amp;)?#?[A-Za-z0-9]{2,8};|(?<=[A-Za-z])</?(?:[biu]|em|strong)>(?=[A-Za-z]|'[a-z])"
    r"|(?<=[\w ])[!<>]=(?=[\w .-])|(?<=[0-9])·(?=[0-9])"
)


class Folded(NamedTuple):
    text: str
    starts: Sequence[int]
    """Where each character of `text` starts in the original."""
    ends: Sequence[int]


@lru_cache(maxsize=4096)
def _fold(character: str) -> str:
    category = unicodedata.category(character)
    if character in _PLAIN:
        return _PLAIN[character]
    if category == "Cf":  # soft hyphens, joiners and direction marks have no sound
        return ""
    if category == "Zs":
        return " "
    if category == "Nd":
        return str(unicodedata.decimal(character))
    form = unicodedata.decomposition(character)
    parts = unicodedata.normalize("NFKD", character)
    if form.startswith("<fraction>"):
        return " " + parts.replace("⁄", "/")
    if category in ("Lu", "Ll", "Lt", "Nl") or form.startswith(("<wide>", "<sub>")):
        base = "".join(part for part in parts if not unicodedata.combining(part))
        # Letters such as ø and ß. Phonetic letters come after these, and are not guessed at.
        if "\x7f" < base < "\u0250":
            from anyascii import anyascii

            letters = anyascii(character)
            return letters if letters.isalpha() else character
        return base if base.isascii() or len(base) == 1 else character
    return character


def _characters(text: str) -> Iterator[tuple[str, int, int]]:
    """Each character with its start and end. An entity such as `&apos;` is one character."""
    place = 0
    for match in (*_ESCAPE.finditer(text), None):
        for at in range(place, match.start() if match else len(text)):
            yield text[at], at, at + 1
        if match:
            from html import unescape

            meant = unescape(match[0].replace("&amp;", "&") if match[0] != "&amp;" else "&")
            meant = _SIGNS.get(match[0], meant)
            if match[0][0] == "<" and len(meant) > 1:
                place = match.end()
            elif len(meant) == 1:
                yield meant, *match.span()
                place = match.end()
            else:
                place = match.start()


def fold(text: str) -> Folded:
    if text.isascii() and not _ESCAPE.search(text):
        return Folded(text, range(len(text)), range(1, len(text) + 1))
    plain: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for character, start, end in _characters(text):
        is_accent = plain and plain[-1].isalpha() and unicodedata.combining(character)
        folded = "" if is_accent else _fold(character)
        plain += folded
        starts += [start] * len(folded)
        ends += [end] * len(folded)
        if is_accent:
            ends[-1] = end
    return Folded("".join(plain), starts, ends)
