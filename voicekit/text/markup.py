"""Marks that are not said: time stamps, footnotes and emphasis."""

import re

from voicekit.text.grammar import is_in
from voicekit.text.numerals import words
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import either

_STAMP = r"(?:[0-9]{1,2}:){1,3}[0-9]{2}(?:[.,-][0-9]{1,3})?"
_STAMPS = rf"{_STAMP}(?: ?(?:-{{1,2}}>?|–) ?{_STAMP})?"
_CLOSED_SOON = re.compile(r"[^*\n]{0,300}(?<=[^\s*])\*(?![A-Za-z0-9])")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def _mark(match: Match) -> list[Piece]:
    return [Piece(*match.span(), "mark")]


@rule(
    r"\{\\[^{}]{1,200}+\}|\[(?:/{1,3}|[*+:%<>!][^\[\]]{0,60}+|(?i:sic|citation needed))\]",
    needs="{[",
)
def annotation(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A subtitle's `{\\an8}`, CHAT's `[//]` and `[: going to]`, and an editor's `[sic]`."""
    return _mark(match)


@rule(
    rf"\[ ?{_STAMPS} ?\]|<{_STAMP}>|\{{{_STAMP}\}}|#{_STAMP}#|(\( ?{_STAMPS} ?\)|{_STAMPS})",
    needs=":",
)
def time_stamp(scanner: Scanner, match: Match) -> list[Piece] | None:
    """With round brackets or none it may be a time of day, unless it looks like a player's."""
    is_players = re.match(r"\(? ?00?:[0-9]{2}:|.*-->|\( ?(?:00?:|[0-9]+:[0-9]+:)", match[0])
    if match[0][0].isdigit() and is_in(scanner.previous().lower(), "timing"):
        return None
    return _mark(match) if not match[1] or is_players else None


@rule(r"\[\^?([0-9]{1,3})(?: ?[-–,] ?[0-9]{1,3}){0,9}\]|\[(?:[a-z]|note [0-9]{1,3})\]", needs="[")
def footnote(scanner: Scanner, match: Match) -> list[Piece] | None:
    """It touches the word or the mark before it. `x[1]` is an index, and is read."""
    start = match.start()
    before = scanner.character(start - 1)
    if before.isspace() or (before.isalpha() and len(scanner.previous()) == 1):
        return None
    if not match[1]:
        return _mark(match)
    return [spoken(*match.span(), either(("", 0.95), (words(int(match[1])), 0.05)))]


@rule(f"[{_SUPERSCRIPTS}]++|[†‡]++")
def raised_footnote(scanner: Scanner, match: Match) -> list[Piece] | None:
    """After a word or a mark, but not in x², km² or 10³."""
    before = scanner.text[max(0, match.start() - 2) : match.start()]
    if match[0][0] in _SUPERSCRIPTS and not re.fullmatch(r"[A-Za-z]{2}|.[.,;:!?\"']", before):
        return None
    if power := {"²": "squared", "³": "cubed"}.get(match[0]):
        if any("units" in tables for _, tables in scanner.abbreviations.find(before, 0)):
            return None
        return [spoken(*match.span(), either(("", 0.7), (power, 0.3)))]
    return _mark(match)


@rule(r"\*{1,3}+|__(?!_)|~~(?!~)", needs="*_~")
def emphasis(scanner: Scanner, match: Match) -> list[Piece] | None:
    """`*word*` and `**some words**`, and the asterisk of a footnote. `2*3` and `A*` are read."""
    start, end = match.span()
    before, after = scanner.character(start - 1), scanner.character(end)
    opens = not before.isalnum() and not after.isspace()
    if opens and (len(match[0]) == 2 or _CLOSED_SOON.match(scanner.text, end)):
        scanner.in_emphasis = not scanner.in_emphasis or after.isalnum()
        return _mark(match)
    if before.isspace() or after.isalnum():
        return None
    was_open, scanner.in_emphasis = scanner.in_emphasis, False
    after_word = scanner.text[max(0, start - 2) : start].rstrip(".,!?").isalpha()
    return _mark(match) if was_open or (after_word and len(scanner.previous()) != 1) else None


@rule(r"(?:>{1,3}+|\*|#{1,6}+)(?= +[A-Za-z\[(])|>>(?!>| ?[0-9])", needs=">*#")
def margin(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A bullet, a heading or a quotation at the start of a line, or a caption's new speaker."""
    before = scanner.text[max(0, match.start() - 9) : match.start()].rstrip(" \t")
    starts_line = before[-1:] == "\n" or (not before and not scanner.pieces)
    return _mark(match) if starts_line or match[0] == ">>" else None


RULES = (annotation, time_stamp, footnote, raised_footnote, margin, emphasis)
