"""Placing boundaries more finely than the frames of the search."""

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.decoder import Decoder, Decoding
from voicekit.acoustic.frontend import SHIFT, Features
from voicekit.acoustic.network import Network

_PULL, _REACH = 0.02, 8
"""How far a boundary tends to move, in seconds; and at most, in half frames."""


def expected(decoder: Decoder, network: Network, decoding: Decoding, softening: float) -> Floats:
    """The time of each arc of the best path, averaged over all ways of timing that path.

    Frames are not independent as the model supposes, so their scores are scaled by `softening`.
    """
    times, taken = np.zeros(len(network.targets)), np.zeros(len(network.targets), bool)
    taken[decoding.arcs] = True
    for piece in decoding.pieces:
        arcs = np.flatnonzero(taken[piece.arcs])
        chain = Network.chain(piece.network.models[piece.network.visited(arcs)])
        result = decoder.search(chain, decoder.scores(piece.frames) * softening, best=False)
        times[piece.arcs[arcs]] = (piece.frames.start + result.arc_frames) * SHIFT
    return times[decoding.arcs]


def sharpened(times: Floats, features: Features) -> Floats:
    """Draw each boundary towards where the spectrum changes fastest, keeping their order."""
    step = SHIFT / 2
    change = np.sqrt(np.einsum("ij,ij->i", features.slopes, features.slopes)) + 1e-3
    edges = np.concatenate([[0], times, [len(change) * step]])
    middles = (edges[1:] + edges[:-1])[:, None] / 2
    rows = np.rint(times / step).astype(int)[:, None] + np.arange(-_REACH, _REACH + 1)
    places = rows * step
    weights = change.take(rows, mode="clip") * np.exp(
        -0.5 * ((places - times[:, None]) / _PULL) ** 2
    )
    weights *= (places > middles[:-1]) & (places < middles[1:])
    return np.asarray(((weights * places).sum(1) + 1e-9 * times) / (weights.sum(1) + 1e-9))


def spaced(times: Floats, duration: float, least: float = SHIFT / 2) -> Floats:
    """The boundaries in order, at least `least` from each other and from the two ends."""
    room = least * np.arange(1, len(times) + 1)
    slack = np.maximum.accumulate(times - room).clip(0, duration - least * (len(times) + 1))
    return np.asarray(slack + room)
