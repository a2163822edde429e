"""Roman numerals, which only their context tells from letters."""

from voicekit.text import numerals
from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import either, ranked, spell

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")


def _is_pronoun(scanner: Scanner, end: int, ruler: bool) -> bool:
    """As in "I told James I would" and "Mark I think so", but not "Elizabeth I reigned"."""
    after, earlier = scanner.tags(scanner.following(end)), scanner.previous(2)
    if not after & {"VB", "VBP", "VBD", "MD", "RB"}:
        return False
    if not scanner.mixed_case:
        return True
    if ruler:
        return "VBD" not in after or (earlier.islower() and not is_function_word(earlier))
    return not earlier


def _is_initial(scanner: Scanner, end: int) -> bool:
    """As in "Robert I. Brown", but not "Charles I. The war" or "King George V. Mary"."""
    after = scanner.following(end + 1)
    if scanner.character(end) != "." or is_in(scanner.previous(2).lower(), "royal"):
        return False
    if len(after) == 1:
        return scanner.character(end + 3) == "."
    is_name = "NNP" in scanner.tags(after) or after not in scanner.lexicon
    return after[:1].isupper() and is_name and not is_function_word(after.lower())


@rule(r"(?=[IVX])(X{0,3})(I[VX]|V?I{0,3})('[sS])?(?![A-Za-z0-9']|-[A-Za-z])")
def roman(scanner: Scanner, match: Match) -> list[Piece] | None:
    written, before = match[1] + match[2], scanner.previous()
    if not written:
        return None
    number = 10 * len(match[1]) + _UNITS.index(match[2])
    counted, ruler = is_in(before.lower(), "numbered"), is_in(before.lower(), "ruler")
    if len(written) == 1:
        if not ((counted or ruler) and before[0].isupper()):
            return None
        if ruler and _is_initial(scanner, match.end()):
            ways = ranked(written, f"the {numerals.ordinal(number)}")
            return [spoken(match.start(), match.end() + 1, ways)]
    elif written in scanner.lexicon and not (counted or before.istitle() or ruler):
        return None
    after_name = scanner.mixed_case and before.istitle() and "NNP" in scanner.tags(before)
    as_ruler = 8 if ruler else 0.4 * (after_name and not counted)
    as_letters = 10 if written in ("X", "XX", "XXX") and not counted else 0.1
    if written == "I":
        as_letters = 30 if _is_pronoun(scanner, match.end(), ruler) else 0.5
    ways = either(
        (numerals.words(number), 1),
        (f"the {numerals.ordinal(number)}", as_ruler),
        ("i" if written == "I" else spell(written), as_letters),
    )
    return [spoken(*match.span(), {way + (match[3] or "").lower(): p for way, p in ways.items()})]


@rule(r"(?=[CLX]{2}|L[IV]|[ivx]{2})(?i:(C{0,3})(X[CL]|L?X{0,3})(I[VX]|V?I{0,3}))(?![A-Za-z0-9'])")
def counted_roman(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Larger numerals and those in small letters, only after a word such as "chapter"."""
    if not (match[0] and is_in(scanner.previous().lower(), "numbered")):
        return None
    hundreds, tens, units = (part.upper() for part in match.groups())
    number = 100 * len(hundreds) + 10 * _TENS.index(tens) + _UNITS.index(units)
    return [spoken(*match.span(), either((numerals.words(number), 1), (spell(match[0]), 0.1)))]


RULES = (roman, counted_roman)
