"""Folding typographic and accented characters to plain ones, and tracing them back."""

import unicodedata
from collections.abc import Sequence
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


def fold(text: str) -> Folded:
    if text.isascii():
        return Folded(text, range(len(text)), range(1, len(text) + 1))
    plain: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for place, character in enumerate(text):
        is_accent = plain and plain[-1].isalpha() and unicodedata.combining(character)
        folded = "" if is_accent else _fold(character)
        plain += folded
        starts += [place] * len(folded)
        ends += [place + 1] * len(folded)
        if is_accent:
            ends[-1] = place + 1
    return Folded("".join(plain), starts, ends)
