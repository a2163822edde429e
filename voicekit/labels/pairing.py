"""Pairing two labellings of one recording by dynamic programming on their names."""

from collections.abc import Callable, Sequence

import numpy as np

from voicekit.labels.label import Label

BAND = 250
"""A label pairs only within this many labels of its own time, so that an hour's labels fit."""

Pair = tuple[int | None, int | None]
"""An index into each list; None where a label has no partner."""
Cost = Callable[[str | None, str | None], float]
"""The cost of pairing two names; None stands for no label."""

_PAIR, _DELETE, _INSERT = range(3)


def pair(first: Sequence[Label], second: Sequence[Label], cost: Cost) -> list[Pair]:
    """The pairing of least total cost, in order."""
    names = {name: code for code, name in enumerate({label.name for label in second})}
    codes = np.array([0, *(names[label.name] for label in second)])
    rows = {
        name: np.array([*(cost(name, other) for other in names), 0.0])
        for name in {label.name for label in first}
    }
    inserted = np.cumsum([0.0, *(cost(None, label.name) for label in second)])
    times = np.maximum.accumulate([0.0, *(label.end for label in first)])
    centres = np.searchsorted([label.end for label in second], times)
    lows = [0, *np.maximum(centres[1:] - BAND, 0).tolist()]
    highs = [*np.minimum(centres[1:] + BAND, len(second)).tolist(), len(second)]

    # Column j of `totals` is at j + 1, after a column that cannot be reached.
    totals = np.full(len(second) + 2, np.inf)
    totals[1 : highs[0] + 2] = inserted[: highs[0] + 1]
    moves = [np.full(highs[0] + 1, _INSERT, np.int8)]
    for label, low, high in zip(first, lows[1:], highs[1:], strict=True):
        band = slice(low, high + 1)
        paired = totals[band] + rows[label.name][codes[band]]
        deleted = totals[low + 1 : high + 2] + cost(label.name, None)
        direct = np.minimum(paired, deleted)
        # A run of insertions is a running minimum, once their own cost is taken out.
        best = np.minimum.accumulate(direct - inserted[band]) + inserted[band]
        move = np.where(paired <= deleted + 1e-9, _PAIR, _DELETE).astype(np.int8)
        move[best < direct - 1e-9] = _INSERT
        moves.append(move)
        totals[low], totals[low + 1 : high + 2] = np.inf, best

    pairs: list[Pair] = []
    i, j = len(first), len(second)
    while i or j:
        step = int(moves[i][j - lows[i]])
        i, j = i - (step != _INSERT), j - (step != _DELETE)
        pairs.append((None if step == _INSERT else i, None if step == _DELETE else j))
    return pairs[::-1]
