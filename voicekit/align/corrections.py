"""Learning from hand labels how to move the boundaries of the other utterances."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.labels.broad import broad_name
from voicekit.phonology import KEYSYMBOLS

_MANNERS = ("vowel", "approximant", "nasal", "fricative", "affricate", "stop", "tap")
_RIDGE = 8.0
"""A cue moves boundaries by half their mean error once it has been seen this many times."""
_OUTLIER = 0.04
"""Greater errors, in seconds, count as this one."""

Cues = dict[str, float]


@cache
def _manner(name: str) -> str:
    features = KEYSYMBOLS[name].features if name in KEYSYMBOLS else frozenset()
    return next((manner for manner in _MANNERS if manner in features), name)


def cues(names: Sequence[str], rough: Floats, sharp: Floats, end: float) -> Iterator[Cues]:
    """For each boundary: the phones that meet, their lengths, and how far sharpening moved it."""
    lengths = np.log(np.diff([0, *sharp, end]).clip(0.02, 0.25) / 0.08).tolist()
    for index, moved in enumerate(((sharp - rough) / 0.005).tolist()):
        left, right = names[index], names[index + 1]
        before, after = _manner(left), _manner(right)
        yield {
            "any": 1,
            f"{before} _": 1,
            f"_ {after}": 1,
            f"{before} {after}": 1,
            f"/{broad_name(left)}/ _": 1,
            f"_ /{broad_name(right)}/": 1,
            f"/{broad_name(left)}/ {after}": 1,
            f"{before} /{broad_name(right)}/": 1,
            f"length of {before} before {after}": lengths[index],
            f"length of {after} after {before}": lengths[index + 1],
            f"moved {before} {after}": moved,
        }


def shifts(each: Iterator[Cues], weights: Mapping[str, float]) -> Floats:
    return np.array([sum(weights.get(cue, 0) * x for cue, x in row.items()) for row in each])


@dataclass
class Evidence:
    """The sums that ridge regression needs, which do not grow with the number of boundaries."""

    products: Counter[tuple[str, str]] = field(default_factory=Counter)
    errors: Counter[str] = field(default_factory=Counter)

    def see(self, row: Cues, error: float) -> None:
        error = min(max(error, -_OUTLIER), _OUTLIER)
        self.errors.update({cue: x * error for cue, x in row.items()})
        self.products.update({(a, b): x * y for a, x in row.items() for b, y in row.items()})

    def add(self, other: "Evidence") -> None:
        self.products.update(other.products)
        self.errors.update(other.errors)

    def weights(self) -> dict[str, float]:
        numbers = {cue: number for number, cue in enumerate(self.errors)}
        matrix = _RIDGE * np.eye(len(numbers))
        for (a, b), product in self.products.items():
            matrix[numbers[a], numbers[b]] += product
        solved = np.linalg.solve(matrix, np.array([*self.errors.values()], float))
        return dict(zip(numbers, solved.tolist(), strict=True))
