"""The paths through a network in order of their aligned scores."""

import heapq
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

import numpy as np

from voicekit.acoustic.arrays import Mask
from voicekit.acoustic.decoder import Decoder, Decoding, NoPath
from voicekit.acoustic.network import NEVER, Network


def ranked(decoder: Decoder, network: Network) -> Iterator[Decoding]:
    """Every path, best first, at two searches each.

    The runner-up of a set of paths takes the best arc that the winner does not. That arc splits the
    set in two, with the winner leading one half and the runner-up the other.
    """
    waiting: list[tuple[float, int, int, Mask]] = []
    turn = count()

    def lead(banned: Mask) -> Decoding:
        best = decoder.decode(network.weighted(np.where(banned, NEVER, network.weights)))
        others = best.arc_scores.copy()
        others[best.arcs] = NEVER
        if others.max(initial=NEVER) > NEVER / 2:
            entry = -best.total - others.max(), next(turn), int(others.argmax()), banned
            heapq.heappush(waiting, entry)
        return best

    yield lead(np.zeros(len(network.targets), bool))
    while waiting:
        _, _, arc, banned = heapq.heappop(waiting)
        chosen = np.arange(len(banned)) == arc
        rivals = (network.sources < network.targets[arc]) & (network.targets > network.sources[arc])
        with suppress(NoPath):
            yield lead(banned | rivals & ~chosen)
        with suppress(NoPath):
            lead(banned | chosen)
