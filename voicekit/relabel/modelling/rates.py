"""A speaker's own rate for each variable rule."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from voicekit.accent import Accent
from voicekit.acoustic.arrays import Floats
from voicekit.relabel.modelling.graph import Variable

Counts = Mapping[Variable, Floats]
"""How often each outcome was chosen."""

_PRIOR_SITES = 2.0
"""How many sites the accent's own probabilities count for."""


class Rate(NamedTuple):
    rule: str
    environment: str
    outcome: str
    accent_probability: float
    speaker_probability: float
    count: int
    sites: int


def estimate(variable: Variable, counts: Counts) -> list[float]:
    """The speaker's probability for each outcome."""
    if variable not in counts:
        return list(variable.probabilities)
    seen = counts[variable].tolist()
    total = sum(seen) + _PRIOR_SITES
    return [
        (n + _PRIOR_SITES * p) / total for n, p in zip(seen, variable.probabilities, strict=True)
    ]


def added(first: Counts, second: Counts) -> dict[Variable, Floats]:
    return {**first} | {key: first.get(key, 0) + counts for key, counts in second.items()}


def listed(counts: Counts, outcomes: Mapping[tuple[str, str], list[str]]) -> list[Rate]:
    rates = []
    for variable, seen in sorted(counts.items()):
        rule, environment, probabilities = variable
        sites = round(float(np.sum(seen)))
        names = outcomes.get((rule, environment), [])
        rows = zip(names, probabilities, estimate(variable, counts), seen.tolist(), strict=False)
        rates += [
            Rate(rule, environment, name, probability, own, round(count), sites)
            for name, probability, own, count in rows
            if sites and probability
        ]
    return rates


def outcome_names(accent: Accent) -> list[tuple[str, str, list[str]]]:
    """Each variable rule and environment, with its outcomes as the rule writes them."""
    names = []
    for rule in accent.rules:
        for case in reversed(rule.cases) if rule.is_variable else ():
            change = case.text.removeprefix(f"{case.environment}: ").split(" / ")[0]
            target, _, results = change.partition(" -> ")
            written = [*results.split(" | "), target][: len(case.outcomes)]
            names.append((rule.name, case.environment, written))
    return names
