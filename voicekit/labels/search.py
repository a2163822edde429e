"""The path through a variant lattice that best explains a string of labels."""

import heapq
from collections.abc import Sequence
from math import inf, log
from typing import NamedTuple

from voicekit.accent.derivation import Segment
from voicekit.accent.lattice import Lattice
from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE

# Costs are negative log probabilities. No choice of variants outweighs one unexplained label.
_FAULT = 1000.0
_UNLIKE = 1.5
"""How many faults a vowel for a consonant counts as."""
_PAUSE = 20.0
_BETWEEN_WORDS = (SILENCE, NOISE)
_NUCLEI = frozenset(name for name, phone in KEYSYMBOLS.items() if phone.is_nucleus)


class Step(NamedTuple):
    """A segment of a lattice node with its label. Either may be without the other."""

    node: int
    segment: Segment | None
    label: int | None


class _Trail(NamedTuple):
    cost: float
    place: int = 0
    moved: bool = False
    label: int | None = None
    before: "_Trail | None" = None


class _Graph:
    """A place for each segment of each node, after a place 0 that has none."""

    def __init__(self, lattice: Lattice) -> None:
        self.places: list[tuple[int, Segment | None]] = [(0, None)]
        self.onward: list[list[tuple[int, float]]] = [[]]
        ends: list[int] = []
        for number, node in enumerate(lattice.nodes):
            links = [(ends[n], -log(p * node.form.probability)) for n, p in node.before]
            for segment in node.form.segments or (None,):
                for place, cost in links or [(0, 0.0)]:
                    self.onward[place].append((len(self.places), cost))
                links = [(len(self.places), 0.0)]
                self.places.append((number, segment))
                self.onward.append([])
            ends.append(len(self.places) - 1)
        self.word_ends = {0, *ends}
        self.names = [segment.name if segment else "" for _, segment in self.places]

    def skip(self, trails: dict[int, _Trail], beam: float) -> None:
        """Add what can be reached by passing over segments that have no label."""
        limit = min(trail.cost for trail in trails.values()) + beam
        waiting = sorted(trails)
        while waiting:
            trail = trails[heapq.heappop(waiting)]
            for place, cost in self.onward[trail.place]:
                cost += trail.cost + (_PAUSE if self.names[place] in _BETWEEN_WORDS else _FAULT)
                if cost < limit and (place not in trails or cost < trails[place].cost):
                    if place not in trails:
                        heapq.heappush(waiting, place)
                    trails[place] = _Trail(cost, place, True, None, trail)

    def read(
        self, trails: dict[int, _Trail], index: int, name: str, beam: float
    ) -> dict[int, _Trail]:
        """Where one more label leads."""
        best: dict[int, tuple[float, bool, _Trail]] = {}
        for here, trail in trails.items():
            extra = _PAUSE if name in _BETWEEN_WORDS and here in self.word_ends else _FAULT
            moves = [
                (p, c + _substitution(self.names[p], name), True) for p, c in self.onward[here]
            ]
            for place, cost, moved in (*moves, (here, extra, False)):
                if place not in best or trail.cost + cost < best[place][0]:
                    best[place] = (trail.cost + cost, moved, trail)
        limit = min(cost for cost, _, _ in best.values()) + beam
        return {
            place: _Trail(cost, place, moved, index, trail)
            for place, (cost, moved, trail) in best.items()
            if cost < limit
        }

    def search(self, names: Sequence[str], beam: float) -> _Trail:
        trails = {0: _Trail(0.0)}
        for index, name in enumerate(names):
            self.skip(trails, beam)
            trails = self.read(trails, index, name, beam)
        self.skip(trails, inf)
        return trails[len(self.places) - 1]


def _substitution(expected: str, name: str) -> float:
    if expected == name:
        return 0.0
    if not expected or expected in _BETWEEN_WORDS or name in _BETWEEN_WORDS:
        return inf
    return _FAULT * (1.0 if (expected in _NUCLEI) == (name in _NUCLEI) else _UNLIKE)


def best_steps(lattice: Lattice, names: Sequence[str]) -> list[Step]:
    """The likeliest of the paths that leave the fewest labels and segments unexplained."""
    graph = _Graph(lattice)
    # Most labels fit exactly or nearly, which a narrow beam finds at once. A beam as wide as the
    # cost of the faults that it leaves can have missed nothing better.
    for width in (0.5, 3.5, 40 if len(names) < 1000 else 15):
        steps = _steps(graph, graph.search(names, width * _FAULT))
        if _UNLIKE * sum(_is_fault(step, names) for step in steps) < width:
            break
    return steps


def _steps(graph: _Graph, trail: _Trail) -> list[Step]:
    steps = []
    while trail.before:
        node, segment = graph.places[trail.place]
        if trail.label is not None or segment:
            steps.append(Step(node, segment if trail.moved else None, trail.label))
        trail = trail.before
    return steps[::-1]


def _is_fault(step: Step, names: Sequence[str]) -> bool:
    expected = step.segment.name if step.segment else SILENCE
    name = SILENCE if step.label is None else names[step.label]
    return name != expected and not (name in _BETWEEN_WORDS and expected in _BETWEEN_WORDS)
