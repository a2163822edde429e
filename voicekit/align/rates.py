"""A speaker's own rate for each variable rule."""

from collections.abc import Mapping, Sequence
from math import sqrt
from operator import add
from typing import NamedTuple

from voicekit.accent import Accent
from voicekit.align.graph import Variable

Counts = Mapping[Variable, Sequence[float]]
"""How often each outcome was chosen."""

_PRIOR_SITES = 2.0
"""How many sites the accent's own probabilities count for."""
_PRIOR_TILT, _CAUTION = 0.5, 8.0
"""What is added to each outcome's count over the whole rule: the least, and at first. One site
shows little, but a long run of one outcome shows a speaker who has no other."""


class Rate(NamedTuple):
    rule: str
    environment: str
    outcome: str
    accent_probability: float
    speaker_probability: float
    count: int  # type: ignore[assignment]  # hides tuple.count
    sites: int
    low: float
    high: float
    """The 95% interval of `speaker_probability`."""


def estimate(variable: Variable, counts: Counts) -> list[float]:
    """The speaker's probability for each outcome.

    The accent's probabilities are first tilted by what the speaker does in all of the rule's
    environments together, since any one of them may have few sites.
    """
    size = len(variable.probabilities)
    alike = {other: own for other, own in counts.items() if other.rule == variable.rule}
    prior = max(_PRIOR_TILT, _CAUTION / (1 + sum(map(sum, alike.values()))))
    seen, expected = [prior] * size, [prior] * size
    for other, own in alike.items():
        for outcome, (n, p) in enumerate(zip(own[:size], other.probabilities, strict=False)):
            seen[outcome] += n
            expected[outcome] += sum(own) * p
    tilted = [p * n / m for p, n, m in zip(variable.probabilities, seen, expected, strict=True)]
    own = counts.get(variable, [0.0] * size)
    weights = [n + _PRIOR_SITES * p / sum(tilted) for n, p in zip(own, tilted, strict=True)]
    return [weight / sum(weights) for weight in weights]


def interval(probability: float, sites: float) -> tuple[float, float]:
    """Wilson's 95% interval for a rate that was estimated from so many sites."""
    room = 1.96**2 / sites
    middle = (probability + room / 2) / (1 + room)
    reach = sqrt(room * probability * (1 - probability) + room**2 / 4) / (1 + room)
    return max(middle - reach, 0.0), min(middle + reach, 1.0)


def added(first: Counts, second: Counts) -> Counts:
    both = {key: [*map(add, first[key], own)] for key, own in second.items() if key in first}
    return {**first, **second, **both}


def listed(counts: Counts, outcomes: Mapping[tuple[str, str], list[str]]) -> list[Rate]:
    rates = []
    for variable, seen in sorted(counts.items()):
        rule, environment, probabilities = variable
        sites = round(sum(seen))
        names = outcomes.get((rule, environment), [])
        rows = zip(names, probabilities, estimate(variable, counts), seen, strict=False)
        rates += [
            Rate(
                rule,
                environment,
                name,
                probability,
                own,
                round(count),
                sites,
                *interval(own, sites),
            )
            for name, probability, own, count in rows
            if sites and probability
        ]
    return rates


def outcome_names(accent: Accent) -> list[tuple[str, str, list[str]]]:
    """Each variable rule and environment, with a name for each of its outcomes."""
    names = []
    for rule in accent.rules:
        for case in reversed(rule.cases) if rule.is_variable else ():
            change = case.text.removeprefix(f"{case.environment}: ").split(" / ")[0]
            target, _, results = change.partition(" -> ")
            written = [*results.split(" | "), target][: len(case.outcomes)]
            if " + " in target:  # the lexicon gives both forms, and the rule only picks one
                written = ["Scots" if each.startswith("0") else "standard" for each in written]
            plain = [_plainly(each, target) for each in written]
            names.append((rule.name, case.environment, plain))
    return names


def _plainly(outcome: str, target: str) -> str:
    if outcome == target and not outcome.islower():
        return "unchanged"
    return " ".join(part for part in outcome.split() if part != "0") or "dropped"
