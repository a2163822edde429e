"""The classes of words, and whether the words round one of them fit a pattern of classes."""

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from voicekit.lexicon import Entry

GRAMMAR = tomllib.loads((Path(__file__).with_name("data") / "grammar.toml").read_text("utf-8"))

Classes = dict[str, float]
"""How far a word is of each class, from 0 to 1."""


def _by_member(table: dict[str, str]) -> dict[str, list[str]]:
    classes: dict[str, list[str]] = {}
    for name, members in table.items():
        for member in members.split():
            classes.setdefault(member, []).append(name)
    return classes


_CLOSED, _ALSO, _TAGS = (_by_member(GRAMMAR[table]) for table in ("closed", "also", "tags"))
_SIGNS = _by_member(GRAMMAR["signs"])
_EDGE: Classes = {"edge": 1.0}


def is_function_word(word: str) -> bool:
    return word in _CLOSED


def is_in(word: str, name: str) -> bool:
    return any(name in table.get(word, ()) for table in (_CLOSED, _ALSO, _SIGNS))


def tag_classes(entry: Entry) -> list[str]:
    return list(dict.fromkeys(name for tag in entry.tags for name in _TAGS.get(tag, ())))


def classes(word: str, entries: Sequence[Entry]) -> Classes:
    """An open word's classes share 1 between them, the first in the lexicon having most."""
    also = dict.fromkeys(_ALSO.get(word, ()), 1.0)
    if word in _CLOSED:
        return dict.fromkeys(_CLOSED[word], 1.0) | also
    if word.endswith(("'s", "s'")):
        return {"possessive": 1.0}
    names = list(dict.fromkeys(name for entry in entries for name in tag_classes(entry)))
    weights = {name: 0.5**rank for rank, name in enumerate(names or ["name"])}
    total = sum(weights.values())
    return {name: weight / total for name, weight in weights.items()} | also


@cache
def _sides(pattern: str) -> tuple[list[list[str]], list[list[str]]]:
    steps = [step.split("|") for step in pattern.split()]
    place = steps.index(["_"])
    return steps[:place][::-1], steps[place + 1 :]


def _fit(steps: list[list[str]], words: Sequence[Classes]) -> float:
    if not steps:
        return 1.0
    if steps[0] == ["..."]:
        return max((_fit(steps[1:], words[skip:]) for skip in range(len(words))), default=0.0)
    share = min(1.0, sum(words[0].get(name, 0.0) for name in steps[0])) if words else 0.0
    return share and share * _fit(steps[1:], words[1:])


class Context:
    """The nearest words of a clause on each side of one."""

    def __init__(self, before: Sequence[Classes], after: Sequence[Classes]) -> None:
        self._whole = [[*side, _EDGE] for side in (before[::-1], after)]
        self._bare = [[w for w in side if w.get("adverb", 0) < 0.6] for side in self._whole]

    def fit(self, pattern: str) -> float:
        """From 0 to 1, how well a pattern such as `have _ participle` fits."""
        left, right = _sides(pattern)
        before, after = self._whole if "adverb" in pattern else self._bare
        share = _fit(left, before)
        return share and share * _fit(right, after)
