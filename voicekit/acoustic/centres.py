"""States as points among a network's embeddings: scoring frames, and moving to a new voice."""

import numpy as np

from voicekit.acoustic.arrays import Floats

_PRIOR_FRAMES = 30.0
"""How many frames it takes to move all the centres half of the way."""
_NEIGHBOURS, _ALONE = 0.1, 0.05
"""How freely near centres move together, and one by itself, against all moving as one."""


def scores(embeddings: Floats, centres: Floats) -> Floats:
    """Each frame's log-likelihood in each state, less that in its nearest state."""
    found: Floats = embeddings @ centres.T
    found -= 0.5 * np.square(centres).sum(1)
    found -= found.max(1, keepdims=True)
    return found


def sums(embeddings: Floats, occupancy: Floats) -> Floats:
    """For each state, the sum of its embeddings and then their number."""
    return np.column_stack([occupancy.T @ embeddings, occupancy.sum(0)]).astype(np.float64)


def adapted(centres: Floats, sums: Floats) -> Floats:
    """Move the centres towards the embeddings that were aligned with them.

    Rivals such as th and f are neighbours, and so move together: the one that the speaker says
    often cannot take the other's ground. It is regression by a Gaussian process.
    """
    counts, totals = sums[:, -1:], sums[:, :-1]
    # A network is less sure of any stranger, which draws every average in towards the middle.
    # Centres that followed would only blur, so that part of the difference is set aside.
    spread = centres - (counts * centres).sum(0) / max(counts.sum(), 1)
    kept = ((totals * spread).sum() + 100) / ((counts * spread**2).sum() + 100)
    errors = totals - counts * (centres - (1 - kept) * spread)
    squares = np.square(spread).sum(1)
    distances = (squares[:, None] + squares - 2 * spread @ spread.T).clip(0)
    nearness = np.exp(-4 * distances / np.median(distances))
    kinship = 1 + _NEIGHBOURS * nearness + _ALONE * (distances < 1e-3)
    shares = np.linalg.solve(counts * kinship + _PRIOR_FRAMES * np.eye(len(counts)), errors)
    return np.asarray(centres + kinship @ shares, np.float32)
