"""The model from which each of a corpus's phones starts."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from voicekit.accent import Accent
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import SIZE
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES
from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE, Phone

_PARTS = {"hw": (("h", 1), ("w", 0), ("w", 2)), "x": (("k", 2), ("h", 1), ("h", 1))}
"""Phones that compete with their nearest neighbour start from states of others, and so unlike it."""


def inventory(accents: Iterable[Accent]) -> dict[str, Phone]:
    return {name: phone for accent in accents for name, phone in accent.phones.items()}


def flat(names: Iterable[str], quiet: Floats) -> Model:
    """Every phone is the average of standardised speech; silence is the `quiet` frame."""
    ordered = (SILENCE, NOISE, *sorted({*names} - {SILENCE, NOISE}))
    states = STATES * len(ordered)
    means, variances = np.zeros((states, SIZE)), np.ones((states, SIZE))
    means[:STATES] = np.outer(np.linspace(0.7, 1.1, STATES), quiet)
    variances[STATES : 2 * STATES] = np.linspace(0.8, 2, STATES)[:, None]
    return Model(ordered, means, variances, np.full(states, 0.6), np.arange(len(ordered)) < 2)


def borrowed(source: Model, names: Iterable[str], phones: Mapping[str, Phone]) -> Model:
    """A model of these phones. One that `source` lacks is a copy of its nearest neighbour."""
    ordered = (SILENCE, NOISE, *sorted({*names} - {SILENCE, NOISE}))
    rows = [
        source.states(phone).start + state
        for name in ordered
        for phone, state in _parts(name, source.names, {**KEYSYMBOLS, **phones})
    ]
    free = np.arange(len(ordered)) < 2
    return Model(ordered, source.means[rows], source.variances[rows], source.stays[rows], free)


def _parts(
    name: str, known: tuple[str, ...], phones: Mapping[str, Phone]
) -> Iterable[tuple[str, int]]:
    if name not in known and name in _PARTS and all(part in known for part, _ in _PARTS[name]):
        return _PARTS[name]
    nearest = next(near for near in _neighbours(name, known, phones) if near in known)
    return [(nearest, state) for state in range(STATES)]


def _neighbours(name: str, known: tuple[str, ...], phones: Mapping[str, Phone]) -> Iterator[str]:
    yield name
    features = phones[name].features if name in phones else frozenset()
    for _ in range(3):
        name = phones[name].like if name in phones else name
        yield name
    yield from sorted(phones.keys() & known, key=lambda n: (len(phones[n].features ^ features), n))
    yield NOISE
