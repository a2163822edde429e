"""The compiled inner loops of search and training.

Scores are natural logarithms. With `best` true the paths into a state compete (Viterbi), and with
`best` false they add up (Baum-Welch). A token is one node of a network alive in one frame.
The code keeps to scalar loops, which numba compiles several times faster than array expressions.
"""

from collections.abc import Callable
from math import exp
from typing import Any, TypeVar, cast

import numba
import numpy as np

from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import EXIT, NEVER, STATES

_POSSIBLE = NEVER / 2
_NEGLIGIBLE = -12.0
_STEPS = 128
_GAINS = np.logaddexp(0, np.arange(0, _NEGLIGIBLE - 1, -1 / _STEPS))
"""What a second path adds to a score, by how far behind it is. A table is quicker than `log`."""

F = TypeVar("F", bound=Callable[..., Any])


def _compiled(function: F) -> F:
    options: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no folder can be written to, so each run compiles for itself
        return cast(F, numba.njit(**options)(function))


@_compiled
def _join(a: float, b: float, best: bool) -> float:
    behind = abs(a - b)
    if best or behind > -_NEGLIGIBLE or a < _POSSIBLE:
        return max(a, b)
    row = min(max(int(behind * _STEPS), 0), len(_GAINS) - 2)  # in range even for a NaN
    gain: float = _GAINS[row] + (behind * _STEPS - row) * (_GAINS[row + 1] - _GAINS[row])
    return max(a, b) + gain


@_compiled
def forward(
    scores: Floats,
    transitions: Floats,
    models: Ints,
    first_arc: Ints,
    targets: Ints,
    weights: Floats,
    beam: float,
    best: bool,
    first_token: Ints,
    nodes: Ints,
    alpha: Floats,
    work: Floats,
) -> bool:
    """Fill in the tokens within `beam` of each frame's best. False if there is no room for them.

    A row of `work`, all NEVER at first, holds a node's entry score and then its states' scores.
    """
    work[0, 0] = 0.0
    low, high, count = 0, 1, 0
    for t in range(len(scores)):
        first_token[t] = count
        if count + high - low > len(nodes):
            return False
        top = NEVER
        for n in range(low, high):
            if max(work[n, 0], work[n, 1], work[n, 2], work[n, 3]) > _POSSIBLE:
                m = models[n]
                for j in range(STATES):
                    score = NEVER
                    for i in range(EXIT):
                        score = _join(score, work[n, i] + transitions[m, i, j + 1], best)
                    alpha[count, j] = score + scores[t, m * STATES + j]
                    top = max(top, alpha[count, j])
                for i in range(EXIT):
                    work[n, i] = NEVER
                nodes[count] = n
                count += 1
        floor = max(top - beam, _POSSIBLE)
        low, high, end, count = len(models), 0, count, int(first_token[t])
        for k in range(first_token[t], end):
            if max(alpha[k, 0], alpha[k, 1], alpha[k, 2]) < floor:
                continue
            n = nodes[count] = nodes[k]
            low, high = min(low, n), max(high, n + 1)
            leaving = NEVER
            for j in range(STATES):
                score = alpha[k, j] if alpha[k, j] >= floor else NEVER
                alpha[count, j] = work[n, j + 1] = score
                leaving = _join(leaving, score + transitions[models[n], j + 1, EXIT], best)
            count += 1
            if leaving >= floor:
                for a in range(first_arc[n], first_arc[n + 1]):
                    work[targets[a], 0] = _join(work[targets[a], 0], leaving + weights[a], best)
                    high = max(high, targets[a] + 1)
    first_token[len(scores)] = count
    return True


@_compiled
def backward(
    scores: Floats,
    transitions: Floats,
    models: Ints,
    first_arc: Ints,
    targets: Ints,
    weights: Floats,
    best: bool,
    first_token: Ints,
    nodes: Ints,
    alpha: Floats,
    last: int,
    total: float,
    work: Floats,
    counted: Mask,
    occupancy: Floats,
    states: Ints,
    frame_scores: Floats,
    arc_scores: Floats,
    arc_frames: Floats,
) -> None:
    """Score each arc and state against `total`, for the paths that end in node `last`.

    An arc's frame is the first of its target: on the best path through the arc, or else summed
    over all paths by their probability. `work[t % 2, n]` holds the score from frame t onwards
    of entering node n, and then of being in each of its states.
    """
    frames = len(scores)
    for t in range(frames - 1, -1, -1):
        now, later, shares, most = t % 2, 1 - t % 2, 0.0, 0.0
        for k in range(first_token[t], first_token[t + 1]):
            n = nodes[k]
            m = models[n]
            onward = 0.0 if t == frames - 1 and n == last else NEVER
            leaving = NEVER
            for j in range(STATES):
                leaving = _join(leaving, alpha[k, j] + transitions[m, j + 1, EXIT], best)
            if leaving > _POSSIBLE:
                for a in range(first_arc[n], first_arc[n + 1]):
                    rest = weights[a] + work[later, targets[a], 0]
                    if rest > _POSSIBLE:
                        onward = _join(onward, rest, best)
                        through = leaving + rest - total
                        if not best:
                            arc_frames[a] += exp(through) * (t + 1)
                        elif through > arc_scores[a]:
                            arc_frames[a] = t + 1
                        arc_scores[a] = _join(arc_scores[a], through, best)
            for i in range(STATES):
                beta = onward + transitions[m, i + 1, EXIT]
                for j in range(1, EXIT):
                    beta = _join(beta, transitions[m, i + 1, j] + work[later, n, j], best)
                through = alpha[k, i] + beta - total
                if through > (_POSSIBLE if best else 2 * _NEGLIGIBLE):
                    if through > (-1e-6 if best else _NEGLIGIBLE):
                        share = exp(through)
                        occupancy[t, m * STATES + i] += share * counted[n]
                        frame_scores[t] += share * scores[t, m * STATES + i]
                        shares += share
                        if share > most:
                            most, states[t] = share, m * STATES + i
                    beta += scores[t, m * STATES + i]
                    work[now, n, i + 1] = beta
                    work[now, n, 0] = _join(work[now, n, 0], beta + transitions[m, 0, i + 1], best)
        frame_scores[t] /= shares  # more than 1 where best paths tie
        if t < frames - 1:
            for k in range(first_token[t + 1], first_token[t + 2]):
                for i in range(EXIT):
                    work[later, nodes[k], i] = NEVER


@_compiled
def scatter(frames: Floats, occupancy: Floats, outer: Floats, moments: Floats) -> None:
    """Add each frame's outer product, made flat in `outer`, to the rows of its states."""
    size = frames.shape[1]
    for t in range(len(frames)):
        for i in range(size):
            for j in range(size):
                outer[i * size + j] = frames[t, i] * frames[t, j]
        for s in range(occupancy.shape[1]):
            share = occupancy[t, s]
            if share > 0.01:
                for i in range(len(outer)):
                    moments[s, i] += share * outer[i]
