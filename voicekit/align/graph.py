"""The variant lattice as a network of phones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import log
from typing import NamedTuple

import numpy as np

from voicekit.accent import Accent, Form, Lattice, Transcriber
from voicekit.accent.merged_words import WithMergedWords
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.network import Network
from voicekit.align.options import AlignmentError
from voicekit.align.phones import VOWELS
from voicekit.text import Token

REDUCTION = "do_reduction"
_REDUCTION_RATE = 0.2
_PAUSE_RATE = 0.05
_PAUSE_FRAMES = 5
"""The least length of a pause between words. A shorter silence is part of a stop."""


def search_accent(accent: Accent) -> Accent:
    """The accent with vowel reduction on offer, and the user's own variants in merged words."""
    if not any(rule.name == REDUCTION for rule in accent.rules):
        accent = accent.changed(probabilities={REDUCTION: _REDUCTION_RATE})
    return WithMergedWords(accent.layers)


def search_lattice(transcriber: Transcriber, text: str | Sequence[Token]) -> Lattice:
    """Every reading, weak form, homograph and variant, with a pause possible between any words."""
    return transcriber.lattice(text, alternatives=True, pause=_PAUSE_RATE)


class Variable(NamedTuple):
    """A variable rule in one environment, with the accent's probability for each outcome."""

    rule: str
    environment: str
    probabilities: tuple[float, ...]


@dataclass(frozen=True)
class Graph:
    names: Sequence[str]
    """The phone that each model number of the network stands for."""
    network: Network
    forms: Ints
    """The node of the lattice that each node of the network is a part of."""
    variable: Mask
    """The nodes of the network that a variable rule chose."""
    variables: Sequence[Variable]
    decisions: Ints
    """Rows of a lattice node and an outcome that it took, numbered through all `variables`."""
    rivals: Mapping[int, str] = field(default_factory=dict)
    """For each node of the network that is one of a rule's two vowels, the other vowel."""

    @classmethod
    def of(cls, lattice: Lattice) -> "Graph":
        numbers: dict[str, int] = {}
        offsets: dict[Variable, int] = {}
        models: list[int] = []
        lasts: list[int] = []
        chosen: list[int] = []
        arcs: list[tuple[int, int, float]] = []
        decisions: list[tuple[int, int]] = []
        rivals: dict[int, str] = {}
        for index, (word, form, before) in enumerate(lattice.nodes):
            if not form.segments:
                raise AlignmentError(f"the accent's rules leave no phone in '{word.text}'")
            arcs += [(lasts[i], len(models), log(p * form.probability)) for i, p in before]
            phones = [numbers.setdefault(s.name, len(numbers)) for s in form.segments]
            if places := {decision.place for decision in form.decisions}:
                chosen += [n for n, s in enumerate(form.segments, len(models)) if s.place in places]
                rivals |= {len(models) + n: rival for n, rival in _rival_vowels(form)}
            between = word.kind == "pause" and 0 < index < len(lattice.nodes) - 1
            models += phones * _PAUSE_FRAMES if between else phones
            lasts.append(len(models) - 1)
            for decision in form.decisions:
                key = Variable(decision.rule, decision.environment, decision.probabilities)
                if key not in offsets:
                    offsets[key] = sum(len(each.probabilities) for each in offsets)
                decisions.append((index, offsets[key] + decision.chosen))
        forms = np.repeat(np.arange(len(lasts), dtype=np.int32), np.diff(lasts, prepend=-1))
        inner = np.flatnonzero(forms[1:] == forms[:-1])
        links = np.vstack([arcs, np.column_stack([inner, inner + 1, 0 * inner])])
        network = Network.of(models, *links.T)
        table = np.array(decisions, np.int32).reshape(-1, 2)
        variable = np.zeros(len(models), bool)
        variable[chosen] = True
        rivals = {node: rival for node, rival in rivals.items() if rival in numbers}
        return cls(list(numbers), network, forms, variable, list(offsets), table, rivals)

    def bound(self, names: Sequence[str], rates: Sequence[Sequence[float]]) -> Network:
        """The network for a model with these phones, and a speaker's rates for `variables`."""
        ratios = [
            log(rate / probability) if probability else 0.0
            for variable, own in zip(self.variables, rates, strict=True)
            for rate, probability in zip(own, variable.probabilities, strict=True)
        ]
        nodes, outcomes = self.decisions.T
        changes = np.bincount(nodes, np.take(ratios, outcomes), self.forms[-1] + 1)
        network, entered = self.network, self.forms[self.network.targets]
        return replace(
            network,
            models=np.array([names.index(name) for name in self.names], np.int32)[network.models],
            weights=network.weights + changes[entered] * (entered != self.forms[network.sources]),
        )

    def counts(self, taken: Floats) -> dict[Variable, list[float]]:
        """How often each outcome was chosen, given the probability that each arc was taken."""
        entered = self.forms[self.network.targets]
        used = np.bincount(entered, taken * (entered != self.forms[self.network.sources]))
        sizes = np.cumsum([0, *(len(variable.probabilities) for variable in self.variables)])
        totals = np.bincount(self.decisions[:, 1], used[self.decisions[:, 0]], sizes[-1]).tolist()
        return {v: totals[sizes[i] : sizes[i + 1]] for i, v in enumerate(self.variables)}


def _rival_vowels(form: Form) -> Iterator[tuple[int, str]]:
    """The number of each segment that a rule chose from two vowels, and the one that it did not."""
    for rule, _, _, outcomes, probabilities, place in form.decisions:
        offered = {each for each, chance in zip(outcomes, probabilities, strict=True) if chance}
        if rule != REDUCTION and len(offered) == 2 and offered <= VOWELS:
            for number, segment in enumerate(form.segments):
                if segment.place == place and segment.name in offered:
                    yield number, (offered - {segment.name}).pop()
