"""Noises, unclear speech and pauses, as transcribers note them."""

import re

from voicekit.text.conventions import CODES, EMPHASISED, PAUSES, SOURCES
from voicekit.text.grammar import is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule

_CLOSING = {"[": "]", "<": ">", "{": "}", "(": ")", "*": "*", "/": "/", "((": "))", "++": "++"}
_CLOSING |= {"[[": "]]", "**": "**"}
# A time or a length beside the note: [inaudible 00:01:23], (pause 0.52 s).
_TIME = re.compile(r"(?:\b(?:at|for) )?[0-9][0-9:.,]*(?: ?(?:m?s|sec(?:ond)?s?)\b)?")
_DEGREES = {"long", "short", "brief", "medium", "loud", "soft", "heavy", "deep", "clears"}


def _stems(words: list[str]) -> set[str]:
    endings = ("", "s", "es", "ing")
    stems = {word.removesuffix(ending) for word in words for ending in endings}
    for stem in (word[:-3] for word in words if word.endswith("ing")):
        stems |= {f"{stem}e", stem[:-1]}  # chuckling, sobbing
    return stems | {" ".join(words)}


@rule(r"(\(\(|\[\[|\+\+|\*\*|[\[<({*/])/?([-A-Za-z0-9_ :.,=!?%]{1,60}+)")
def note(scanner: Scanner, match: Match) -> list[Piece] | None:
    """`[laugh]`, `{BR}`, `<noise>` and `(pause 0.5)`. Other words in brackets are read."""
    bracket, inside, end = match[1], match[2].strip(), match.end()
    end += bracket == "<" and scanner.character(end) == "/"
    if not scanner.text.startswith(_CLOSING[bracket], end):
        return None
    span = match.start(), end + len(bracket)
    if bracket == "/" and (scanner.character(span[0] - 1) + scanner.character(span[1])).strip(
        " .,"
    ):
        return None  # light/noise/heat
    # Round brackets, asterisks and slashes are common in prose, so the note must be all they hold.
    is_prose = bracket in ("(", "*", "**", "/")
    words = re.findall("[a-z]+", _TIME.sub(" ", inside.lower()))
    core = [word for word in words if word not in _DEGREES]
    if not words or len(words) > 4 or (is_prose and len(core) > 1):
        return None
    if inside in CODES and not is_prose:
        return [Piece(*span, "noise")]
    is_pause = core in (["pause"], ["pauses"], ["silence"]) and "*" not in bracket
    is_code = not is_prose and inside.lower() in PAUSES and (len(inside) > 1 or bracket == "<")
    if is_pause or is_code:
        return [Piece(*span, "pause")]
    stems = _stems(words) - (EMPHASISED if "*" in bracket and len(words) == 1 else set())
    is_noise = not stems.isdisjoint(scanner.abbreviations.noises)
    # An editor's words start as a phrase does: "[the phone company] said".
    is_source = not (is_prose or is_in(words[0], "determiner") or stems.isdisjoint(SOURCES))
    is_tag = bracket in ("<", "++") and re.fullmatch("[A-Za-z][-A-Za-z_]+", inside)
    is_unclear = words[0] == "unclear" and "*" not in bracket
    is_crossed = re.fullmatch("x{3,}", inside.lower())
    if is_noise or is_source or is_tag or is_unclear or is_crossed:
        return [Piece(*span, "noise")]
    return None


@rule(r"\(\([ ?]{0,9}\)\)|\[\?{1,9}\]|\(\?{2,9}\)|\( {1,30}\)|&=[A-Za-z][A-Za-z:_]{0,40}|[♪♫]++")
def wordless(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Speech that the transcriber could not make out, an event in CHAT's notation, or music."""
    return [Piece(*match.span(), "noise")]


@rule(r"(?:x{3,9}|yyy|X{3,9})(?![A-Za-z0-9])", needs="xyX")
def crosses(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Unclear speech, unless it is thirty: "Chapter XXX", "Super Bowl XXX"."""
    before = scanner.previous()
    after_name = match[0].isupper() and before.istitle() and bool(scanner.previous(2))
    if len(match[0]) == 3 and (after_name or is_in(before.lower(), "numbered")):
        return None
    return [Piece(*match.span(), "noise")]


RULES = (wordless, note, crosses)
