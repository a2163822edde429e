"""Whether an abbreviation is meant, and which: St John or Main St, a gal or Gen Smith."""

import re

from voicekit.text.abbreviations import Meanings, counted
from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.spelling import has_vowel
from voicekit.text.ways import Ways, either, ranked, spell

POWERS = ("²", "³")
_NUMBER = re.compile(r"\s?(?:[0-9][0-9,]{0,12}|[IVX]{2,6}\b)")
_PLACES = {
    "Co": ("county", "co"),
    "N": ("north", "N"),
    "S": ("south", "S"),
    "E": ("east", "E"),
    "W": ("west", "W"),
}
_YEAR = re.compile("(?:1[0-9]|20)[0-9]{2}")


def _likeness_to_name(scanner: Scanner, word: str) -> int:
    """0 for no name, 1 for a word that may be one, 2 for a word that the lexicon knows as one."""
    if not word or (len(word) > 1 and is_function_word(word.lower())):
        return 0
    tags = scanner.tags(word)
    is_name = "NNP" in tags or word not in scanner.lexicon
    if scanner.mixed_case:
        return (1 + is_name) * (word[0].isupper() or word[0].isdigit())
    return int(is_name)


def _is_word(scanner: Scanner, written: str) -> bool:
    return written in scanner.lexicon and (written.islower() or has_vowel(written))


def _ends_sentence(scanner: Scanner, start: int, end: int) -> bool:
    """Whether a word and its dot before a number are only that, as in "said no. 10 men left"."""
    word, before = scanner.text[start : end - 1], scanner.previous().lower()
    if scanner.text[end - 1 : end + 1] != ". " or len(word) == 1 or word not in scanner.lexicon:
        return False
    if word.istitle() or not has_vowel(word) or not (number := _NUMBER.match(scanner.text, end)):
        return False
    if is_in(before, "answering"):
        return True
    if before in ("see", "the") or is_in(before, "preposition"):
        return False
    after = scanner.following(number.end())
    counts = scanner.is_plural(after) or after.lower() in ("more", "of", "were", "percent")
    return counts and bool(before)


def _likeness_to_street(scanner: Scanner) -> int:
    """As `_likeness_to_name`, for what stands before "St" or "Ltd"."""
    before = scanner.previous(2 if scanner.previous() in ("&", "and") else 1)
    if scanner.role == "title" or before.isdigit() or is_in(before.lower(), "calendar"):
        return 0
    # A capital at the start of a sentence shows no name: "Ask Dr No".
    entries = scanner.lexicon.lookup(before)
    is_verb = bool(entries) and entries[0].pos.startswith("VB") and "NNP" not in entries[0].tags
    return 0 if is_verb and not scanner.previous(2) else _likeness_to_name(scanner, before)


def _is_address(scanner: Scanner, has_dot: bool) -> bool:
    """Whether the name before is a street's, as in "12 High St" and "along Baker St."."""
    opener = next((w for w in map(scanner.previous, (2, 3, 4)) if not w.istitle()), "")
    is_house = opener[:1].isdigit() and len(opener) < 6 and not _YEAR.fullmatch(opener)
    return is_house or (has_dot and is_in(opener.lower(), "along"))


def _by_context(scanner: Scanner, start: int, end: int, meanings: Meanings) -> str | None:
    """The table whose place the abbreviation is in."""
    written = scanner.text[start:end]
    has_dot = scanner.character(end) == "."
    if "before_number" in meanings and _NUMBER.match(scanner.text, end + has_dot):
        is_roman = not scanner.text[end + has_dot : end + has_dot + 2].strip()[:1].isdigit()
        if not is_roman or (written.lower() not in ("no", "no.") and len(written) > 2):
            return "before_number"
    if scanner.character(end) in POWERS and "units" in meanings:
        return "units"
    following = scanner.following(end + has_dot)
    name_before = _likeness_to_street(scanner) if "after_name" in meanings else 0
    name_after = _likeness_to_name(scanner, following) if "before_name" in meanings else 0
    if len(written) == 2 and written[1] == ".":  # "Roe v. Wade", but "Mr V. T. Lee"
        is_initial = scanner.role == "title" or len(following) == 1 or not scanner.previous()
        if is_initial or (written.isupper() and scanner.mixed_case):
            return None
    # An ordinary word needs more than a name beside it: "the gen. Tom knew", "rev Tom's engine".
    if written in scanner.lexicon and not written.istitle():
        if is_function_word(scanner.previous().lower()) and scanner.mixed_case:
            name_after = 0
        if not scanner.mixed_case and not has_dot:
            name_before = name_after = 0
    if name_before and name_after:
        # "Oxford St. Station" has its name before, and "Bury St Edmunds" after.
        is_street = _is_address(scanner, has_dot) or name_before > name_after
        return "after_name" if is_street else "before_name"
    return "before_name" if name_after else "after_name" if name_before else None


def _without_context(scanner: Scanner, start: int, end: int, meanings: Meanings) -> Ways | None:
    written = scanner.text[start:end]
    order = ("anywhere", "after_name", "units", "before_name", "currencies")
    tables = [table for table in order if table in meanings]
    if not tables or (tables[0] != "anywhere" and len(written.rstrip(".")) == 1):
        return None
    may_be_name = written.istitle() and has_vowel(written) and scanner.character(end) != "."
    if tables[0] != "anywhere" and (may_be_name or not written[-1].isalpha()):
        return None
    one = tables[0] == "currencies" or scanner.previous().lower() in ("one", "a", "an", "per")
    ways = ranked(*(counted(meanings[table], one=one) for table in tables))
    if _is_word(scanner, written) and written.isalpha():
        if tables[0] != "anywhere":
            return None
        if written.islower() and scanner.character(end) != ".":
            return either((written, 0.7), (ways, 0.3))
    in_capitals = written.isupper() and written.isalpha() and scanner.mixed_case
    is_short = len(written) == 2 or (len(written) == 3 and scanner.stands_out(end))
    if in_capitals and is_short and tables != ["currencies"]:
        return ranked(spell(written), ways)
    return ways


@rule(r"\S")
def abbreviation(scanner: Scanner, match: Match) -> list[Piece] | None:
    start = match.start()
    for end, meanings in scanner.abbreviations.find(scanner.text, start):
        mark, after = scanner.character(end), scanner.character(end + 1)
        if after.isalpha() and mark in "-'" and _is_word(scanner, scanner.text[start:end]):
            continue  # co-op, gal's
        if scanner.character(start - 1) == "&" and scanner.character(start - 2).isalpha():
            continue  # M&Ms
        if scanner.in_emphasis and scanner.text[end - 1] == "*":
            continue  # *A*
        if "currencies" in meanings and mark == " " and after.isdigit():
            continue  # read with its amount
        if table := _by_context(scanner, start, end, meanings):
            ways = counted(meanings[table], one=False)
            if table == "before_number" and _ends_sentence(scanner, start, end):
                word = scanner.text[start : end - 1].lower()
                return [spoken(start, end - 1, either((word, 0.85), (ways, 0.15)))]
            if "before_name" in meanings and "after_name" in meanings:
                other = meanings["after_name" if table == "before_name" else "before_name"]
                ways = either((ways, 0.9), (ranked(*other), 0.1))
            if (word := scanner.text[start:end].rstrip(".").lower()) in scanner.lexicon:
                ways = either((ways, 0.95), (word, 0.05))
        elif scanner.character(start - 1).isdigit() or scanner.character(end).isdigit():
            continue  # part of a code
        elif not (ways := _without_context(scanner, start, end, meanings) or {}):
            continue
        if scanner.following(end + 1) == "s" and scanner.character(end) == "'":
            return [spoken(start, end + 2, {f"{way}'s": p for way, p in ways.items()})]
        if table in ("before_name", "before_number"):
            end += scanner.character(end) == "."
        else:
            # A capital after "e.g." or in "Co. Ltd." starts no sentence.
            following = scanner.abbreviations.find(scanner.text, end + 2)
            in_name = any("after_name" in tables for _, tables in following)
            end = scanner.past_dot(end, before_name=in_name or "." in scanner.text[start:end])
        return [spoken(start, end, ways, "title" if table == "before_name" else "")]
    return None


@rule(r"(Co|[NSEW])(?:\. ?| )(?=([A-Z][a-z]{2,12}))")
def part_of_place(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "Co. Durham" and "S. Africa"."""
    if not is_in(match[2].lower(), "county" if match[1] == "Co" else "region"):
        return None
    ways = ranked(*_PLACES[match[1]])
    if match[1] == "N" and match[2] == "Ireland":
        ways = ranked("northern", ways)
    return [spoken(match.start(), match.start() + len(match[0].rstrip()), ways)]


@rule(r"No(?= [2-9] )")
def no_two(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "No 2 people agree", but not "the No 2 buses" or "No 10 officials"."""
    if scanner.previous() or not scanner.is_plural(scanner.following(match.end() + 2)):
        return None
    return [spoken(*match.span(), ranked("no", "number"))]


RULES = (part_of_place, no_two, abbreviation)
