"""How easily each recorded phone could be taken for another."""

from collections.abc import Sequence

import numpy as np

from voicekit.phonology import SILENCE
from voicekit.voice.analysis import Floats

TEMPERATURE = 2.0
"""The points of a segment are alike, so the classifier is surer than it should be."""
MOST_DOUBT = 6.0


def doubts(phones: Sequence[str], features: Floats) -> Floats:
    """Minus the log probability of each row's own phone, by linear discriminant analysis."""
    names, own = np.unique(phones, return_inverse=True)
    is_speech = names[own] != SILENCE
    means = np.array([features[own == number].mean(axis=0) for number in range(len(names))])
    errors = (features - means[own])[is_speech]
    within = errors.T @ errors / len(errors) + 1e-3 * np.eye(features.shape[1])
    weights = np.linalg.solve(within, means.T)
    scores = (features @ weights - (means.T * weights).sum(axis=0) / 2) / TEMPERATURE
    losses = np.logaddexp.reduce(scores, axis=1) - scores[np.arange(len(own)), own]
    found: Floats = losses.clip(0, MOST_DOUBT) * is_speech
    return found
