"""Growing a tree by information gain, and pruning it as far as held-out cases advise."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from voicekit.p2p.tree import MAX_DEPTH, Branch, Leaf, Question, Tree

# How many training errors a branch must save to be kept. Held-out cases choose among these.
COSTS = np.array([0.1, 0.4, 0.7, 0.9, 1.2, 1.6, 2.2, 3.2, 5, 8])
FOLDS = 10
# Further folds are held out in turn until this many cases have been tested.
_ENOUGH = 30_000


class Cases(NamedTuple):
    """What became of one source symbol, wherever it stands in the training words."""

    contexts: dict[str, Sequence[str]]
    """For each feature, its value in each case."""
    chunks: Sequence[tuple[str, ...]]
    folds: Sequence[int]


@dataclass(slots=True)
class _Node:
    outcome: int
    cases: int
    errors: int
    split: "tuple[int, _Node, _Node] | None" = None


class Grower:
    """The cases of one symbol, as answers to every question."""

    def __init__(self, cases: Cases, questions: Mapping[Question, float]) -> None:
        self._chunks = [chunk for chunk, _ in Counter(cases.chunks).most_common()]
        numbers = {chunk: number for number, chunk in enumerate(self._chunks)}
        outcomes = np.array([numbers[chunk] for chunk in cases.chunks])
        # Cases stay sorted by outcome, so that counting is a sum over runs.
        order = np.argsort(outcomes, kind="stable")
        self._outcomes, self._folds = outcomes[order], np.array(cases.folds)[order]
        self._questions: list[Question] = []
        blocks = [np.empty((len(order), 0), np.uint8)]
        for feature, column in cases.contexts.items() if len(numbers) > 1 else ():
            values = {value: number for number, value in enumerate(dict.fromkeys(column))}
            asked = _distinct([q for q in questions if q.feature == feature], set(values))
            table = np.array([[value in q.values for q in asked] for value in values], np.uint8)
            blocks.append(table[np.array([values[value] for value in column])[order]])
            self._questions += asked
        self._answers = np.hstack(blocks)
        self._handicaps = np.array([questions[question] for question in self._questions])
        counts = np.arange(len(order) + 1)
        self._n_log_n = counts * np.log(np.maximum(counts, 1))

    def held_out_errors(self, fold: int) -> NDArray[np.float64]:
        """The errors on one fold of a tree grown on the others, when pruned at each of `COSTS`."""
        held = self._folds == fold
        if held.all() or not held.any():
            return np.zeros(len(COSTS))
        return self._test(self._grow(np.flatnonzero(~held)), np.flatnonzero(held))[1]

    def tree(self, cost: float) -> Tree:
        """A tree grown on every case, and pruned at `cost`."""
        return self._prune(self._grow(np.arange(len(self._outcomes))), cost)[0]

    def _grow(self, rows: NDArray[np.intp], depth: int = 0) -> _Node:
        counts = np.bincount(self._outcomes[rows])
        node = _Node(int(counts.argmax()), len(rows), len(rows) - int(counts.max()))
        if not node.errors or not self._questions or depth == MAX_DEPTH:
            return node
        counts = counts[counts > 0]
        answers = self._answers[rows]
        runs = np.split(answers, counts.cumsum()[:-1])
        yes = np.array([run.sum(0, dtype=np.int32) for run in runs])
        size, f = yes.sum(0), self._n_log_n
        # Equation 3 of Loots et al. Of equally good questions, the first is taken.
        gain = (f[yes] + f[counts[:, None] - yes]).sum(0) - f[size] - f[len(rows) - size]
        gain -= f[counts].sum() - f[len(rows)]
        merit = np.where(gain > 1e-3, gain - self._handicaps, -np.inf)
        best = int(np.argmax(merit > merit.max() - 1e-6))
        if gain[best] > 1e-3:
            said_yes = answers[:, best] > 0
            del answers, runs
            children = self._grow(rows[said_yes], depth + 1), self._grow(rows[~said_yes], depth + 1)
            node.split = (best, *children)
        return node

    def _test(
        self, node: _Node, rows: NDArray[np.intp]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """At each of `COSTS`: the training errors plus costs, and the errors on `rows`."""
        wrong = np.count_nonzero(self._outcomes[rows] != node.outcome)
        if node.split is None:
            return np.full(len(COSTS), float(node.errors)), np.full(len(COSTS), float(wrong))
        question, yes, no = node.split
        said_yes = self._answers[rows, question] > 0
        left, right = self._test(yes, rows[said_yes]), self._test(no, rows[~said_yes])
        loss = left[0] + right[0] + COSTS
        kept = loss < node.errors
        return np.where(kept, loss, node.errors), np.where(kept, left[1] + right[1], wrong)

    def _prune(self, node: _Node, cost: float) -> tuple[Tree, float]:
        if node.split is not None:
            question, *children = node.split
            (yes, yes_loss), (no, no_loss) = (self._prune(child, cost) for child in children)
            if (loss := yes_loss + no_loss + cost) < node.errors:
                return Branch(self._questions[question], yes, no), loss
        return Leaf(self._chunks[node.outcome], node.cases), node.errors


def _distinct(questions: Sequence[Question], seen: set[str]) -> list[Question]:
    """The first question for each way of dividing the values that were seen."""
    kept: dict[frozenset[str], Question] = {}
    for question in questions:
        yes = question.values & seen
        if yes and yes != seen and frozenset(seen - yes) not in kept:
            kept.setdefault(yes, question)
    return list(kept.values())


def grow_trees(
    cases: dict[str, Cases], questions: Mapping[Question, float], cost: float | None = None
) -> dict[str, Tree]:
    """A tree for each symbol, by cost-complexity pruning (Breiman et al. 1984).

    Each question has a handicap, which is taken from its information gain.
    """

    def growers() -> Iterator[Grower]:  # one at a time: the answers are large
        return (Grower(some, questions) for some in cases.values())

    if cost is None:
        total = sum(len(some.chunks) for some in cases.values())
        folds = range(min(FOLDS, 1 + _ENOUGH * FOLDS // total))
        errors = np.sum([g.held_out_errors(fold) for g in growers() for fold in folds], axis=0)
        # A cost should not win by the luck of a case or two, so its neighbours have a say.
        errors = np.convolve(np.pad(errors, 1, "edge"), [1, 2, 1], "valid")
        cost = float(COSTS[errors == errors.min()].max())
    return {symbol: grower.tree(cost) for symbol, grower in zip(cases, growers(), strict=True)}
