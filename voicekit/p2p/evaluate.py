"""The measures of Loots et al.: accuracy by cross-validation, its confidence, and confusions."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from voicekit.errors import NotationError, SettingError
from voicekit.p2p.distance import edit_distance
from voicekit.p2p.model import Kind
from voicekit.p2p.train import Example, train

Phones = Sequence[str]
NULL = "0"
_RESAMPLES = 1000


class Accuracy(NamedTuple):
    """A percentage, with its 95% bootstrap confidence interval."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.value:.2f}% ({self.low:.2f} to {self.high:.2f})"


class Scores(NamedTuple):
    words: int
    phone_accuracy: Accuracy
    word_accuracy: Accuracy
    confusions: list[tuple[str, str, int]]
    """Predicted phone, true phone and count, over the words that are wrong in just one phone."""

    def lines(self, confusions: int | None = None) -> Iterator[str]:
        yield f"words tested\t{self.words}"
        yield f"phone accuracy\t{self.phone_accuracy}"
        yield f"word accuracy\t{self.word_accuracy}"
        yield f"single-phone confusions\t{sum(count for *_, count in self.confusions)}"
        yield "predicted\ttrue\twords"
        for predicted, true, count in self.confusions[:confusions]:
            yield f"{predicted}\t{true}\t{count}"


def _confusion(predicted: Phones, true: Phones) -> tuple[str, str]:
    """The one edit between two strings."""
    pairs = zip([*predicted, NULL], [*true, NULL], strict=False)
    ours, theirs = next((pair for pair in pairs if pair[0] != pair[1]), (NULL, NULL))
    return (
        ours if len(predicted) >= len(true) else NULL,
        theirs if len(true) >= len(predicted) else NULL,
    )


def score(predictions: Sequence[Phones], truths: Sequence[Sequence[Phones]]) -> Scores:
    """Compare each prediction with the nearest of its word's true pronunciations.

    Phone accuracy is (correct - inserted) / total, which is 1 - edits / total.
    """
    outcomes: Counter[tuple[int, int]] = Counter()
    confusions: Counter[tuple[str, str]] = Counter()
    for predicted, variants in zip(predictions, truths, strict=True):
        edits, true = min((edit_distance(tuple(predicted), tuple(v)), tuple(v)) for v in variants)
        outcomes[edits, len(true)] += 1
        if edits == 1:
            confusions[_confusion(predicted, true)] += 1
    wrong, lengths = np.array(list(outcomes)).T
    counts, size = np.array(list(outcomes.values())), len(predictions)
    # Resampling words is drawing counts of their outcomes. The first row is the sample itself.
    draws = np.random.default_rng(0).multinomial(size, counts / size, _RESAMPLES)
    samples = np.vstack([counts, draws])
    phones, words = (
        Accuracy(float(values[0]), *np.percentile(values[1:], [2.5, 97.5]).tolist())
        for values in (
            100 - 100 * (samples @ wrong) / (samples @ lengths),
            100 * (samples @ (wrong == 0)) / size,
        )
    )
    return Scores(size, phones, words, [(*pair, n) for pair, n in confusions.most_common()])


def cross_validate(
    examples: Sequence[Example],
    kind: Kind,
    folds: int = 10,
    seed: int = 0,
) -> list[Phones]:
    """Each word's prediction from its first source, by a model that was trained without it."""
    if not 2 <= folds <= len(examples):
        raise SettingError(f"there must be from 2 to {len(examples)} folds, not {folds}")
    order = list(range(len(examples)))
    random.Random(seed).shuffle(order)
    predictions: list[Phones] = [()] * len(examples)
    for fold in tqdm(range(folds), "folds", disable=None, leave=False):
        held = set(order[fold::folds])
        model = train((e for index, e in enumerate(examples) if index not in held), kind)
        for index in held:
            try:
                predictions[index] = model.apply(examples[index].sources[0])
            except NotationError:  # a symbol of this fold alone: the word counts as wholly wrong
                continue
    return predictions
