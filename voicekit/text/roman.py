"""Roman numerals, which only their context tells from letters."""

from voicekit.text import numerals
from voicekit.text.grammar import is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import either, spell

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


@rule(r"(?=[IVX])(X{0,3})(I[VX]|V?I{0,3})('[sS])?(?![A-Za-z0-9']|-[A-Za-z])")
def roman(scanner: Scanner, match: Match) -> list[Piece] | None:
    written, before = match[1] + match[2], scanner.previous()
    if not written:
        return None
    number = 10 * len(match[1]) + _UNITS.index(match[2])
    counted, ruler = is_in(before.lower(), "numbered"), is_in(before.lower(), "ruler")
    if len(written) == 1:
        # "the part I like", "I told James I would"
        is_pronoun = written == "I" and _is_verb_next(scanner, match.end())
        titled = counted and before.istitle() and bool(scanner.previous(2))
        if not ((counted or ruler) and before[0].isupper()) or (is_pronoun and not titled):
            return None
    elif written in scanner.lexicon and not (counted or before.istitle() or ruler):
        return None
    after_name = scanner.mixed_case and before.istitle() and "NNP" in scanner.tags(before)
    as_ruler = 8 if ruler else 0.4 * (after_name and not counted)
    as_letters = 2 if written in ("XX", "XXX") and not counted else 0.1
    ways = either(
        (numerals.words(number), 1),
        (f"the {numerals.ordinal(number)}", as_ruler),
        (spell(written), as_letters),
    )
    return [spoken(*match.span(), {way + (match[3] or "").lower(): p for way, p in ways.items()})]


def _is_verb_next(scanner: Scanner, place: int) -> bool:
    return bool(scanner.tags(scanner.following(place)) & {"VB", "VBP", "VBD", "MD", "RB"})


RULES = (roman,)
