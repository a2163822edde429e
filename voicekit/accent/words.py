"""Sets of words, by which an accent file limits a rule."""

import re
from collections.abc import Iterable

from voicekit.accent.definition import Faults, Layer
from voicekit.errors import unknown

_PATTERN = re.compile(r"\*?[^*\s]*\*?")


def headword(written: str) -> str:
    """A word of an accent file as a lexicon has it."""
    return written.lower().replace("’", "'")


class Words:
    """Spellings, and patterns in which a `*` at either end stands for any letters."""

    def __init__(self, spellings: Iterable[str] = (), patterns: Iterable[str] = ()) -> None:
        self.spellings, self.patterns = frozenset(spellings), frozenset(patterns)
        shapes = (re.escape(pattern).replace(r"\*", ".*") for pattern in self.patterns)
        self._matches = re.compile("|".join(shapes) or "(?!)").fullmatch

    def __contains__(self, word: str) -> bool:
        return word in self.spellings or bool(self._matches(word))

    def __bool__(self) -> bool:
        return bool(self.spellings or self.patterns)

    def __or__(self, other: "Words") -> "Words":
        return Words(self.spellings | other.spellings, self.patterns | other.patterns)

    def __str__(self) -> str:
        return ", ".join(sorted(self.spellings | self.patterns))


class WordSets:
    """The `[words]` of an accent's files. A file's set replaces a parent's of the same name."""

    def __init__(self, layers: Iterable[Layer], faults: Faults) -> None:
        self._faults = faults
        self._stated = {name: layer for layer in layers for name in layer.table("words")}
        self._sets: dict[str, Words | None] = {}
        for name, layer in self._stated.items():
            self._named(name, layer, "words")

    def read(self, layer: Layer, table: str, key: str) -> Words:
        """One list of a file. Its items are words, patterns and, after `@`, the names of sets."""
        items = layer.table(table)[key]
        if layer.settings.get("version") == 1:
            return Words(str(item).lower() for item in items)
        sets, spellings, patterns = Words(), [], []
        for item in map(str, items):
            word = headword(item)
            if item.startswith("@"):
                sets |= self._named(item[1:], layer, table)
            elif "*" not in word:
                spellings.append(word)
            elif _PATTERN.fullmatch(word):
                patterns.append(word)
            else:
                cause = f"{key}: in '{item}', a * can only begin or end a single word"
                self._faults.add(layer, table, cause)
        return sets | Words(spellings, patterns)

    def _named(self, name: str, layer: Layer, table: str) -> Words:
        if name not in self._stated:
            self._faults.add(layer, table, unknown("set of words", name, self._stated))
        elif name not in self._sets:
            self._sets[name] = None
            self._sets[name] = self.read(self._stated[name], "words", name)
        elif self._sets[name] is None:
            self._faults.add(layer, table, f"@{name} contains itself")
        return self._sets.get(name) or Words()
