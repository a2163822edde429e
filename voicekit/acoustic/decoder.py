"""Searching a recording of any length, in pieces of bounded size."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.network import NEVER, STATES, Network
from voicekit.acoustic.search import Result, search

WINDOW = 3000
"""The most frames that are searched at once."""
_UNSETTLED = 500  # the last frames of a window, whose best path may change with what follows


class Piece(NamedTuple):
    frames: slice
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
    frame_scores: Floats
    """The log-likelihood of each frame in its state."""
    gaps: Floats
    """How far that falls short of the frame's log-likelihood in the best of all states."""
    pieces: list[Piece]


class NoPath(Exception):
    """No beam let a path through."""


def aligned(scores: Floats, occupancy: Floats) -> Floats:
    """Each frame's score, averaged over the states that occupy it."""
    shares = occupancy @ np.ones(occupancy.shape[1], np.float32)
    return np.asarray(np.einsum("ij,ij->i", scores, occupancy) / np.maximum(shares, 1e-6))


@dataclass(frozen=True)
class Decoder:
    scores: Callable[[slice], Floats]
    """The log-likelihoods of some frames in every state."""
    length: int
    transitions: Floats
    beams: Sequence[float]

    def search(
        self, network: Network, scores: Floats, *, best: bool = True, open_end: bool = False
    ) -> Result:
        result = search(network, scores, self.transitions, self.beams, best=best, open_end=open_end)
        if result is None:
            raise NoPath
        return result

    def pieces(self, network: Network) -> Iterator[Piece]:
        """Cut frames and network alike, each time in the middle of a long node that both share."""
        start, first, last = 0, 0, len(network.models) - 1
        while self.length - start > WINDOW:
            rest, _ = network.between(first, last)
            result = self.search(rest, self.scores(slice(start, start + WINDOW)), open_end=True)
            path = result.path()
            edges = np.concatenate([[0], result.arc_frames[path], [WINDOW]]).astype(int)
            edges = edges.clip(WINDOW // 2, WINDOW - _UNSETTLED)
            longest = int(np.diff(edges).argmax())
            if edges[longest + 1] - edges[longest] < 2 * STATES:
                raise NoPath
            end = start + int(edges[longest] + edges[longest + 1]) // 2
            node = first + int(rest.visited(path)[longest])
            yield Piece(slice(start, end), *network.between(first, node))
            start, first = end, node
        whole = network, np.arange(len(network.targets))
        yield Piece(slice(start, self.length), *(network.between(first, last) if first else whole))

    def decode(self, network: Network) -> Decoding:
        total, pieces = 0.0, list(self.pieces(network))
        arc_scores, starts = np.full(len(network.targets), NEVER), np.zeros(len(network.targets))
        own, top = np.zeros(self.length), np.zeros(self.length)
        for piece in pieces:
            scores = self.scores(piece.frames)
            result = self.search(piece.network, scores)
            own[piece.frames], top[piece.frames] = aligned(scores, result.occupancy), scores.max(1)
            total += result.total
            arc_scores[piece.arcs] = result.arc_scores
            starts[piece.arcs] = piece.frames.start + result.arc_frames
        arcs = network.follow(arc_scores)
        return Decoding(total, arcs, starts[arcs], arc_scores, own, top - own, pieces)
