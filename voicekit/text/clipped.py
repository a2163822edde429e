"""Words that lack a part: 'em, goin', 'ouse, and fragments such as th-."""

import re

from voicekit.lexicon import Entry
from voicekit.lexicon.entry import GUESS
from voicekit.phonology import ALPHABET
from voicekit.text.scanner import Match, Piece, Scanner, spoken
from voicekit.text.spelling import has_vowel

_CLOSING_QUOTE = re.compile(r"[^']{0,200}+(?:'[a-z][^']{0,200}+){0,3}+(?<![ ])(?<!in)'")


def _derived(start: int, word: str, entries: tuple[Entry, ...], old: str, new: str) -> Piece:
    changed = tuple(
        entry._replace(word=word, keys=re.sub(old, new, entry.keys, count=1)) for entry in entries
    )
    return spoken(start, start + len(word), word)._replace(entries=changed)


def clipped(scanner: Scanner, match: Match) -> Piece | None:
    """A word with an apostrophe at either end, unless that is a quotation mark."""
    lexicon, start = scanner.lexicon, match.start()
    opening, stem, closing = match[1], match[2].lower(), match[3] or ""
    if opening:
        if closing and f"'{stem}'" in lexicon:
            return spoken(start, match.end(), f"'{stem}'")
        is_quoted = stem in lexicon and _CLOSING_QUOTE.match(scanner.text, match.end(2))
        if f"'{stem}" in lexicon and not (is_quoted and len(stem) > 3):
            return spoken(start, match.end(2), f"'{stem}")
        if not is_quoted and not scanner.tags(stem) - {"NNP", "FW"} and f"h{stem}" in lexicon:
            return _derived(start, f"'{stem}", lexicon.lookup(f"h{stem}"), r"(?<!\S)h ", "")
        return None
    if scanner.in_single_quotes and stem in lexicon and not scanner.following(match.end()):
        return None
    word = stem + closing
    if word in lexicon:
        return spoken(start, match.end(), word)
    in_quotes = scanner.in_single_quotes and stem in lexicon and not stem.endswith("in")
    if stem.endswith("in") and len(stem) > 4 and (stem not in lexicon or f"{stem}g" in lexicon):
        return _derived(start, word, lexicon.pronounce(f"{stem}g"), r"ng(?=\W*$)", "n")
    if stem.endswith("s") and not in_quotes:  # the dogs' dinner
        return _derived(start, word, lexicon.pronounce(stem), "^", "")
    return None


def fragment(scanner: Scanner, start: int, end: int, following: str) -> Piece:
    """A word broken off. Consonants sound as they do in the next word, if that starts with them."""
    letters = scanner.text[start : end - 1].lower()
    if has_vowel(letters) or "'" in letters:
        return spoken(start, end, letters)
    model = following if following.lower().startswith(letters) else f"{letters}at"
    coded = ALPHABET.encode(scanner.lexicon.pronounce(model)[0].keys)
    onset = []
    for phone in filter(None, map(ALPHABET.phones.get, coded)):
        if phone.is_vowel:
            break
        onset.append(phone.symbol)
    keys = " ".join(onset[: len(letters) + 1])
    word = f"{letters}-"
    forms = [f"{{ {keys} }}", f"{{ {keys} @ }}"] if keys else ["{ @ }"]
    entries = tuple(Entry(word, GUESS, "UH", form, f"{{{letters}}}", 0) for form in forms)
    return spoken(start, end, word)._replace(entries=scanner.lexicon.lookup(word) or entries)
