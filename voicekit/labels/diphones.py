"""The diphones that an accent needs and a corpus lacks."""

from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import pairwise, product
from typing import NamedTuple

from voicekit.accent import Form, Transcriber
from voicekit.lexicon import Entry
from voicekit.phonology import SILENCE

COMMON_WORDS = 5000
"""How many of the most frequent entries say which diphones are needed."""
_FLOOR = 10_000
"""The built-in lexicon has enough entries this frequent, and the rest need not be parsed."""
WORDS_A_PHRASE = 7
"""Roughly; it serves only to rank the diphones that hold a pause."""
_NEXT_WORDS = ("day", "hour")
"""To put a word in a phrase, where it may have a weak form."""


class Needed(NamedTuple):
    diphone: str
    per_million_words: float
    example: str


class _Word(NamedTuple):
    entry: Entry
    share: float
    """Of running text."""
    is_read_so: bool
    """Whether the word is read as this entry wherever it stands."""


class _Edge(NamedTuple):
    """Words that start or end alike, and the one that stands for them."""

    example: _Word
    share: float
    forms: list[Form]


def diphones(phones: Iterable[str]) -> set[str]:
    return {f"{a}-{b}" for a, b in pairwise(phones)}


def needed_diphones(transcriber: Transcriber) -> list[Needed]:
    """Those inside the common words and between any two of them, the most frequent first.

    An example is a word, or two, of which some variant holds the diphone.
    """
    words = list(_common_words(transcriber))
    shares: dict[str, float] = {}
    examples: dict[str, tuple[tuple[bool, float], str]] = {}
    for diphone, share, example, is_sure in (
        *_within(transcriber, words),
        *_between(transcriber, words),
    ):
        shares[diphone] = shares.get(diphone, 0.0) + share
        examples[diphone] = max(
            examples.get(diphone, ((False, 0), "")), ((is_sure, share), example)
        )

    def confirmed(diphone: str) -> str:
        (is_sure, _), example = examples[diphone]
        texts = (example, *(f"{example} {word}" for word in _NEXT_WORDS))
        return (
            example if is_sure else next((t for t in texts if _holds(transcriber, t, diphone)), "")
        )

    ranked = sorted(shares, key=shares.__getitem__, reverse=True)
    rows = (Needed(name, round(1e6 * shares[name], 1), confirmed(name)) for name in ranked)
    return [row for row in rows if row.example]


def _holds(transcriber: Transcriber, text: str, diphone: str) -> bool:
    variants = transcriber.lattice(text).best(20)
    return any(diphone in diphones([SILENCE, *each.phones, SILENCE]) for each in variants)


def _common_words(transcriber: Transcriber) -> Iterator[_Word]:
    lexicon = transcriber.lexicon
    if len(entries := lexicon.entries(_FLOOR)) < COMMON_WORDS:
        entries = lexicon.entries()
    by_word: dict[str, list[Entry]] = {}
    for entry in nlargest(COMMON_WORDS, entries, lambda entry: entry.frequency):
        by_word.setdefault(entry.word, []).append(entry)
    total = sum(own[0].frequency + 1 for own in by_word.values())
    for word, own in by_word.items():
        chances = dict.fromkeys(own, 1 / len(own))
        if own[1:] and any(entry.is_weak for entry in own):
            for reading in transcriber.tokens(f"{word} {_NEXT_WORDS[0]}")[0].readings[:1]:
                chances = dict(reading.words[0].pronunciations)
        is_read_so = (
            len(lexicon.lookup(word)) == 1
            and len(word) > 2
            and word.isalpha()
            and not own[0].identifier
        )
        for entry in own:
            yield _Word(entry, chances.get(entry, 0) * (entry.frequency + 1) / total, is_read_so)


def _within(transcriber: Transcriber, words: list[_Word]) -> Iterator[tuple[str, float, str, bool]]:
    names = transcriber.accent.alphabet.names
    pronounced = transcriber.pronounce([word.entry for word in words])
    for word, (entry, forms) in zip(words, pronounced, strict=True):
        for coded, probability in forms if word.share else ():
            for a, b in pairwise([SILENCE, *names(coded), SILENCE]):
                rarer = WORDS_A_PHRASE if SILENCE in (a, b) else 1
                yield f"{a}-{b}", word.share * probability / rarer, entry.word, word.is_read_so


def _between(
    transcriber: Transcriber, words: list[_Word]
) -> Iterator[tuple[str, float, str, bool]]:
    """After the rules that act across words, such as linking r."""
    ends, starts = _edges(transcriber, words, -1), _edges(transcriber, words, 0)
    for end, start in product(ends, starts):
        joins = [(a, b) for a, b in product(end.forms, start.forms) if b.can_follow(a)]
        total = sum(a.probability * b.probability for a, b in joins)
        example = f"{end.example.entry.word} {start.example.entry.word}"
        is_sure = end.example.is_read_so and start.example.is_read_so
        for a, b in joins:
            if share := end.share * start.share * a.probability * b.probability / total:
                yield f"{a.segments[-1].name}-{b.segments[0].name}", share, example, is_sure


def _edges(transcriber: Transcriber, words: list[_Word], side: int) -> list[_Edge]:
    """At the start of words if `side` is 0, and at their end if it is -1."""
    groups: dict[tuple[str, ...], list[_Word]] = {}
    for word in words:
        keys = [key for key in word.entry.keys.split() if key[0].isalpha() or key[0] == "@"]
        # A final r stands for the vowel before it, in an accent that drops it.
        edge = keys[-2:] if side and keys[-1:] == ["r"] else keys[side:][:1]
        # Rules single out weak words such as "the", whose vowel changes before another.
        if side and word.entry.is_weak and edge[-1:] == ["@"]:
            edge = [word.entry.word, *edge]
        groups.setdefault(tuple(edge), []).append(word)
    deriver, edges = transcriber.deriver, []
    for group in groups.values():
        example = max(group, key=lambda w: (w.is_read_so, w.entry.pos.startswith(("NN", "JJ"))))
        alike: dict[object, Form] = {}
        for form in deriver.forms(example.entry.keys, example.entry.word):
            fits = form.can_follow(deriver.pause) if side else deriver.pause.can_follow(form)
            if fits and form.segments:
                key = form.segments[side].name, form.right if side else form.left, form.meets
                before = alike[key].probability if key in alike else 0
                alike[key] = form._replace(probability=before + form.probability)
        edges.append(_Edge(example, sum(word.share for word in group), list(alike.values())))
    return edges
