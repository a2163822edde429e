"""Words that lack a part: 'em, goin', 'ouse, and fragments such as th-."""

import re

from voicekit.lexicon import Entry
from voicekit.lexicon.entry import GUESS
from voicekit.phonology import ALPHABET
from voicekit.phonology.alphabet import MORPHEME_MARKS
from voicekit.text.scanner import Match, Piece, Scanner, spoken
from voicekit.text.spelling import has_vowel

_GROUP = r"\(([^()/]*)/[^()]*\)"
_CLOSING_QUOTE = r"[^']*+(?:'[a-z][^']*+)*+(?<! )(?<!in)'"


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
        ahead = scanner.text[match.end(2) : match.end(2) + 400]
        if closing and f"'{stem}'" in lexicon:
            return spoken(start, match.end(), f"'{stem}'")
        is_quoted = stem in lexicon and re.match(_CLOSING_QUOTE, ahead)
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


def _beginning(keys: str, letters: str) -> str:
    """As much of a pronunciation as the first letters of its word spell."""
    *earlier, last = re.split("[aeiouy]+", letters)
    vowels, consonants = len(earlier), len(re.sub(r"(?<=[cgpstw])h|(?<=c)k|(.)(?=\1)", "", last))
    kept = []
    for token in re.sub(f"[{re.escape(MORPHEME_MARKS)}]", " ", keys).split():
        phones = list(filter(None, map(ALPHABET.phones.get, ALPHABET.encode(token))))
        is_vowel = any(phone.is_vowel for phone in phones)
        if not vowels and (is_vowel or not consonants):
            break
        kept.append(token)
        consonants -= bool(phones) and not vowels
        vowels -= is_vowel
    return " ".join(kept).rstrip(" .*~-")


def fragment(scanner: Scanner, start: int, end: int, following: str) -> Piece:
    """A word broken off. It sounds like the start of the next word, if it is spelled like that."""
    letters, following = scanner.text[start : end - 1].lower(), following.lower()
    is_restart = following.startswith(letters) and following != letters
    if not is_restart and (has_vowel(letters) or "'" in letters):
        return spoken(start, end, letters)
    word = f"{letters}-"
    keys = scanner.lexicon.pronounce(following if is_restart else f"{letters}at")[0].keys
    keys = _beginning(re.sub(_GROUP, r"\1", keys), letters) or "@"
    forms = [keys] if has_vowel(letters) else [keys, f"{keys} @"]
    entries = tuple(Entry(word, GUESS, "UH", f"{{ {form} }}", "", 0) for form in forms)
    return spoken(start, end, word)._replace(entries=scanner.lexicon.lookup(word) or entries)
