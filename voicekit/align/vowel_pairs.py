"""Where a speaker draws the line between the two vowels that a rule offers.

Vowels shade into each other. Someone who says "cup" both ways may take it only part of the way to
her vowel of "put". Her sayings then form two groups, and the line belongs between those.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES
from voicekit.acoustic.search import Result
from voicekit.align.blend import CHOOSING
from voicekit.align.scorer import Scorer

Pair = tuple[str, str]
"""Two vowels, in alphabetical order."""

MOST_SAYINGS = 1000
"""Of each pair and speaker, so that memory has a bound."""
_FEWEST, _LEAST_SHARE = 15, 0.15
"""The rarer vowel's sayings. With fewer, the second group may be only the first one's strays."""
_APART = 2.8
"""The least gap between the groups, in standard deviations. The halves of one group have 2.65."""
_POOLED = 10.0
"""How many sayings of the average spread are added to each group's own."""


class Saying(NamedTuple):
    pair: Pair
    thirds: Floats
    """The mean embedding in each third of the vowel."""
    cepstral: float
    """How much the cepstra add to a frame's score as the second vowel, rather than the first."""


Said = Mapping[Pair, Sequence[Saying]]


def sayings(scorer: Scorer, frames: slice, nodes: slice, result: Result) -> Iterator[Saying]:
    """Those that a search of all paths found in a piece of a recording."""
    network, taken = result.network, np.exp(result.arc_scores)
    size, times = len(network.models), taken * (frames.start + result.arc_frames)
    visits = np.bincount(network.targets, taken, size)
    starts, ends = (np.bincount(side, times, size) for side in (network.targets, network.sources))
    for node in np.flatnonzero(visits > 0.5).tolist():
        if not (rival := scorer.graph.rivals.get(nodes.start + node)):
            continue
        span = slice(round(starts[node] / visits[node]), round(ends[node] / visits[node]))
        if span.stop - span.start >= STATES:
            own, cepstral = scorer.model.names[network.models[node]], scorer.cepstral(span)
            pair = min(own, rival), max(own, rival)
            first, second = (cepstral[:, scorer.model.states(name)] for name in pair)
            leaning = CHOOSING.cepstral_weight * float(_thirds(second - first).diagonal().mean())
            yield Saying(pair, _thirds(scorer.embeddings(span)), leaning)


def _thirds(rows: Floats) -> Floats:
    return np.array([part.mean(0) for part in np.array_split(rows, STATES)])


def slides(centres: Floats, model: Model, said: Said) -> Floats:
    """How to move each pair's centres, so that its vowels score alike on the speaker's line."""
    moves = np.zeros_like(centres)
    for pair, own in said.items():
        first, second = (model.states(name) for name in pair)
        axes, middles = centres[second] - centres[first], (centres[second] + centres[first]) / 2
        heard = ((np.array([each.thirds for each in own]) - middles) * axes).sum(2).mean(1)
        if cut := line(heard + np.array([each.cepstral for each in own])):
            # The line stays between the centres, however alike the networks find the two vowels.
            share = np.clip(cut / (np.square(axes).sum(1).mean() + 1e-9), -0.5, 0.5)
            moves[first] += share * axes
            moves[second] += share * axes
    return moves


def line(values: Floats) -> float | None:
    """Fit two Gaussians, and give the value that suits both alike. None if there is one group.

    A value is how much better a saying's frames score as the second vowel than as the first.
    """
    shares = np.array([values <= 0, values > 0], float)
    if shares.sum(1).min() < max(_FEWEST, _LEAST_SHARE * len(values)):
        return None
    for _ in range(30):
        counts = shares.sum(1, keepdims=True) + 1e-9
        means = shares @ values[:, None] / counts
        squares = (shares * (values - means) ** 2).sum(1, keepdims=True) + 1e-9
        variances = (squares + _POOLED * squares.sum() / len(values)) / (counts + _POOLED)
        joint = _log_densities(values, means, variances) + np.log(counts)
        shares = np.exp(joint - np.logaddexp.reduce(joint))
    low, high = means.ravel()
    if high - low < _APART * np.sqrt(variances.mean()):
        return None
    between = np.linspace(low, high, 200)
    first, second = _log_densities(between, means, variances)
    return float(between[abs(second - first).argmin()])


def _log_densities(values: Floats, means: Floats, variances: Floats) -> Floats:
    """With a row for each group."""
    return -0.5 * ((values - means) ** 2 / variances + np.log(variances))
