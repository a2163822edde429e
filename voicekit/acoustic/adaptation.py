"""Affine transforms that bring one speaker's frames to the model.

A transform is a square matrix whose last row keeps the 1 that ends a frame. A warp of the frequency
axis is a linear map of cepstra, so the transform also takes up the length of the vocal tract.
"""

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.model import Model, Statistics

_PRIOR_FRAMES = 300.0
_FREE_WEIGHT = 0.1  # silence says little about a voice, and there may be any amount of it
_SWEEPS = 2


def standardising(moments: Floats) -> Floats:
    """The transform to zero mean and unit variance, given frames' summed outer products."""
    mean = moments[-1, :-1] / moments[-1, -1]
    deviation = np.sqrt(np.maximum(np.diag(moments)[:-1] / moments[-1, -1] - mean**2, 1e-4))
    transform = np.diag(np.append(1 / deviation, 1))
    transform[:-1, -1] = -mean / deviation
    return transform


def adapted(transform: Floats, statistics: Statistics, model: Model) -> Floats:
    """A better transform, by constrained maximum-likelihood linear regression, a row at a time.

    The statistics are of frames before any transform. Frames drawn from the model itself are
    added to them, so that a single sentence moves the transform only a little.
    """
    size = model.means.shape[1]
    means = np.column_stack([model.means, np.ones(len(model.means))])
    expected = means[:, :, None] * means[:, None, :]
    expected[:, range(size), range(size)] += model.variances
    moments = statistics.transformed(transform).moments + expected * _PRIOR_FRAMES / len(means)
    moments[~model.ordered] *= _FREE_WEIGHT
    count = moments[:, -1, -1].sum()
    inverses = np.linalg.inv(np.tensordot(1 / model.variances.T, moments, 1))
    targets = (model.means / model.variances).T @ moments[:, -1]
    step = np.eye(size + 1)
    for row in [*range(size)] * _SWEEPS:
        cofactors = np.linalg.solve(step, np.eye(size + 1)[row])
        direction = inverses[row] @ cofactors
        a, b = direction @ cofactors, direction @ targets[row]
        step[row] = (np.sqrt(b * b + 4 * a * count) - b) / (2 * a) * direction
        step[row] += inverses[row] @ targets[row]
    return step @ transform
