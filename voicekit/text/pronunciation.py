"""Giving the words of each clause their entries, with stress shift."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology.alphabet import Memo
from voicekit.text.choice import weigh
from voicekit.text.grammar import Classes, Context, classes
from voicekit.text.scanner import Piece
from voicekit.text.tokens import Reading, SpokenWord

# How many words on each side can bear on a word.
_REACH = 8


class _Word(NamedTuple):
    text: str
    entries: tuple[Entry, ...]
    classes: Classes
    is_capitalised: bool = False


def _look_up(written: str, lexicon: Lexicon) -> _Word:
    text = written.lower()
    if written == text:
        entries = lexicon.pronounce(text)
        return _Word(text, entries, classes(text, entries))
    # A letter is never weak, and the built-in lexicon names any that the user's lacks.
    entries = (lexicon if text[0] in lexicon else Lexicon.load()).pronounce(text)
    strong = tuple(entry for entry in entries if not entry.is_weak)
    return _Word(text, strong or entries, {"name": 1.0})


def _shifted(entry: Entry, following: _Word) -> Entry:
    """absenTEE, but ABsentee LANDlord: before a noun, the main stress yields to an earlier one."""
    before, _, after = entry.keys.partition("*")
    if "~" not in before or not after or "*" in after:
        return entry
    is_final = "." not in after
    next_keys = following.entries[0].keys
    clashes = "." not in next_keys.partition("*")[0]
    is_noun = sum(following.classes.get(name, 0) for name in ("noun", "plural", "name")) >= 0.4
    tags = set(entry.tags)
    if tags & {"JJ", "CD"}:
        modifies = is_final or clashes
    else:
        modifies = is_final and clashes and bool(tags) and tags <= {"NN", "NNP", "RB"}
    return entry._replace(keys=f"{before}-{after}") if is_noun and modifies else entry


def _spoken(words: Sequence[_Word], place: int) -> SpokenWord:
    word, after = words[place], words[place + 1 : place + 1 + _REACH]
    weighted: tuple[tuple[Entry, float], ...] = ((word.entries[0], 1.0),)
    if len(word.entries) > 1:
        before = words[max(0, place - _REACH) : place]
        context = Context([w.classes for w in before], [w.classes for w in after])
        near = [other.text for other in (*before[-4:], *after[:4])]
        weighted = weigh(word.entries, context, near, not after, word.is_capitalised)
    if after:
        weighted = tuple((_shifted(entry, after[0]), p) for entry, p in weighted)
    return SpokenWord(word.text, weighted)


def _clause(pieces: list[Piece], known: Memo[str, _Word]) -> Iterator[tuple[Reading, ...]]:
    """Each reading is set among the likeliest readings of its neighbours."""

    def words(piece: Piece, phrase: str) -> list[_Word]:
        if piece.entries:
            return [_Word(phrase, piece.entries, classes(phrase, piece.entries))]
        if piece.is_capitalised and " " not in phrase:
            return [known[phrase]._replace(is_capitalised=True)]
        return [known[word] for word in phrase.split()]

    choices = [[(words(p, way), odds) for way, odds in (p.ways or {}).items()] for p in pieces]
    likeliest = [word for ways in choices if ways for word in ways[0][0]]
    place = 0
    for ways in choices:
        before = likeliest[max(0, place - _REACH) : place]
        place += len(ways[0][0]) if ways else 0
        readings = []
        for own, probability in ways:
            row = [*before, *own, *likeliest[place : place + _REACH]]
            spoken = (_spoken(row, len(before) + index) for index in range(len(own)))
            readings.append(Reading(tuple(spoken), probability))
        yield tuple(readings)


def pronounce(pieces: Sequence[Piece], lexicon: Lexicon) -> Iterator[tuple[Reading, ...]]:
    """The readings of each piece."""
    known = Memo[str, _Word](lambda written: _look_up(written, lexicon))
    for _, clause in groupby(pieces, lambda piece: piece.kind == "pause"):
        yield from _clause(list(clause), known)
