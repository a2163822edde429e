"""Digits that name a thing and do not count it: versions, references, scores and years."""

from voicekit.text import numerals
from voicekit.text.grammar import is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import either, first, ranked, say


def _label(scanner: Scanner) -> str:
    """The word before, as it is said: "figure" for "Fig."."""
    ways = scanner.pieces[-1].ways if scanner.pieces else None
    return first(ways).lower() if ways else ""


@rule(r"[0-9]{1,12}(?:\.[0-9]{1,12}){1,12}(?![0-9])", needs=".")
def version(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Version and section numbers, and network addresses. "Table 4.10" is no decimal."""
    numbers, label = match[0].split("."), _label(scanner)
    is_labelled = is_in(label, "versioned") or (
        label == "v" and scanner.pieces[-1].end == match.start()
    )
    if len(numbers) == 2 and not (is_labelled and len(numbers[1]) == 2):
        return None
    parts = [first(numerals.whole(part, scanner.american)) for part in numbers]
    is_address = len(parts) == 4 and not is_labelled and max(map(len, numbers)) > 1
    ways = ranked(
        *(f" {link} ".join(parts) for link in ("point", "dot")[:: -1 if is_address else 1])
    )
    if len(numbers) == 2:
        ways = ranked(ways, numerals.decimal(match[0], scanner.american))
    return [spoken(*match.span(), ways)]


@rule(r"[0-9]{3,12}(?![0-9]|[.,][0-9]|(?:st|nd|rd|th|s)\b)")
def reference(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Digit by digit in "BA2490", "order no. 517083" and "dial 999"."""
    label, length = _label(scanner), len(match[0])
    in_code = scanner.character(match.start() - 1).isalpha() and scanner.previous().isalpha()
    is_year = length == 4 and match[0][:2] in ("19", "20")
    is_dialled = is_in(label, "dialling") and not scanner.is_plural(scanner.following(match.end()))
    is_listed = is_in(label, "referring") and length > 4
    if not (is_dialled or is_listed or (in_code and length > 3 and not is_year)):
        return None
    whole = numerals.whole(match[0], scanner.american)
    return [spoken(*match.span(), either((numerals.digits(match[0]), 0.8), (whole, 0.2)), "number")]


@rule(r"([0-9]{1,3})[-–]([0-9]{1,3})(?![0-9%]|[-–.,/:][0-9])", needs="-–")
def score(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "won 3-1", "a 2-0 lead" and "50-50"."""
    beside = (scanner.previous(), scanner.following(match.end()))
    is_no_range = match[1] == match[2] or match[2] == "0"
    if not (is_no_range or any(is_in(word.lower(), "scoring") for word in beside)):
        return None
    if scanner.is_plural(beside[1]) and int(match[1]) < int(match[2]):
        return None  # lost 5-10 pounds
    nil = ranked("nothing", "zero", "oh") if scanner.american else ranked("nil", "love", "zero")
    one, other = (numerals.words(int(side)) if int(side) else nil for side in match.groups())
    return [spoken(*match.span(), say(one, ranked("", "to", "dash"), other))]


@rule(r"10(?!00)[0-9]{2}(?![0-9A-Za-z%]|[-–.,/][0-9])(?=( (?:A\.?D|B\.?C)\b)?)")
def early_year(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Before 1100, four digits are a year only where the words beside them say so."""
    is_dated = match[1] or _label(scanner) in ("in", "since", "year", "until", "a d")
    if not is_dated or scanner.is_plural(scanner.following(match.end())):
        return None
    number, american = int(match[0]), scanner.american
    ways = ranked(numerals.in_hundreds(number, american), numerals.cardinal(number, american))
    return [spoken(*match.span(), ways, "number")]


RULES = (version, score, reference, early_year)
