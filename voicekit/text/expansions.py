"""Whether an abbreviation is meant, and which: St John or Main St, a gal or Gen Smith."""

from voicekit.text.abbreviations import Meanings, counted
from voicekit.text.grammar import is_function_word
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.spelling import has_vowel
from voicekit.text.ways import Ways, either, ranked, spell

POWERS = ("²", "³")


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


def _by_context(scanner: Scanner, start: int, end: int, meanings: Meanings) -> str | None:
    """The table whose place the abbreviation is in."""
    written = scanner.text[start:end]
    has_dot = scanner.character(end) == "."
    after = scanner.text[end + has_dot : end + has_dot + 2].lstrip()
    if "before_number" in meanings and after[:1].isdigit():
        return "before_number"
    if scanner.character(end) in POWERS and "units" in meanings:
        return "units"
    before = scanner.previous(2 if scanner.previous() in ("&", "and") else 1)
    name_before = _likeness_to_name(scanner, before)
    name_before *= "after_name" in meanings and scanner.role != "title"
    name_after = _likeness_to_name(scanner, scanner.following(end + has_dot))
    name_after *= "before_name" in meanings
    # An ordinary word needs more than a name beside it: "the gen. Tom knew", "rev Tom's engine".
    if written in scanner.lexicon and not written.istitle():
        if is_function_word(before.lower()) and scanner.mixed_case:
            name_after = 0
        if not scanner.mixed_case and not has_dot:
            name_before = name_after = 0
    if name_before and name_after and not before.isdigit():  # not "14 St. John's Road"
        # A capital at the start of a sentence shows no name: "Visit St Paul".
        inside = bool(scanner.previous(2)) or not scanner.tags(before) & {"VB", "JJ", "UH"}
        return "after_name" if inside and name_before + has_dot > name_after else "before_name"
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
    if written.isupper() and len(written) == 2 and scanner.mixed_case and tables != ["currencies"]:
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
        if "currencies" in meanings and mark == " " and after.isdigit():
            continue  # read with its amount
        if table := _by_context(scanner, start, end, meanings):
            ways = counted(meanings[table], one=False)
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


RULES = (abbreviation,)
