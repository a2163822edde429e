"""Trying a user's variable rule in the words that only the mappings make sound like its own.

Rules come before the mappings, so in `gam` the rule `ou -> ei` passes over "know", which has `ouw`
until then. Its author may mean that, or may have copied `ou` from a label. Only the speaker can
settle it, so a search offers the variant there too, at a rate of its own.
"""

from collections.abc import Iterator, Mapping, Sequence

from voicekit.accent.accent import Accent
from voicekit.accent.definition import DATA, Layer, only_moves
from voicekit.accent.notation import Case, Element, unchanged
from voicekit.accent.rulebook import is_conversion
from voicekit.accent.rules import Rule
from voicekit.phrases import counted

_MERGED = "merged words"
"""Ends the name of each added environment. The space keeps it apart from those in files."""
_MEANT = 0.5
"""The chance that a rule is meant for those words, before the speaker is heard."""


def is_merged(environment: str) -> bool:
    """Whether the environment is one of those added here, which no accent file can name."""
    return environment.endswith(_MERGED)


class WithMergedWords(Accent):
    """Its lattices have every path of the plain accent's, and perhaps more."""

    def __init__(self, layers: tuple[Layer, ...]) -> None:
        super().__init__(layers)
        # The built-in rules name every keysymbol that they mean.
        own = {
            name
            for layer in layers
            if not layer.path.is_relative_to(DATA)
            for name, table in layer.table("rules").items()
            if not (only_moves(table) or is_conversion(name))
        }
        self.rules = tuple(
            Rule(rule.name, [*rule.cases, *self._added(rule)], rule.spared, rule.only)
            if rule.name in own and rule.is_variable
            else rule
            for rule in self.rules
        )

    def _added(self, rule: Rule) -> Iterator[Case]:
        named = {code for case in rule.cases for element in case.target for code in element.codes}
        for case in rule.cases:
            first, *rest = case.target
            merged = {c for c in self._after_rules - named if self.mappings.get(c) in first.codes}
            if merged and not rest:
                yield _for_merged(case, Element("symbol", frozenset(merged)))


def _for_merged(case: Case, target: Element) -> Case:
    """A case with no choice only keeps later cases away, as it does in its own words."""
    same = unchanged(case.target)
    outcomes = case.outcomes if same in case.outcomes else (*case.outcomes, same)
    share = _MEANT if sum(map(bool, case.probabilities)) > 1 else 0.0
    probabilities = [share * p for p in (*case.probabilities, 0.0)][: len(outcomes)]
    probabilities[outcomes.index(same)] += 1 - share
    environment = f"{case.environment} {_MERGED}".strip()
    return case._replace(
        environment=environment,
        target=(target,),
        outcomes=outcomes,
        probabilities=tuple(probabilities),
        text=f"{environment}: {case.text.removeprefix(f'{case.environment}: ')}",
        standard=outcomes.index(same),
    )


def notes(accent: Accent, counts: Mapping[tuple[str, str], Sequence[float]]) -> Iterator[str]:
    """A line for each rule that was heard in merged words. `counts` is by rule and environment."""
    for rule in accent.rules:
        cases = {case.environment: case for case in rule.cases if is_merged(case.environment)}
        met = [
            (case, seen) for name, case in cases.items() if (seen := counts.get((rule.name, name)))
        ]
        if heard := round(sum(sum(seen) - seen[case.standard] for case, seen in met)):
            codes = {code for case, _ in met for code in case.target[0].codes}
            symbols = "|".join(sorted(map(accent.alphabet.keys, codes)))
            yield (
                f"Heard {rule.name} about {counted(heard, 'time')} in words with {symbols}, which "
                f"it does not name. Add {symbols} to its target to have that in lexicons too, "
                f'or add the case "{symbols} -> same" to rule it out.'
            )
