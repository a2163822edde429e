"""Words: plain, in capitals, hyphenated, and initials."""

import re

from voicekit.text.clipped import clipped, fragment
from voicekit.text.grammar import is_function_word
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.spelling import has_vowel, unknown_word
from voicekit.text.ways import Ways, either, ranked, say, spell

# No word is longer. The guesser's time need not be linear, so a longer run is read in parts.
LONGEST = 64

_LETTERS = rf"[A-Za-z]{{1,{LONGEST}}}+"
_WORD = rf"{_LETTERS}(?:'[A-Za-z]{{1,20}}+){{0,3}}+"
_PARTS = re.compile(r"(?:Ma?c)?[A-Z]?[a-z']+|[A-Z]+(?:'?s)?(?![a-z])")
_PREFIXES = ("to", "co", "e", "pre", "de", "bi", "mid", "non", "un", "semi", "anti")


@rule(r"(?:[A-Za-z]\.){1,12}[A-Za-z](?![A-Za-z])('s)?|[A-Z](?=\. ?[A-Z])")
def initials(scanner: Scanner, match: Match) -> list[Piece] | None:
    start, end = match.span()
    if match[1]:
        return [spoken(start, end, spell(match[0][:-2]) + "'s")]
    before = scanner.previous()
    if match[0] == "I" and before and not before.istitle() and before[-1] != ".":
        return None  # "So do I. Tom does not."
    next_is_initial = scanner.character(end + 3) == "." or scanner.character(end + 2) == "."
    end = end + 1 if next_is_initial and scanner.character(end) == "." else end
    return [spoken(start, scanner.past_dot(end, before_name=True), spell(match[0]))]


@rule(rf"{_WORD}(?:-{_WORD}){{1,5}}+")
def compound(scanner: Scanner, match: Match) -> list[Piece] | None:
    """The longest hyphenated word that the lexicon has. Other parts are read one by one."""
    start, parts = match.start(), match[0].lower().split("-")
    for count in range(len(parts), 1, -1):
        if (written := "-".join(parts[:count])) in scanner.lexicon:
            return [spoken(start, start + len(written), written)]
    head, tail = parts[:2]
    if head in _PREFIXES and head + tail in scanner.lexicon:
        return [spoken(start, start + len(head + tail) + 1, head + tail)]
    if tail.startswith(head) and not has_vowel(head) and head not in ("t", "x"):
        return [fragment(scanner, start, start + len(head) + 1, tail)]  # b-but
    return None


def _letter(scanner: Scanner, start: int) -> Ways:
    written, before, after = scanner.text[start], scanner.previous(), scanner.character(start + 1)
    letter = written.upper()
    if letter not in "AI":
        return say(letter)
    in_code = after.isdigit() or scanner.character(start - 1).isdigit()
    if in_code or after == "&" or before == "&":
        return say(letter)
    stands_out = written == "A" and scanner.mixed_case and (before or after == "-")
    if stands_out and not (before.istitle() and scanner.following(start + 1).istitle()):
        return either((letter, 0.9), ("a", 0.1))
    return say(written.lower())


def _known(scanner: Scanner, written: str, start: int) -> Ways:
    """A word of the lexicon is spelled only if no such word can stand there: "the US"."""
    word = written.lower()
    if not (written.isupper() and len(word) <= 4 and word.isalpha()):
        return say(word)
    in_code = scanner.character(start + len(word)).isdigit() and len(word) == 2
    out_of_place = scanner.previous().lower() in ("the", "an", "a") and is_function_word(word)
    if in_code or (out_of_place and scanner.mixed_case):
        return ranked(spell(word), word)
    return either((word, 0.7), (spell(word), 0.3 * scanner.mixed_case))


def _unknown(scanner: Scanner, written: str, start: int) -> Ways:
    word = written.lower()
    for run in (r"\1\1", r"\1") if re.search(r"(.)\1\1", word) else ():  # sooo, hmmm
        if word != "www" and (short := re.sub(r"(.)\1\1+", run, word)) in scanner.lexicon:
            return either((short, 1), (spell(word), 4 * (len(short) < 3 and written.isupper())))
    if plural := re.fullmatch(r"([A-Z]{2,})(?:'[sS]|s)|([A-Z])'s", written):
        stem = plural[1] or plural[2]
        ways = _ways(scanner, stem, start) if plural[1] else say(stem)
        return {f"{way}'s": probability for way, probability in ways.items()}
    parts = _PARTS.findall(written)
    if len(parts) > 1 and "'" not in written[:2] and "".join(parts) == written:  # iPlayer
        return say(*(_ways(scanner, part, -2) if len(part) > 1 else spell(part) for part in parts))
    end = start + len(word)
    in_code = scanner.character(start - 1).isdigit() or scanner.character(end).isdigit()
    capitals = written.isupper() and (scanner.mixed_case or len(word) < 5)
    return unknown_word(word, capitals=capitals or in_code)


def _ways(scanner: Scanner, written: str, start: int) -> Ways:
    if written in scanner.lexicon:
        return _known(scanner, written, start)
    return _unknown(scanner, written, start)


@rule(rf"('?)({_WORD})(')?")
def word(scanner: Scanner, match: Match) -> list[Piece] | None:
    if (match[1] or match[3]) and (piece := clipped(scanner, match)):
        return [piece]
    if match[1]:
        return None  # an opening quotation mark
    start, end = match.span(2)
    written = match[2]
    if scanner.character(end) == "-" and scanner.character(end + 1) in ' ,.?!"\n\t':
        return [fragment(scanner, start, end + 1, scanner.following(end + 1))]
    accented = scanner.as_written(start, end)
    if not accented.isascii() and accented in scanner.lexicon:
        return [spoken(start, end, accented)]
    ways = _letter(scanner, start) if len(written) == 1 else _ways(scanner, written, start)
    return [spoken(start, end, ways)]


RULES = (initials, compound, word)
