"""Punctuation, symbols, and whatever else is left."""

from voicekit.text.scanner import Match, Piece, Scanner, rule, silent, spoken
from voicekit.text.ways import ranked


@rule(r"[.!?]++|[,;:()\[\]{}\"—–•·¡¿]|--++|([*=_~#^])\1{2,}+")
def punctuation(scanner: Scanner, match: Match) -> list[Piece] | None:
    start, end = match.span()
    if start in scanner.left_out:
        return [Piece(start, scanner.left_out[start], "unreadable")]
    inside_word = scanner.character(start - 1).isalpha() and scanner.character(end).isalpha()
    if match[0] == "–" and inside_word:
        return [silent(start, end)]
    ends_sentence = match[0] == "." or "!" in match[0] or "?" in match[0]
    return [Piece(start, end, "pause", role="full stop" if ends_sentence else "")]


@rule("[-'_]", needs="-'_")
def joiner(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A hyphen, which is a dash between spaces; a single quotation mark; _emphasis_."""
    start, end = match.span()
    before, after = scanner.character(start - 1), scanner.character(end)
    if match[0] == "_":
        return None if before.isalnum() == after.isalnum() else [silent(start, end)]
    if match[0] == "-":
        is_dash = after.isspace() or before.isspace()
        return [Piece(start, end, "pause") if is_dash else silent(start, end)]
    if before.isalnum() and (after.isalnum() or not scanner.in_single_quotes):
        return [silent(start, end)]
    scanner.in_single_quotes = after.isalnum()
    return [Piece(start, end, "pause")]


@rule(r"[^\W\x00-\x7f]{2,64}")
def other_script(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A word in another alphabet, which only the user's lexicon can give."""
    if not match[0].isalpha():
        return None
    word = scanner.as_written(*match.span())
    is_known = word in scanner.lexicon
    return [spoken(*match.span(), word) if is_known else Piece(*match.span(), "unreadable")]


@rule(r"\S")
def symbol(scanner: Scanner, match: Match) -> list[Piece] | None:
    for end, meanings in scanner.abbreviations.find(scanner.text, match.start()):
        if readings := meanings.get("symbols"):
            return [spoken(match.start(), end, ranked(*readings))]
    return [Piece(*match.span(), "unreadable")]


RULES = (punctuation, joiner, other_script, symbol)
