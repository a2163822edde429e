"""Aligning two strings: each source symbol takes a null, a phone or a pseudo-phoneme of two."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Chunk = tuple[str, ...]
Pair = tuple[Sequence[str], Sequence[str]]

# By the chunk's length. Unchecked, estimation favours a pseudo-phoneme beside a null.
_BIAS = (0.5, 1.0, 0.1)
_ROUNDS = 8
_SAMPLE = 20_000
_FLOOR = 1e-7


class Alignment(NamedTuple):
    chunks: tuple[Chunk, ...]
    """What each source symbol becomes."""
    score: float
    """The mean log probability of a chunk."""


class _Batch(NamedTuple):
    """Pairs that have the same two lengths, as numbers."""

    members: list[int]
    sources: NDArray[np.intp]
    chunks: list[NDArray[np.intp]]
    """For each chunk length, the chunk that starts at each place in the target."""

    def cells(self, chunk_count: int, step: int = 1) -> list[NDArray[np.intp]]:
        """Places in the table of probabilities, by source position, target position and pair."""
        rows = self.sources[:, None, ::step] * chunk_count
        return [rows + chunks[None, :, ::step] for chunks in self.chunks]


def align(pairs: Sequence[Pair]) -> list[Alignment | None]:
    """Each pair's likeliest alignment; None if its target is over twice its source's length."""
    batches, symbol_count, chunks = _number(pairs)
    bias = np.array([_BIAS[len(chunk)] for chunk in chunks])
    table = np.tile(bias, symbol_count)
    sample = [batch.cells(len(chunks), 1 + len(pairs) // _SAMPLE) for batch in batches]
    for _ in range(_ROUNDS):
        counts = np.zeros(len(table))
        for cells in sample:
            _expect(cells, table, counts)
        rows = counts.reshape(symbol_count, len(chunks))
        table = ((rows / (rows.sum(1, keepdims=True) + _FLOOR) + _FLOOR) * bias).ravel()
    # Whole numbers make ties exact, so that a doubled letter is always aligned the same way.
    scores = np.round(1000 * np.log(table))
    alignments: list[Alignment | None] = [None] * len(pairs)
    for batch in batches:
        paths, totals = _best_paths(batch.cells(len(chunks)), scores)
        for member, path, total in zip(batch.members, paths % len(chunks), totals, strict=True):
            found = tuple(map(chunks.__getitem__, path.tolist()))
            alignments[member] = Alignment(found, float(total) / 1000 / len(found))
    return alignments


def _number(pairs: Sequence[Pair]) -> tuple[list[_Batch], int, list[Chunk]]:
    symbols: dict[str, int] = defaultdict(lambda: len(symbols))
    chunks: dict[Chunk, int] = defaultdict(lambda: len(chunks))
    null = chunks[()]
    shapes = defaultdict(list)
    for index, (source, target) in enumerate(pairs):
        if 0 < len(target) <= 2 * len(source):
            shapes[len(source), len(target)].append(index)
    batches = []
    for (_, length), members in shapes.items():
        targets = [tuple(pairs[member][1]) for member in members]
        sources = np.array([[symbols[symbol] for symbol in pairs[m][0]] for m in members])
        starting = [np.full((length + 1, len(members)), null)]
        for width in (1, 2):
            starts = range(length + 1 - width)
            rows = [[chunks[target[at : at + width]] for at in starts] for target in targets]
            starting.append(np.array(rows, np.intp).T)
        batches.append(_Batch(members, sources.T, starting))
    return batches, len(symbols), list(chunks)


def _expect(
    cells: list[NDArray[np.intp]], table: NDArray[np.float64], counts: NDArray[np.float64]
) -> None:
    """Add to `counts` how often each symbol is expected to take each chunk."""
    length, ends, size = cells[0].shape
    steps = [table[cell] for cell in cells]
    forward, backward = np.zeros((2, length + 1, ends, size))
    forward[0, 0] = backward[-1, -1] = 1
    for at, back in zip(range(length), reversed(range(length)), strict=True):
        for width, step in enumerate(steps):
            forward[at + 1, width:] += forward[at, : ends - width] * step[at]
            backward[back, : ends - width] += backward[back + 1, width:] * step[back]
    total = np.maximum(forward[-1, -1], np.finfo(float).tiny)
    for width, step in enumerate(steps):
        share = forward[:-1, : ends - width] * step * backward[1:, width:] / total
        np.add.at(counts, cells[width].ravel(), share.ravel())


def _best_paths(
    cells: list[NDArray[np.intp]], scores: NDArray[np.float64]
) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """The cells on each pair's best path, and the path's score."""
    length, ends, size = cells[0].shape
    best = np.full((ends, size), -np.inf)
    best[0] = 0
    widths = np.empty((length, ends, size), np.intp)
    arriving = np.zeros((len(cells), length, ends, size), np.intp)
    for width, cell in enumerate(cells):
        arriving[width, :, width:] = cell
    for at in range(length):
        options = np.full((len(cells), ends, size), -np.inf)
        for width, cell in enumerate(cells):
            options[width, width:] = best[: ends - width] + scores[cell[at]]
        widths[at], best = options.argmax(0), options.max(0)
    paths = np.empty((size, length), np.intp)
    end, pair = np.full(size, ends - 1), np.arange(size)
    for at in reversed(range(length)):
        taken = widths[at, end, pair]
        paths[:, at] = arriving[taken, at, end, pair]
        end = end - taken
    return paths, best[-1]
