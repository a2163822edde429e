"""Forced alignment of frames to a network: the best path, or all paths by their probability."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import EXIT, NEVER, STATES, Network

MAX_TOKENS = 6_000_000
"""A search that needs more (170 MB) is given up, so that memory has a bound."""


@dataclass(frozen=True)
class Result:
    network: Network
    total: float
    """The log-likelihood of the best path or of all paths, arc weights included."""
    occupancy: Floats
    """The probability of each state in each frame."""
    states: Ints
    """The likeliest state of each frame."""
    frame_scores: Floats
    """The score of each frame in the states that occupy it."""
    arc_scores: Floats
    """The score of the best path or of all paths through each arc, less `total`."""
    arc_frames: Floats
    """The frame at which each arc is taken: on its best path, or on average."""

    def path(self) -> Ints:
        """The arcs of the best path."""
        return self.network.follow(self.arc_scores)


def search(
    network: Network,
    scores: Floats,
    transitions: Floats,
    beams: Sequence[float] = (-NEVER,),
    *,
    best: bool = True,
    open_end: bool = False,
    counted: Mask | None = None,
) -> Result | None:
    """Align, with each beam in turn until one lets a path through. None if none does.

    `scores` has a row for each frame and a column for each state of each model. `transitions` has
    a matrix of log-probabilities for each model, with entry first and exit last as in HTK.
    With `open_end` the frames may stop at whichever node suits them best. If `counted` is given,
    only those nodes add to the occupancy.
    """
    from voicekit.acoustic import kernels

    scores = np.ascontiguousarray(scores, np.float32)
    weights = np.maximum(network.weights, NEVER)
    given = scores, transitions, network.models, network.first_arc, network.targets, weights
    counted = np.ones(len(network.models), bool) if counted is None else counted
    for beam in beams:
        if not (tokens := _tokens(given, float(beam), best)):
            return None
        first_token, nodes, alpha = tokens
        ending, reached = nodes[first_token[-2] :], alpha[first_token[-2] :]
        leaving = reached + transitions[network.models[ending], 1:EXIT, EXIT]
        totals = leaving.max(1) if best else np.logaddexp.reduce(leaving, 1)
        if not open_end:
            totals[ending != len(network.models) - 1] = NEVER
        if (total := float(totals.max(initial=NEVER))) < NEVER / 2:
            continue
        last, work = int(ending[totals.argmax()]), np.full((2, len(network.models), EXIT), NEVER)
        occupancy, frame_scores = np.zeros_like(scores), np.zeros(len(scores))
        arc_scores, arc_frames = np.full(len(weights), NEVER), np.zeros(len(weights))
        states = np.zeros(len(scores), np.int32)
        found = occupancy, states, frame_scores, arc_scores, arc_frames
        kernels.backward(
            *given, best, first_token, nodes, alpha, last, total, work, counted, *found
        )
        if not best:
            arc_frames /= np.exp(np.maximum(arc_scores, -500))
        return Result(network, total, *found)
    return None


def _tokens(
    given: tuple[Floats, Floats, Ints, Ints, Ints, Floats], beam: float, best: bool
) -> tuple[Ints, Ints, Floats] | None:
    from voicekit.acoustic import kernels

    frames, size = len(given[0]), len(given[2])
    room = min(frames * min(size, 200) + size, MAX_TOKENS)
    for limit in (room, MAX_TOKENS):
        first_token = np.empty(frames + 1, np.int32)
        nodes, alpha = np.empty(limit, np.int32), np.empty((limit, STATES))
        work = np.full((size, EXIT), NEVER)
        if kernels.forward(*given, beam, best, first_token, nodes, alpha, work):
            return first_token, nodes[: first_token[-1]], alpha[: first_token[-1]]
    return None


def warm_up() -> None:
    """Compile the kernels, or load them if they were compiled before, by giving them no work."""
    from voicekit.acoustic import kernels

    frames = np.zeros((1, STATES), np.float32)
    search(Network.chain([0]), frames, np.zeros((1, EXIT + 1, EXIT + 1)))
    kernels.scatter(frames, frames, np.zeros(STATES**2, np.float32), frames)
