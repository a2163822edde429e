"""Entries as the lines of Festival's compiled lexicons."""

import re
import string
from collections import Counter
from collections.abc import Sequence
from operator import itemgetter

from voicekit.accent.citation import Forms
from voicekit.export.festival.rules import Spelling, listed
from voicekit.export.festival.text import respell
from voicekit.formats.scheme import quote
from voicekit.lexicon import Entry
from voicekit.phonology import Alphabet
from voicekit.phonology.alphabet import MORPHEME_MARKS, Memo

Line = tuple[str, str]
"""A headword, and the rest of its entry."""
_TAG = re.compile(r"[a-z][a-z$]*")


def compiled(lines: list[Line]) -> str:
    """`lex.compile` is not used, as it would reorder a word's entries."""
    # Headwords are in lower case, and their order as text is Festival's order by UTF-8 bytes.
    lines.sort(key=itemgetter(0))
    # Festival can miss the last headword of a file, so one that nobody wants goes after it.
    last = (f"{lines[-1][0]}~", "nil nil")
    rows = [f"({quote(word)} {rest})\n" for word, rest in (*lines, last)]
    return "MNCL\n" + "".join(rows)


def finished_lines(pronounced: Sequence[tuple[Entry, Forms]], alphabet: Alphabet) -> list[Line]:
    """Festival takes the first line whose tag matches, so a homograph has a line for each tag."""

    def syllable(coded: str) -> str:
        found = alphabet.syllables(coded)
        return "".join(f"(({' '.join(phones)}) {min(stress, 2)}) " for phones, stress in found)

    spelt, tags = Memo(syllable), Memo(_tags)
    counts = Counter(entry.word for entry, _ in pronounced)
    rows = [
        (entry.word, tag, coded)
        for entry, forms in pronounced
        for tag in (tags[entry.pos] if counts[entry.word] > 1 else tags[entry.pos][:1])
        for coded, _ in forms
    ]
    # All forms are spelt as one string, a line each, and each distinct syllable only once.
    spelt["\n"] = "\n"
    whole = ".\n.".join([row[2] for row in rows])
    for mark in MORPHEME_MARKS:
        whole = whole.replace(mark, "")
    said = "".join(map(spelt.__getitem__, whole.split("."))).split("\n")
    lines = [(row[0], f"{row[1]} ({text[:-1]})") for row, text in zip(rows, said, strict=True)]
    lines += [(mark, "punc nil") for mark in string.punctuation if mark not in counts]
    return list(dict.fromkeys(lines))


def _tags(pos: str) -> list[str]:
    """As Festival's tagger writes them. Of a linked tag such as `NN|POS` it sees the first."""
    tags = (tag.partition("|")[0] for tag in pos.lower().split("/"))
    return [tag for tag in tags if _TAG.fullmatch(tag)] or ["nil"]


def key_lines(entries: Sequence[Entry], alphabet: Alphabet) -> list[Line]:
    """One line for each word as it is spelt in ASCII, with all its entries before any rule."""
    spell = Spelling(alphabet)
    spelt = Memo[str, str](lambda keys: spell(alphabet.encode(keys))).__getitem__
    tags = Memo[str, str](lambda pos: listed(*map(quote, pos.lower().split("/"))))
    words: dict[str, str] = {}
    for word, _, pos, keys, _, _ in entries:
        # Only `(x x/y y)` cannot be read a token at a time.
        symbols = spelt(keys) if "(" in keys else " ".join(map(spelt, keys.split()))
        words[word] = f"{words.get(word, '')}({tags[pos]} {symbols})"
    for word in [word for word in words if not word.isascii()]:
        words.setdefault(respell(word), words.pop(word))
    return [(word, f"nil ({line})") for word, line in words.items() if word]
