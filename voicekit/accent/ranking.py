"""The distinct label sequences of an acyclic graph, likeliest first.

Several paths may spell one sequence, so the graph is first made deterministic: a state is the set
of nodes that a prefix can reach, with their shares of its probability. A sequence is then one path.
"""

import heapq
from collections.abc import Hashable, Iterator, Sequence
from itertools import count
from math import log

Step = tuple[Hashable, float, Sequence[tuple[int, float]]]
"""A node's label, its probability, and its weighted links from earlier nodes."""
State = tuple[tuple[int, float], ...]
Trail = tuple[State, "Trail"] | None


def rank_paths(steps: Sequence[Step]) -> Iterator[tuple[list[int], float]]:
    """For each sequence from the first node to the last: one path, and the log of the total."""
    arcs = _determinise(steps)
    best: dict[State, float] = {}
    for state in sorted(arcs, reverse=True):
        arcs[state].sort(key=lambda arc: -round(arc[1] + best[arc[0]], 9))
        best[state] = max((score + best[after] for after, score in arcs[state]), default=0.0)

    # Each waiting entry is a prefix that leaves an earlier answer, scored by its best ending.
    start: State = ((0, 1.0),)
    turn = count()
    waiting: list[tuple[float, int, float, State, Trail]] = [(0.0, next(turn), 0.0, start, None)]
    while waiting:
        _, _, score, state, trail = heapq.heappop(waiting)
        trail = (state, trail)
        while arcs[state]:
            for other, step in arcs[state][1:]:
                promise = -round(score + step + best[other], 9)
                heapq.heappush(waiting, (promise, next(turn), score + step, other, trail))
            state, step = arcs[state][0]
            score, trail = score + step, (state, trail)
        yield _path(steps, trail), score


def _determinise(steps: Sequence[Step]) -> dict[State, list[tuple[State, float]]]:
    onward: list[list[tuple[int, float]]] = [[] for _ in steps]
    for node, (_, probability, before) in enumerate(steps):
        for earlier, weight in before:
            onward[earlier].append((node, weight * probability))
    arcs: dict[State, list[tuple[State, float]]] = {}
    todo: list[State] = [((0, 1.0),)]
    while todo:
        if (state := todo.pop()) in arcs:
            continue
        groups: dict[Hashable, dict[int, float]] = {}
        for node, share in state:
            for after, weight in onward[node]:
                group = groups.setdefault((steps[after][0], not onward[after]), {})
                group[after] = group.get(after, 0.0) + share * weight
        arcs[state] = []
        for group in groups.values():
            total = sum(group.values())
            # Rounding lets states that differ only by arithmetic noise be one.
            shares = tuple((node, float(f"{p / total:.12g}")) for node, p in sorted(group.items()))
            arcs[state].append((shares, log(total)))
            todo.append(shares)
    return arcs


def _path(steps: Sequence[Step], trail: Trail) -> list[int]:
    path: list[int] = []
    while trail:
        state, trail = trail
        if len(state) > 1:
            links = dict(steps[path[-1]][2])
            state = (max(state, key=lambda member: member[1] * links.get(member[0], 0.0)),)
        path.append(state[0][0])
    return path[::-1]
