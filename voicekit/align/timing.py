"""The best path of an utterance as phones with times."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from voicekit.acoustic import boundaries
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.decoder import Decoding
from voicekit.align.scorer import Scorer

BEAMS = (150.0, 2000.0, 20000.0)
"""A search that fails is tried again with the next."""
_TIMING_BEAMS = (40.0, 15000.0)
_SOFTENING = 0.1


class Timing(NamedTuple):
    decoding: Decoding
    nodes: Ints
    """The network's node for each phone."""
    names: list[str]
    lengths: Ints
    """Of each phone, in the frames of `decoding`."""
    rough: Floats
    """The boundaries between the phones, by the model alone."""
    sharp: Floats
    """The same, drawn towards changes of the spectrum."""


def timed(scorer: Scorer, prior_weight: float, beams: Sequence[float] = BEAMS) -> Timing:
    """Raises `NoPath`."""
    network = scorer.weighted(prior_weight)
    decoding = scorer.decoder(beams).decode(network)
    softened = scorer.for_timing().decoder([beam / scorer.gain for beam in _TIMING_BEAMS])
    times = boundaries.expected(softened, network, decoding, _SOFTENING / scorer.gain)
    nodes = network.visited(decoding.arcs)
    # The nodes that give a pause its least length are one phone.
    models, forms = network.models[nodes], scorer.graph.forms[nodes]
    real = (forms[1:] != forms[:-1]) | ~scorer.model.free[models[1:]]
    first = np.append(True, real)
    names = [scorer.model.names[model] for model in models[first].tolist()]
    sharp = boundaries.sharpened(times[real], scorer.features)
    lengths = np.diff([0, *decoding.starts[real], scorer.length]).astype(int)
    return Timing(decoding, nodes[first], names, lengths, times[real], sharp)
