"""Searching a recording of any length, in pieces of bounded size."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.network import NEVER, STATES, Network
from voicekit.acoustic.search import Result, search

WINDOW = 3000
"""The most frames that are searched at once."""
_HORIZON = 4000  # the nodes that a window is first thought to need
_UNSETTLED = 500  # the last frames of a window, whose best path may change with what follows


class Piece(NamedTuple):
    frames: slice
    nodes: slice
    network: Network
    arcs: Ints
    """The numbers that its arcs have in the whole network."""


class Decoding(NamedTuple):
    """The best path through a whole recording."""

    total: float
    arcs: Ints
    starts: Floats
    """The frame at which the path takes each of its arcs."""
    arc_scores: Floats
    """For every arc of the network, the score of the best path through it, less `total`."""
    states: Ints
    frame_scores: Floats
    """The state of each frame, and the frame's log-likelihood in it."""
    pieces: list[Piece]


class NoPath(Exception):
    """No beam let a path through."""


@dataclass(frozen=True)
class Decoder:
    scores: Callable[[slice], Floats]
    """The log-likelihoods of some frames in every state."""
    length: int
    transitions: Floats
    beams: Sequence[float]

    def search(self, network: Network, scores: Floats, **how: Any) -> Result:
        """As `search.search`, but raises `NoPath`."""
        result = search(network, scores, self.transitions, self.beams, **how)
        if result is None:
            raise NoPath
        return result

    def pieces(self, network: Network) -> Iterator[Piece]:
        """Cut frames and network alike, each time in the middle of a long node that both share."""
        start, first, last = 0, 0, len(network.models) - 1
        while self.length - start > WINDOW:
            nodes, starts = self._opening(network, first, slice(start, start + WINDOW))
            edges = np.concatenate([[0], starts, [WINDOW]]).astype(int)
            edges = edges.clip(WINDOW // 2, WINDOW - _UNSETTLED)
            longest = int(np.diff(edges).argmax())
            if edges[longest + 1] - edges[longest] < 2 * STATES:
                raise NoPath
            end = start + int(edges[longest] + edges[longest + 1]) // 2
            node = int(nodes[longest])
            yield Piece(slice(start, end), slice(first, node + 1), *network.between(first, node))
            start, first = end, node
        part = network.between(first, last) if first else (network, np.arange(len(network.targets)))
        yield Piece(slice(start, self.length), slice(first, None), *part)

    def _opening(self, network: Network, first: int, frames: slice) -> tuple[Ints, Floats]:
        """The nodes that best explain these frames from node `first` on, and when each is left."""
        scores, horizon = self.scores(frames), first + _HORIZON
        while True:
            part, _ = network.between(first, min(horizon, len(network.models) - 1))
            result = self.search(part, scores, open_end=True)
            path = result.path()
            nodes = first + part.visited(path)
            offered = network.targets[network.first_arc[first] : network.first_arc[nodes[-1] + 1]]
            if offered.max(initial=0) < horizon:
                return nodes, result.arc_frames[path]
            horizon += horizon - first

    def decode(self, network: Network) -> Decoding:
        try:
            return self._decode(network)
        except NoPath:
            if self.length <= WINDOW or len(self.beams) == 1:
                raise
        # The fault may lie in an earlier cut, so the wider beam starts again from the beginning.
        return replace(self, beams=self.beams[1:]).decode(network)

    def _decode(self, network: Network) -> Decoding:
        total, pieces = 0.0, list(self.pieces(network))
        arc_scores, starts = np.full(len(network.targets), NEVER), np.zeros(len(network.targets))
        states, own = np.zeros(self.length, int), np.zeros(self.length)
        for piece in pieces:
            result = self.search(piece.network, self.scores(piece.frames))
            states[piece.frames], own[piece.frames] = result.states, result.frame_scores
            total += result.total
            arc_scores[piece.arcs] = result.arc_scores
            starts[piece.arcs] = piece.frames.start + result.arc_frames
        arcs = network.follow(arc_scores)
        # Where best paths tie, neighbouring arcs may have their times from different ones.
        starts = np.maximum.accumulate(starts[arcs])
        return Decoding(total, arcs, starts, arc_scores, states, own, pieces)
