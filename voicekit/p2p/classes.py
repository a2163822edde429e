"""Classes of symbols for trees to ask about: named ones, or else found from the data alone."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from voicekit.p2p.tree import EDGE
from voicekit.phonology import Phone

Classes = dict[frozenset[str], str]
"""Each class with its name, which is empty for a class found by clustering."""

_SAMPLE = 20_000
_MOST_CLUSTERED = 200


def named(phones: Mapping[str, Phone]) -> Classes:
    """The classes that phonetic features make, alone and in pairs."""
    members = defaultdict(set)
    for symbol, phone in phones.items():
        features = sorted(phone.features - {"prerule", "postrule"})
        for index, feature in enumerate(features):
            members[feature].add(symbol)
            for other in features[:index]:
                members[f"{other} and {feature}"].add(symbol)
    classes: Classes = {}
    for name in sorted(members, key=lambda name: (" " in name, name)):
        if len(members[name]) > 1:
            classes.setdefault(frozenset(members[name]), name)
    return classes


def _neighbours(strings: Sequence[Sequence[str]]) -> tuple[list[str], NDArray[np.float64]]:
    """The commonest symbols, the edge first, and how often each stands before each."""
    sample = strings[:: 1 + len(strings) // _SAMPLE]
    running = [EDGE, *(symbol for string in sample for symbol in (*string, EDGE))]
    symbols, numbers, counts = np.unique(running, return_inverse=True, return_counts=True)
    counts[0] = len(running)
    kept = np.argsort(-counts, kind="stable")[:_MOST_CLUSTERED]
    places = np.full(len(symbols), len(kept))
    places[kept] = np.arange(len(kept))
    table = np.zeros((len(kept) + 1, len(kept) + 1))
    np.add.at(table, (places[numbers[:-1]], places[numbers[1:]]), 1)
    return symbols[kept].tolist(), table[:-1, :-1]


def clustered(strings: Sequence[Sequence[str]]) -> Classes:
    """Merge symbols that have like neighbours, pair by pair; every merger is a class."""
    symbols, table = _neighbours(strings)
    groups = [frozenset([symbol]) for symbol in symbols[1:]]
    rows = np.hstack([table, table.T])[1:]
    classes: Classes = {}
    while len(groups) > 2:
        alone = _information(rows)
        loss = _information(rows[:, None] + rows[None]) - alone[:, None] - alone[None]
        np.fill_diagonal(loss, np.inf)
        first, second = sorted(divmod(int(loss.argmin()), len(groups)))
        groups[first] |= groups.pop(second)
        rows[first] += rows[second]
        rows = np.delete(rows, second, axis=0)
        classes[groups[first]] = ""
    return classes


def _information(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    shares = np.maximum(counts, 1e-9) / np.maximum(counts.sum(-1, keepdims=True), 1e-9)
    return np.asarray(-(counts * np.log(shares)).sum(-1))


def find_vowels(strings: Sequence[Sequence[str]]) -> frozenset[str]:
    """The vowels of an unknown phone set, from the way that they alternate with consonants."""
    symbols, table = _neighbours(strings)
    beside = (table + table.T)[1:, 1:]
    np.fill_diagonal(beside, 0)
    scale = 1 / np.sqrt(beside.sum(1) + 1e-9)
    # The lowest eigenvector divides the symbols so that most neighbours are on opposite sides.
    side = np.linalg.eigh(beside * scale * scale[:, None])[1][:, 0] > 0
    counts = table.sum(1)[1:]
    if counts[side].sum() > counts[~side].sum():  # consonants are the commoner
        side = ~side
    return frozenset(symbol for symbol, vowel in zip(symbols[1:], side, strict=True) if vowel)


def singly(symbols: Iterable[str]) -> Classes:
    return {frozenset([symbol]): "" for symbol in sorted({*symbols, EDGE})}
