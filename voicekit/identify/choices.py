"""Hearing which of several outcomes was said at each place of a recording, in one search."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.network import NEVER, Network
from voicekit.identify.candidates import Sounds
from voicekit.identify.sounds import sounds


class Heard(NamedTuple):
    scores: list[dict[Sounds, float]]
    """For each place: the score of the best path through each outcome, less that of the best."""
    gaps: Floats
    """How far each frame of the best path falls short of the sound that it is most like."""
    starts: Ints
    """The frame at which each place starts on the best path, and then the end of the last."""


def hear(places: Sequence[Sequence[Sounds]], scores: Floats) -> Heard | None:
    """No outcome is favoured. The first and the last place must be pauses."""
    known = sounds()
    models = [known.numbers[places[0][0][0]]]
    owners = [0]
    arcs: list[tuple[int, int]] = []
    meanings: list[list[tuple[int, Sounds]]] = []
    # The nodes that a path may have reached, each with the places that it has since left empty.
    ends: list[tuple[int, list[tuple[int, Sounds]]]] = [(0, [])]
    for place, outcomes in enumerate(places[1:], 1):
        before, ends = ends, []
        for outcome in outcomes:
            if not outcome:
                ends += [(node, [*empty, (place, outcome)]) for node, empty in before]
                continue
            sources = before
            for sound in outcome:
                arcs += [(node, len(models)) for node, _ in sources]
                meanings += [[*empty, (place, outcome)] for _, empty in sources]
                sources = [(len(models), [])]
                models.append(known.numbers[sound])
                owners.append(place)
            ends += sources
    order = sorted(range(len(arcs)), key=arcs.__getitem__)
    origins, targets = np.array(arcs)[order].T
    network = Network.of(models, origins, targets, np.zeros(len(arcs)))
    if not (result := known.search(network, scores)):
        return None
    found = [dict.fromkeys(outcomes, NEVER) for outcomes in places]
    for arc, score in zip(order, result.arc_scores.tolist(), strict=True):
        for place, outcome in meanings[arc]:
            found[place][outcome] = max(found[place][outcome], score)
    path = result.path()
    frames = np.array([0, *result.arc_frames[path], len(scores)], int)
    firsts = np.searchsorted(np.take(owners, network.visited(path)), np.arange(len(places) + 1))
    return Heard(found, -result.frame_scores, frames[firsts])
