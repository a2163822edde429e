"""One saying of a word, cut from its recording, against which other pronunciations are tried."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import NEVER, STATES, Network
from voicekit.acoustic.search import search
from voicekit.align.analysed import Analysed
from voicekit.align.graph import Graph
from voicekit.align.occurrences import Occurrence
from voicekit.align.scorer import Scorer
from voicekit.align.trained import Speaker
from voicekit.phonology import SILENCE

Phones = tuple[str, ...]
BEAM = 70.0
"""A form that falls so far behind the best is not followed."""
_PAUSE_FRAMES, _PAUSE_COST = 5, 8.0
_AUDIBLE = -4.5
"""A phone is tried only if some frame scores this well in it."""
_NO_WORDS = Graph(
    [SILENCE], Network.chain([0]), np.zeros(1, int), np.zeros(1, bool), [], np.zeros((0, 2), int)
)
"""A scorer prepares its graph, which is slow for a long text, and only its scores are wanted."""


class Change(NamedTuple):
    """Other phones for those from `start` up to `end`."""

    start: int
    end: int
    phones: Phones


class _Paths:
    """A network in the making. A node is given by its number."""

    def __init__(self, numbers: Mapping[str, int]) -> None:
        self._numbers = numbers
        self.models: list[int] = []
        self.arcs: list[tuple[int, int, float, int]] = []

    def add(
        self, phones: Iterable[str], ends: Sequence[tuple[int, int]], cost: float = 0.0
    ) -> Sequence[tuple[int, int]]:
        """Add a chain after some ends. An end is a node, and the choice that leaving it makes."""
        for name in phones:
            node = len(self.models)
            self.models.append(self._numbers[name])
            self.arcs += [(source, node, -cost, choice) for source, choice in ends]
            ends, cost = [(node, -1)], 0.0
        return ends

    def add_pause(self, ends: Sequence[tuple[int, int]]) -> Sequence[tuple[int, int]]:
        """One that may be left out."""
        return [*ends, *self.add([SILENCE] * _PAUSE_FRAMES, ends, _PAUSE_COST)]


class Excerpt:
    def __init__(
        self, occurrence: Occurrence, analysed: Analysed, model: Model, speaker: Speaker
    ) -> None:
        whole, frames = analysed.features, slice(occurrence.first, occurrence.last)
        features = replace(
            whole,
            cepstra=whole.cepstra[2 * frames.start : 2 * frames.stop],
            active=whole.active[frames],
            blank=whole.blank[frames],
            embeddings=whole.embeddings[frames],
        )
        scorer = Scorer.of(replace(analysed, features=features, graph=_NO_WORDS), model, speaker)
        scores = scorer.scores(slice(None)) / scorer.gain
        scores -= scores.max(1, keepdims=True)
        self.aligned = tuple(occurrence.phones.split())
        self._before, self._after = occurrence.before.split(), occurrence.after.split()
        self._scores, self._model = scores, model
        self._numbers = {name: number for number, name in enumerate(model.names)}
        loudest = scores.max(0).reshape(-1, STATES).max(1)
        self.audible = [model.names[n] for n in np.flatnonzero(loudest > _AUDIBLE).tolist()]

    def can_hear(self, phones: Phones) -> bool:
        return bool(phones) and all(name in self._numbers for name in phones)

    def fits(self, forms: Sequence[Phones]) -> Floats:
        """The log-likelihood of each form; `NEVER` for one that is far behind the best."""
        return self.fits_changed((), [Change(0, 0, form) for form in forms])[:-1]

    def fits_changed(self, form: Phones, changes: Sequence[Change]) -> Floats:
        """As `fits`, for the form with each one of the changes, and last with none."""
        if not (form or changes):
            return np.array([NEVER])
        paths, before, after = _Paths(self._numbers), self._before, self._after
        opening = paths.add(before, [])
        heads = [opening if before[-1] == SILENCE else paths.add_pause(opening)]
        for name in form:
            heads.append(paths.add([name], heads[-1]))
        joining: list[list[tuple[int, int]]] = [[] for _ in heads]
        unchanged = [Change(0, 0, ())] if form else []
        for choice, (start, end, phones) in enumerate([*changes, *unchanged]):
            joining[end] += [(node, choice) for node, _ in paths.add(phones, heads[start])]
        ends: Sequence[tuple[int, int]] = joining[0]
        for name, more in zip(form, joining[1:], strict=True):
            ends = [*paths.add([name], ends), *more]
        paths.add(after, ends if after[0] == SILENCE else paths.add_pause(ends))
        sources, targets, weights, choices = np.array(sorted(paths.arcs)).T
        network = Network.of(paths.models, sources, targets, weights)
        fits = np.full(len(changes) + 1, NEVER)
        if result := search(network, self._scores, self._model.transitions, (BEAM, -NEVER)):
            chosen = choices >= 0
            np.maximum.at(fits, choices[chosen].astype(int), result.arc_scores[chosen])
            fits += result.total
        return fits
