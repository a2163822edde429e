"""From an accent's layers to its ordered rules: scores, probabilities and rules of its own."""

import re
from functools import cache
from typing import Any, NamedTuple

from voicekit.accent.definition import DATA, Faults, Layer, only_moves
from voicekit.accent.notation import Case, Notation, unchanged
from voicekit.accent.rules import Rule
from voicekit.accent.words import Words, WordSets
from voicekit.errors import NotationError, SettingError, unknown
from voicekit.files import read_toml
from voicekit.phonology import Alphabet

_SCORES = re.compile(r"\d(-\d)?(,\d(-\d)?)*")
_SCOTS_AT_2 = ("conv_alternation", "conv_ouu")
"""At score 2 these give the Scots form first, and the standard one last."""


class Definition(NamedTuple):
    """A rule at all its scores."""

    about: str
    cases: dict[int, list[str]]
    layer: Layer


class Score(NamedTuple):
    value: int
    source: str
    """The code of the accent or area that set it, or `default`."""
    about: str


def is_conversion(name: str) -> bool:
    return name.startswith("conv_")


@cache
def _built_in() -> tuple[Layer, ...]:
    paths = DATA / "rules.toml", DATA / "added_rules.toml"
    return tuple(Layer("default", path, read_toml(path)) for path in paths)


class Rulebook:
    def __init__(self, layers: tuple[Layer, ...], alphabet: Alphabet, faults: Faults) -> None:
        self._faults = faults
        self._definitions: dict[str, Definition] = {}
        self.scores: dict[str, Score] = {}
        self._probabilities: dict[str, list[tuple[Layer, Any]]] = {}
        self._word_sets = WordSets((*_built_in(), *layers), faults)
        self._words: dict[tuple[str, str], Words] = {}
        """By rule, and then `off` or `only`."""
        classes: dict[str, str] = {}
        for layer in (*_built_in(), *layers):
            if layer.table("classes"):
                try:
                    self._notation = Notation(alphabet, classes | layer.table("classes"))
                    classes |= layer.table("classes")
                except NotationError as error:
                    faults.add(layer, "classes", error)
            for name, table in layer.table("rules").items():
                self._define(layer, name, table)
            self._set(layer)
        self.scores = {name: self.scores[name] for name in self._definitions}
        rules = (self._rule(name, score.value) for name, score in self.scores.items())
        self.rules = tuple(rule for rule in rules if rule.cases)

    def _define(self, layer: Layer, name: str, table: dict[str, Any]) -> None:
        cases: dict[int, list[str]] = {}
        for key, value in table.items():
            if key in ("about", "before", "after"):
                if not isinstance(value, str):
                    return self._faults.add(layer, f"rules.{name}", f"{key} must be text in quotes")
            elif key != "cases" and not _SCORES.fullmatch(key):
                cause = unknown("setting", key, ["about", "after", "before", "cases"])
                return self._faults.add(layer, f"rules.{name}", cause)
            elif not isinstance(value, list) or not all(isinstance(case, str) for case in value):
                return self._faults.add(layer, f"rules.{name}", f"{key} must be a list of cases")
            else:
                for span in ("1" if key == "cases" else key).split(","):
                    for score in range(int(span[0]), int(span[-1]) + 1):
                        cases.setdefault(score, []).extend(value)
        if only_moves(table) and name not in self._definitions:
            cause = f"{unknown('rule', name, self._definitions)} (a new rule needs cases)"
            return self._faults.add(layer, f"rules.{name}", cause)
        if only_moves(table):
            return self._place(layer, name, table)
        if not cases:
            return self._faults.add(layer, f"rules.{name}", 'needs cases = ["t -> ? / _ #"]')
        if layer.settings.get("version", 1) == 1 and self._is_added_and_off(name):
            # Version 1 had no built-in rule of this name, so the file means a new one.
            del self._definitions[name]
            self._words.pop((name, "only"), None)
        self._definitions[name] = Definition(table.get("about", ""), cases, layer)
        # An accent that writes a rule means to use it.
        score = min(cases) if is_conversion(name) or layer not in _built_in() else 0
        self.scores[name] = Score(score, layer.code, table.get("about", ""))
        self._probabilities.pop(name, None)
        self._place(layer, name, table)

    def _is_added_and_off(self, name: str) -> bool:
        return (
            name in self._definitions
            and self._definitions[name].layer is _built_in()[-1]
            and not self.scores[name].value
        )

    def _place(self, layer: Layer, name: str, table: dict[str, Any]) -> None:
        for side in sorted({"before", "after"} & table.keys()):
            order = [other for other in self._definitions if other != name]
            if table[side] not in order:
                return self._faults.add(layer, f"rules.{name}", unknown("rule", table[side], order))
            order.insert(order.index(table[side]) + (side == "after"), name)
            self._definitions = {other: self._definitions[other] for other in order}

    def _set(self, layer: Layer) -> None:
        for table in ("scores", "probabilities", "off", "only"):
            for name, value in layer.table(table).items():
                if name not in self._definitions:
                    self._faults.add(layer, table, unknown("rule", name, self._definitions))
                elif table == "scores":
                    self._set_score(layer, name, value)
                elif table == "probabilities":
                    self._switch_on(layer, name)
                    self._probabilities.setdefault(name, []).append((layer, value))
                elif is_conversion(name):
                    cause = f"{name} is a conversion, which must apply; give the words [exceptions]"
                    self._faults.add(layer, table, cause)
                else:
                    words = self._word_sets.read(layer, table, name)
                    self._words[name, table] = self._words.get((name, table), Words()) | words
                    if table == "only" and layer not in _built_in():
                        self._switch_on(layer, name)

    def _switch_on(self, layer: Layer, name: str) -> None:
        if not self.scores[name].value and name not in layer.table("scores"):
            self._set_score(layer, name, min(self._definitions[name].cases))

    def _set_score(self, layer: Layer, name: str, score: int) -> None:
        definition = self._definitions[name]
        valid = sorted({*definition.cases} if is_conversion(name) else {0, *definition.cases})
        if score not in valid:
            cause = f"{name} has no score {score}; its scores are {', '.join(map(str, valid))}"
            return self._faults.add(layer, "scores", cause)
        if score != self.scores[name].value:
            # Probabilities belong to the cases of one score, so a new score starts without them.
            self._probabilities.pop(name, None)
        self.scores[name] = Score(score, layer.code, definition.about)

    def _rule(self, name: str, score: int) -> Rule:
        definition, cases = self._definitions[name], []
        for text in definition.cases.get(score, ()):
            try:
                cases += self._notation.parse(text)
            except NotationError as error:
                self._faults.add(definition.layer, f"rules.{name}", error)
        if is_conversion(name):
            # A conversion cannot leave its target as it was, unless it says so itself.
            cases = [
                case
                if " | " in case.text
                else _weighted(case._replace(outcomes=case.outcomes[:1], standard=0), 1)
                for case in cases
            ]
        if name in _SCOTS_AT_2 and score == 2:
            cases = [case._replace(standard=len(case.outcomes) - 1) for case in cases]
        for layer, setting in self._probabilities.get(name, ()) if cases else ():
            try:
                cases = _with_probabilities(cases, setting)
            except SettingError as error:
                self._faults.add(layer, "probabilities", f"{name}: {error}")
        return Rule(name, cases, self._words.get((name, "off")), self._words.get((name, "only")))


def _with_probabilities(cases: list[Case], setting: Any) -> list[Case]:
    """Apply one setting for every environment, or a table of settings by environment."""
    if all(len(case.outcomes) == 1 for case in cases):
        raise SettingError("it has one outcome, so there is nothing to give a probability to")
    environments = dict.fromkeys(case.environment for case in cases)
    settings = setting if isinstance(setting, dict) else dict.fromkeys(environments, setting)
    for name in settings.keys() - environments.keys():
        raise SettingError(unknown("environment", name, filter(None, environments)))
    return [
        _weighted(case, settings[case.environment])
        if case.environment in settings and len(case.outcomes) > 1
        else case
        for case in cases
    ]


def _weighted(case: Case, setting: Any) -> Case:
    """Outcomes that `setting` leaves out share what remains, in the proportions they had."""
    given = setting if isinstance(setting, list) else [setting]
    if not given or not all(type(p) in (int, float) and 0 <= p <= 1 for p in given):
        raise SettingError(f"{setting} is not a probability from 0 to 1, or a list of them")
    rest = list(case.probabilities[len(given) : len(case.outcomes)])
    remainder = 1 - sum(given)
    if len(given) > len(case.outcomes):
        raise SettingError(f"'{case.text}' has {len(case.outcomes)} outcomes, not {len(given)}")
    if remainder < -1e-3 or (remainder > 1e-3 and not rest):
        raise SettingError(f"{setting} must add up to 1")
    if rest and not any(rest):
        others, same = case.outcomes[len(given) :], unchanged(case.target)
        rest[others.index(same) if same in others else 0] = 1
    weights = [*given, *(max(round(remainder, 12), 0) * p / sum(rest) for p in rest)]
    return case._replace(probabilities=tuple(p / sum(weights) for p in weights))
