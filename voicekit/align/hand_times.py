"""Setting an alignment's boundaries where a person put them."""

from collections.abc import Sequence

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.boundaries import spaced
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES, Network
from voicekit.acoustic.search import search
from voicekit.labels import Label
from voicekit.labels.broad import broad_name
from voicekit.labels.score import pair_broad

_LEAST_AGREEMENT, _NEAR = 0.4, 0.1
"""Hand labels are of some other recording unless this share of their phones are the alignment's,
and end within so many seconds of where those do."""


def targets(names: Sequence[str], times: Floats, end: float, hand: Sequence[Label]) -> Floats:
    """The hand-placed time of each boundary between `names`; NaN where it has none."""
    edges = [0.0, *times.tolist(), end]
    own: list[Label] = []
    lasts: list[int] = []
    for index, name in enumerate(map(broad_name, names)):
        if name == "r" and own and own[-1].name == "er":  # broad phones write these as one
            own[-1], lasts[-1] = own[-1]._replace(end=edges[index + 1]), index
        else:
            own.append(Label(name, edges[index], edges[index + 1]))
            lasts.append(index)
    partners = {j: i for i, j in pair_broad(hand, own) if i is not None and j is not None}
    placed = np.full(len(times), np.nan)
    same = [(hand[i], own[j]) for j, i in partners.items() if hand[i].name == own[j].name]
    if sum(abs(a.end - b.end) < _NEAR for a, b in same) >= _LEAST_AGREEMENT * len(hand):
        for j, i in partners.items():
            if partners.get(j + 1) == i + 1 and 0 < hand[i].end < end:
                placed[lasts[j]] = hand[i].end
    return placed


def pinned(times: Floats, placed: Floats, end: float) -> Floats:
    """The boundaries at their hand-placed times, with the others moved in proportion."""
    known = ~np.isnan(placed)
    moved = np.interp(times, [0, *times[known], end], [0, *placed[known], end])
    return spaced(moved, end)


def occupancy(model: Model, scores: Floats, phones: Ints, times: Floats) -> Floats:
    """The states' shares of each frame, when every phone keeps between its given times."""
    shares = np.zeros_like(scores)
    edges = np.concatenate([[0], np.rint(times / SHIFT), [len(scores)]]).astype(int)
    for phone, start, end in zip(phones, edges, edges[1:], strict=False):
        states = slice(phone * STATES, (phone + 1) * STATES)
        own = search(Network.chain([0]), scores[start:end, states], model.transitions[phone, None])
        shares[start:end, states] = own.occupancy if own else 1 / STATES
    return shares
