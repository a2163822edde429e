"""Words: plain, in capitals, hyphenated, and initials."""

import re

from voicekit.text.clipped import clipped, fragment
from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.spelling import has_vowel, unknown_word
from voicekit.text.ways import Ways, either, ranked, say, spell

# No word is longer, so a longer run of letters is reported, not guessed at.
LONGEST = 64

_LETTERS = rf"[A-Za-z]{{1,{LONGEST}}}+(?![A-Za-z])"
_WORD = rf"{_LETTERS}(?:'[A-Za-z]{{1,20}}+(?![A-Za-z])){{0,3}}+"
_PARTS = r"(?:Ma?c)?[A-Z]?[a-z']+|[A-Z]+(?:'?s)?(?![a-z])"
_DRAWL = r"(.)\1\1+"
_PREFIXES = ("co", "e", "pre", "de", "bi", "mid", "non", "un", "semi", "anti")


@rule(rf"[A-Za-z]{{{LONGEST + 1},}}")
def overlong(scanner: Scanner, match: Match) -> list[Piece] | None:
    return [Piece(*match.span(), "unreadable")]


@rule(r"(?:[A-Za-z]\.){1,12}[A-Za-z](?![A-Za-z])('s)?|[A-Z](?=\. ?[A-Z])", needs=".")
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


@rule(rf"{_WORD}(?:-{_WORD}){{1,5}}+", needs="-")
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


def _is_initialism(scanner: Scanner, word: str, start: int) -> bool:
    """Whether a word of the lexicon, in capitals, is out of place as that word: "the US"."""
    end, before = start + len(word), scanner.previous().lower()
    if not scanner.stands_out(end):
        is_by_number = len(word) == 2 and scanner.after_number and not is_function_word(word)
        return is_by_number or (word in ("us", "it", "who") and before == "the")
    if not is_function_word(word):
        by_number = scanner.after_number or scanner.text[end + 1 : end + 2].isdigit()
        return len(word) == 2 and (by_number or not is_in(word, "exclaimed"))  # my ID, in LA
    if word not in ("us", "it", "who"):
        return before in ("the", "a", "an") and word != "no"
    after = scanner.tags(scanner.following(end))
    is_object = not is_in(before, "determiner") and scanner.tags(before) & {"VB", "VBD", "VBZ"}
    if is_object or (word != "us" and after & {"VBZ", "VBD", "MD"} and before != "the"):
        return False
    return word == "us" or bool(after & {"NN", "NNS"}) or before in ("the", "a", "an", "in")


def _known(scanner: Scanner, written: str, start: int) -> Ways:
    word, end = written.lower(), start + len(written)
    if not (written.isupper() and len(word) <= 4 and word.isalpha()):
        return say(word)
    if scanner.lexicon.is_added(word):
        return either((word, 0.9), (spell(word), 0.1))
    in_code = len(word) == 2 and (scanner.character(end).isdigit() or scanner.character(end) == "&")
    if in_code or (scanner.mixed_case and _is_initialism(scanner, word, start)):
        return ranked(spell(word), word)
    return either((word, 0.7), (spell(word), 0.3 * scanner.mixed_case))


def _undrawled(scanner: Scanner, word: str) -> str:
    """The commonest word of which this is a drawn-out form: sooo, hmmmm."""
    if not re.search(_DRAWL, word) or word == "www":
        return ""
    forms = (re.sub(_DRAWL, run, word) for run in (r"\1\1", r"\1"))
    entries = [entry for form in forms if len(form) > 1 for entry in scanner.lexicon.lookup(form)]
    return max(entries, key=lambda entry: entry.frequency).word if entries else ""


def _unknown(scanner: Scanner, written: str, start: int) -> Ways:
    word = written.lower()
    if short := _undrawled(scanner, word):
        return either((short, 1), (spell(word), 4 * (len(word) < 5 and written.isupper())))
    if plural := re.fullmatch(r"([A-Z][A-Za-z]*[A-Z])(?:'[sS]|s)|([A-Z])'s", written):
        stem = plural[1] or plural[2]
        ways = _ways(scanner, stem, start) if plural[1] else say(stem)
        return {f"{way}'s": probability for way, probability in ways.items()}
    parts = re.findall(_PARTS, written)
    if len(parts) > 1 and "'" not in written[:2] and "".join(parts) == written:  # iPlayer
        return say(*(_part(scanner, part) for part in parts))
    end = start + len(word)
    in_code = scanner.character(start - 1).isdigit() or scanner.character(end).isdigit()
    # Capitals mark an acronym among small letters, or alone.
    capitals = written.isupper() and (scanner.mixed_case or len(scanner.text) < 8)
    in_code &= written.isupper() or len(word) <= 4
    return unknown_word(word, capitals=capitals or in_code)


def _part(scanner: Scanner, written: str) -> Ways:
    """One of the parts into which capitals divide a word."""
    word = written.lower()
    if len(word) == 2 and not written.isupper() and word[1] in "aeiouy":  # the Py of NumPy
        return either((word, 0.7), (spell(word), 0.3))
    if (len(word) < 3 and not is_function_word(word)) or len(word) == 1:
        return say(spell(written))
    return say(word) if word in scanner.lexicon else unknown_word(word, capitals=written.isupper())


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
    return [spoken(start, end, ways)._replace(is_capitalised=_is_capitalised(scanner, written))]


def _is_capitalised(scanner: Scanner, written: str) -> bool:
    """The first word of a sentence or a quotation has a capital anyway, as a heading's words do."""
    if not (written[0].isupper() and written[1:2].islower() and scanner.pieces):
        return False
    last = scanner.pieces[-1]
    if "\n" in scanner.text[last.end : last.end + 3] or scanner.is_heading:
        return False
    return last.kind == "word" or scanner.text[last.start : last.end] in (",", ";", "(")


RULES = (overlong, initials, compound, word)
