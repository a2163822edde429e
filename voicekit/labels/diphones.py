"""The diphones that an accent needs and a corpus lacks."""

from collections.abc import Iterable
from heapq import nlargest
from itertools import pairwise, product
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.phonology import SILENCE

COMMON_WORDS = 5000
"""How many of the most frequent entries say which diphones are needed."""
_FLOOR = 10_000
"""The built-in lexicon has enough entries this frequent, and the rest need not be parsed."""
WORDS_A_PHRASE = 7
"""Roughly; it serves only to rank the diphones that hold a pause."""


class Needed(NamedTuple):
    diphone: str
    per_million_words: float
    example: str


def diphones(phones: Iterable[str]) -> set[str]:
    return {f"{a}-{b}" for a, b in pairwise(phones)}


def needed_diphones(transcriber: Transcriber) -> list[Needed]:
    """Those inside the common words and between any two of them, the most frequent first."""
    if len(entries := transcriber.lexicon.entries(_FLOOR)) < COMMON_WORDS:
        entries = transcriber.lexicon.entries()
    entries = nlargest(COMMON_WORDS, entries, lambda entry: entry.frequency)
    total = sum(entry.frequency + 1 for entry in entries)
    shares: dict[tuple[str, str], float] = {}
    examples: dict[tuple[str, str], tuple[float, str]] = {}
    for entry, forms in transcriber.pronounce(entries):
        for coded, probability in forms:
            share = probability * (entry.frequency + 1) / total
            for pair in pairwise([SILENCE, *transcriber.accent.alphabet.names(coded), SILENCE]):
                shares[pair] = shares.get(pair, 0.0) + share
                if pair not in examples or share > examples[pair][0]:
                    examples[pair] = (share, entry.word)
    ends = [pair for pair in shares if pair[1] == SILENCE]
    starts = [pair for pair in shares if pair[0] == SILENCE]
    for end, start in product(ends, starts):
        pair = (end[0], start[1])
        shares[pair] = shares.get(pair, 0.0) + shares[end] * shares[start]
        examples.setdefault(pair, (0.0, f"{examples[end][1]} {examples[start][1]}"))
    for pair in (*ends, *starts):
        shares[pair] /= WORDS_A_PHRASE
    ranked = sorted(shares, key=shares.__getitem__, reverse=True)
    return [
        Needed("-".join(pair), round(1e6 * shares[pair], 1), examples[pair][1]) for pair in ranked
    ]
