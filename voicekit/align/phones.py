"""Where each phone's model starts, and how one with little data keeps up with the rest."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from voicekit.accent import Accent
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.frontend import SIZE
from voicekit.acoustic.model import Model, Statistics
from voicekit.acoustic.network import STATES
from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE, Phone

# These compete with their nearest neighbours, so a copy would not do. They start from parts of
# other phones: a closure with no aspiration, breath that turns into w, and lasting friction.
_PARTS = {
    "?": (("t", 0), ("p", 0), ("p", 1)),
    "hw": (("h", 0), ("w", 1), ("w", 2)),
    "x": (("k", 2), ("k", 2), ("k", 2)),
}

VOWELS = {name for name, phone in KEYSYMBOLS.items() if phone.is_vowel}

Inventory = Mapping[str, Phone]


def inventory(accents: Iterable[Accent]) -> Inventory:
    return KEYSYMBOLS | {name: phone for accent in accents for name, phone in accent.phones.items()}


def is_plain(name: str) -> bool:
    """Whether a lexicon writes this phone, and every speaker has some sound of it."""
    return name in KEYSYMBOLS and "postrule" not in KEYSYMBOLS[name].features and name not in _PARTS


def flat(names: Iterable[str], quiet: Floats) -> Model:
    """Every phone is the average of standardised speech; silence is the `quiet` frame."""
    ordered = _ordered(names)
    states = STATES * len(ordered)
    means, variances = np.zeros((states, SIZE)), np.ones((states, SIZE))
    means[:STATES] = np.outer(np.linspace(0.7, 1.1, STATES), quiet)
    variances[STATES : 2 * STATES] = np.linspace(0.8, 2, STATES)[:, None]
    return Model(ordered, means, variances, np.full(states, 0.6), np.arange(len(ordered)) < 2)


def borrowed(source: Model, names: Iterable[str], phones: Inventory) -> Model:
    """A model of these phones. One that `source` lacks is made from its nearest neighbours."""
    ordered = _ordered(names)
    rows = nearest_rows(ordered, source.names, phones)
    free = np.arange(len(ordered)) < 2
    return Model(ordered, source.means[rows], source.variances[rows], source.stays[rows], free)


@dataclass(frozen=True)
class Prior:
    """What is expected of each phone before its own frames are counted."""

    model: Model
    guides: Ints
    """For each state, the nearest state of another phone."""

    @classmethod
    def of(cls, model: Model, source: Model, phones: Inventory) -> "Prior":
        guides: list[int] = []
        for name in model.names:
            others = [n if n != name and n in source.names else "" for n in model.names]
            guides += _nearest_states(name, others, phones)
        return cls(model, np.array(guides))

    def updated(self, statistics: Statistics) -> Model:
        """Re-estimate, after moving each state as its guide has moved, if that has more data.

        Otherwise a rare phone would stay a stranger's, and lose all its sites to a common one.
        """
        model, guides, counts = self.model, self.guides, statistics.moments[:, -1, -1:]
        first = model.reestimated(statistics)
        share = counts[guides] / (counts[guides] + counts + 1)
        share[~(model.ordered & model.ordered[guides])] = 0
        means = model.means + share * (first.means - model.means)[guides]
        variances = model.variances * (first.variances / model.variances)[guides] ** share
        return replace(model, means=means, variances=variances).reestimated(statistics)


def _ordered(names: Iterable[str]) -> tuple[str, ...]:
    return SILENCE, NOISE, *sorted({*names} - {SILENCE, NOISE})


def nearest_rows(names: Sequence[str], known: Sequence[str], phones: Inventory) -> list[int]:
    """For each state of each phone, the state among those of `known` that stands in for it."""
    return [row for name in names for row in _nearest_states(name, known, phones)]


def _nearest_states(name: str, known: Sequence[str], phones: Inventory) -> list[int]:
    if name not in known and name in _PARTS and all(part in known for part, _ in _PARTS[name]):
        return [STATES * known.index(part) + state for part, state in _PARTS[name]]
    nearest = next((near for near in _neighbours(name, known, phones) if near in known), SILENCE)
    first = STATES * known.index(nearest) if nearest in known else 0
    return list(range(first, first + STATES))


def _neighbours(name: str, known: Sequence[str], phones: Inventory) -> Iterator[str]:
    yield name
    features = phones[name].features if name in phones else frozenset()
    for _ in range(3):
        name = phones[name].like if name in phones else name
        yield name
    yield from sorted(phones.keys() & known, key=lambda n: (len(phones[n].features ^ features), n))
