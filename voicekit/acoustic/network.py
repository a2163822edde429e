"""The paths that a search may take, as a graph of models."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints

STATES = 3
"""Emitting states in each model. In a transition matrix, the entry comes before them."""
EXIT = STATES + 1
NEVER = -1e30
"""The logarithm of zero, kept finite so that the kernels may use fast arithmetic."""


@dataclass(frozen=True)
class Network:
    """Every arc leads to a later node. Paths run from the first node to the last."""

    models: Ints
    """The model of each node."""
    sources: Ints
    """Where each arc starts, in rising order."""
    targets: Ints
    weights: Floats
    """Each arc's log-probability."""

    @classmethod
    def of(
        cls,
        models: Sequence[int] | Ints,
        sources: Sequence[int] | Ints,
        targets: Sequence[int] | Ints,
        weights: Sequence[float] | Floats,
    ) -> "Network":
        """A network of arcs in any order."""
        order = np.argsort(sources, kind="stable")
        return cls(
            np.asarray(models, np.int32),
            np.asarray(sources, np.int32)[order],
            np.asarray(targets, np.int32)[order],
            np.asarray(weights, np.float64)[order],
        )

    @classmethod
    def chain(cls, models: Sequence[int] | Ints) -> "Network":
        """A network with one path."""
        nodes = np.arange(len(models))
        return cls.of(models, nodes[:-1], nodes[1:], np.zeros(len(models) - 1))

    @cached_property
    def first_arc(self) -> Ints:
        """The arcs from node n are those from `first_arc[n]` up to `first_arc[n + 1]`."""
        return np.searchsorted(self.sources, np.arange(len(self.models) + 1)).astype(np.int32)

    def weighted(self, weights: Floats) -> "Network":
        return replace(self, weights=weights)

    def between(self, first: int, last: int) -> tuple["Network", Ints]:
        """The part from node `first` to node `last`, and the numbers that its arcs have here."""
        arcs = np.arange(self.first_arc[first], self.first_arc[last])
        arcs = arcs[self.targets[arcs] <= last]
        sources, targets = self.sources[arcs] - first, self.targets[arcs] - first
        return Network.of(self.models[first : last + 1], sources, targets, self.weights[arcs]), arcs

    def follow(self, arc_scores: Floats) -> Ints:
        """The arcs met by always taking the best one, for as long as one is possible."""
        first, targets = self.first_arc.tolist(), self.targets.tolist()
        scores, arcs, node = arc_scores.tolist(), [], 0
        while leaving := range(first[node], first[node + 1]):
            arc = max(leaving, key=scores.__getitem__)
            if scores[arc] < NEVER / 2:
                break
            arcs.append(arc)
            node = targets[arc]
        return np.array(arcs, int)

    def visited(self, arcs: Ints) -> Ints:
        """The nodes of the path that takes these arcs."""
        return np.append(0, self.targets[arcs])
