"""Telephone numbers: digit by digit, with a pause between groups."""

import re

from voicekit.text.numerals import digits
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import either, say

# Each x stands for a digit.
_NATIONAL = (
    r"(?:0x{2,7}|\(0x{2,7}\))[ -](?:x{3,4}[ -]x{3,4}|x{5,8})",
    r"0x{10}",
    r"x{3,4}/x{3}-x{3,4}",
    r"(?:1-)?x{3}-x{3}-x{3,4}",
    r"x{3}\.x{3}\.x{4}",
    r"\(x{3}\) ?x{3}[ -]x{4}",
    r"\(x{1,3}\)(?:[-.]x{3,4}){2,3}",
    r"(?=[-0123456789]{13})x{1,8}(?:-x{1,8}){3,6}",  # book and account numbers are read alike
)
_INTERNATIONAL = r"(?:\+|00)(?:x{1,3}|\(x{1,3}\))[ -]?(?:\(?x{1,8}\)?[ ./-]?){0,5}x{2,8}"
_LABELS = {"tel": "telephone", "mob": "mobile"}
_LABEL = re.compile(r"(?i)\b(?:tel|mob|phone|telephone|mobile|fax|call)\.?:? ?$")


def _groups(match: Match) -> list[Piece]:
    pieces: list[Piece] = []
    for group in re.finditer(r"(\+\(?)?([0-9]+)", match[0]):
        start, end = (match.start() + place for place in group.span())
        if pieces:
            pieces.append(Piece(pieces[-1].end, start, "pause"))
        ways = digits(group[2])
        if group[2] in ("800", "0800"):
            ways = either((ways, 0.7), ("oh " * (group[2][0] == "0") + "eight hundred", 0.3))
        pieces.append(spoken(start, end, say("plus" if group[1] else "", ways)))
    return pieces


@rule(f"(?:{'|'.join(_NATIONAL)})(?!x|[.,]x)".replace("x", "[0-9]"))
def national(scanner: Scanner, match: Match) -> list[Piece] | None:
    return _groups(match)


@rule(f"{_INTERNATIONAL}(?!x|[.,]x)".replace("x", "[0-9]"))
def international(scanner: Scanner, match: Match) -> list[Piece] | None:
    is_sum = scanner.character(match.start() - 1).isdigit()
    return _groups(match) if sum(map(str.isdigit, match[0])) >= 8 and not is_sum else None


@rule(r"[0-9]{3,5}(?:[ -][0-9]{3,6}){1,2}(?![0-9])|[0-9]{6,11}(?![0-9])")
def local(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Digits that are a telephone number only where a word says so, or in the American form."""
    labelled = _LABEL.search(scanner.text, max(0, match.start() - 12), match.start())
    american = scanner.american and re.fullmatch("[0-9]{3}-[0-9]{4}(?<!00)", match[0])
    return _groups(match) if labelled or american else None


@rule(r"(?i)(tel|mob)\.?(?=:? ?[+(]{0,2}[0-9][-0-9 ()./]{6})")
def label(scanner: Scanner, match: Match) -> list[Piece] | None:
    return [spoken(*match.span(), _LABELS[match[1].lower()])]


RULES = (label, international, national, local)
