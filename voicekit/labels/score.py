"""How far labels are from reference labels, in their boundaries and in their names."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from voicekit.labels.broad import VOWELS, broad, broad_name, is_arpabet
from voicekit.labels.label import Label, tidy, without_gaps
from voicekit.labels.pairing import Pair, pair
from voicekit.phonology import SILENCE


@dataclass
class Score:
    errors: list[float] = field(default_factory=list)
    """Seconds by which each scored boundary is later than the reference's."""
    boundaries: int = 0
    phones: int = 0
    """How many of each the reference has. Pauses have boundaries, but are not phones."""
    confusions: Counter[tuple[str | None, str | None]] = field(default_factory=Counter)
    """Each reference phone and the different label that it got; None stands for no label."""

    def add(self, other: "Score") -> None:
        self.errors += other.errors
        self.boundaries += other.boundaries
        self.phones += other.phones
        self.confusions += other.confusions

    def within(self, seconds: float) -> float:
        """The share of scored boundaries that are at most this far out."""
        return sum(abs(error) <= seconds + 1e-9 for error in self.errors) / (len(self.errors) or 1)

    @property
    def mean_error(self) -> float:
        return sum(map(abs, self.errors)) / (len(self.errors) or 1)

    @property
    def substitutions(self) -> int:
        return self.confusions.total() - self.deletions - self.insertions

    @property
    def deletions(self) -> int:
        return sum(count for (_, label), count in self.confusions.items() if label is None)

    @property
    def insertions(self) -> int:
        return sum(count for (phone, _), count in self.confusions.items() if phone is None)

    @property
    def label_error(self) -> float:
        return self.confusions.total() / (self.phones or 1)


def _cost(a: str | None, b: str | None) -> float:
    if a == b:
        return 0
    if a is None or b is None:
        return 1
    if SILENCE in (a, b):
        return 3  # more than a deletion and an insertion, so a pause never pairs with a phone
    return 0.5 if a in VOWELS and b in VOWELS else 1


def pair_broad(reference: Sequence[Label], labels: Sequence[Label]) -> list[Pair]:
    """Pair labels that are already broad phones."""
    return pair(reference, labels, _cost)


def score(
    reference: Sequence[Label], labels: Sequence[Label], phones: Collection[str] = ()
) -> Score:
    """A boundary is scored where the labels on both its sides pair with adjacent labels.

    Keysymbols are compared as they are. If either side is ARPAbet, both become broad phones.
    One of the accent's `phones` means itself, though HTK or ARPAbet has that name for another.
    """
    sides = [without_gaps(reference), without_gaps(labels)]
    if any(is_arpabet(label.name for label in side if label.name not in phones) for side in sides):
        reference, labels = map(broad, sides)
        pairs = pair_broad(reference, labels)
    else:
        reference, labels = (tidy(side, phones) for side in sides)
        wanted, found = (
            [label._replace(name=broad_name(label.name)) for label in side]
            for side in (reference, labels)
        )
        pairs = pair_broad(wanted, found)
    result = Score(boundaries=max(len(reference) - 1, 0))
    result.phones = sum(label.name != SILENCE for label in reference)
    partners = dict(pairs)
    for i, j in pairs:
        names = (None if i is None else reference[i].name, None if j is None else labels[j].name)
        if names[0] != names[1] and SILENCE not in names:
            result.confusions[names] += 1
        if i is not None and j is not None and partners.get(i + 1) == j + 1:
            result.errors.append(labels[j].end - reference[i].end)
    return result
