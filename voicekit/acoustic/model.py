"""A set of three-state models with one diagonal Gaussian a state, and its re-estimation."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import EXIT, NEVER, STATES

_MEAN_PRIOR, _VARIANCE_PRIOR, _VISIT_PRIOR = 20.0, 100.0, 10.0
"""How many frames, or visits, the prior model counts for."""
_POOLING = 0.3
"""The share of each variance that is the average of all, so that no state swallows transitions."""
_VARIANCE_FLOOR = 0.01


@dataclass
class Statistics:
    moments: Floats
    """For each state, the summed outer products of its frames. A frame ends in 1, so the last
    row holds the frames' sum and then their number."""
    visits: Floats
    """How often each model was entered."""

    @classmethod
    def empty(cls, model: "Model") -> "Statistics":
        states, size = model.means.shape
        return cls(np.zeros((states, size + 1, size + 1), np.float32), np.zeros(len(model.names)))

    def __add__(self, other: "Statistics") -> "Statistics":
        moments = np.add(self.moments, other.moments, dtype=np.float64)
        return Statistics(moments, self.visits + other.visits)

    def add(self, frames: Floats, occupancy: Floats, models: Ints, visits: Floats) -> None:
        from voicekit.acoustic import kernels

        rows = self.moments.reshape(len(self.moments), -1)
        kernels.scatter(frames, occupancy, np.empty_like(rows[0]), rows)
        self.visits += np.bincount(models, visits, len(self.visits))

    def transformed(self, transform: Floats) -> "Statistics":
        return Statistics(transform @ self.moments @ transform.T, self.visits)


@dataclass(frozen=True)
class Model:
    names: tuple[str, ...]
    means: Floats
    variances: Floats
    """A row for each state of each model in turn."""
    stays: Floats
    """The probability that each state lasts another frame."""
    free: Mask
    """The models whose states may come in any order and number, as those of a silence do."""

    def states(self, name: str) -> slice:
        first = self.names.index(name) * STATES
        return slice(first, first + STATES)

    @cached_property
    def ordered(self) -> Mask:
        """The states of the left-to-right models."""
        return np.repeat(~self.free, STATES)

    @cached_property
    def transitions(self) -> Floats:
        chances = np.zeros((len(self.names), EXIT + 1, EXIT + 1))
        states, stays = np.arange(1, EXIT), self.stays.reshape(-1, STATES)
        chances[:, 0, 1] = 1
        chances[:, states, states], chances[:, states, states + 1] = stays, 1 - stays
        chances[self.free, 0, 1:EXIT] = 1 / STATES
        chances[self.free, 1:EXIT, 1:EXIT] = 0.04 + 0.83 * np.eye(STATES)
        chances[self.free, 1:EXIT, EXIT] = 0.05
        return np.asarray(np.log(chances, out=np.full_like(chances, NEVER), where=chances > 0))

    @cached_property
    def _weights(self) -> Floats:
        return quadratic_form(self.means, self.variances).astype(np.float32)

    def scores(self, frames: Floats) -> Floats:
        """The log-likelihood of each frame, which ends in 1, in each state."""
        return np.asarray(np.hstack([np.square(frames[:, :-1]), frames]) @ self._weights)

    def reestimated(self, statistics: Statistics, trust: float = 1.0) -> "Model":
        """The maximum a posteriori model, with this one as the prior. `trust` scales its weight."""
        moments = statistics.moments
        counts, sums = moments[:, -1, -1:], moments[:, -1, :-1]
        squares = np.einsum("sii->si", moments)[:, :-1]
        means = (sums + trust * _MEAN_PRIOR * self.means) / (counts + trust * _MEAN_PRIOR)
        spread = squares - 2 * sums * means + counts * means**2
        pooled = (spread[self.ordered].sum(0) + 1) / (counts[self.ordered].sum() + 1)
        spread += _POOLING * (counts * pooled - spread)
        prior = trust * self.variances + (1 - trust) * pooled
        variances = (spread + _VARIANCE_PRIOR * prior) / (counts + _VARIANCE_PRIOR)
        visits = np.repeat(statistics.visits, STATES) + _VISIT_PRIOR
        stays = 1 - visits / (counts[:, 0] + _VISIT_PRIOR / (1 - self.stays))
        return replace(
            self,
            means=means,
            variances=np.maximum(variances, _VARIANCE_FLOOR),
            stays=np.clip(stays, 0.1, 0.95),
        )


def quadratic_form(means: Floats, variances: Floats) -> Floats:
    """Gaussians as columns, which give log-densities when multiplied by [x * x, x, 1]."""
    constants = -0.5 * (np.log(2 * np.pi * variances) + means**2 / variances).sum(1)
    return np.column_stack([-0.5 / variances, means / variances, constants]).T
