"""Which words a speaker can be expected to read at sight."""

import re
from collections.abc import Sequence

from voicekit.files import read_lines
from voicekit.lexicon import Entry
from voicekit.lexicon.builtin import DATA

COMMON_WORDS = 10_000
FAMILIAR_WORDS = 30_000
KNOWN_WORDS = 40_000
"""How many of the most frequent entries are taken for each."""

_ROOT = re.compile(r"\{(\w+)\}")


def is_name(entry: Entry) -> bool:
    return entry.pos.startswith("NNP")


class Familiarity:
    def __init__(self, entries: Sequence[Entry]) -> None:
        ranked = sorted(entries, key=lambda entry: -entry.frequency)
        self._common = {entry.word for entry in ranked[:COMMON_WORDS]}
        self._known = {entry.word for entry in ranked[:KNOWN_WORDS]}
        self._roots = self._common | {
            entry.word
            for entry in ranked[COMMON_WORDS:FAMILIAR_WORDS]
            if "." not in entry.keys and not is_name(entry)
        }
        self._unsuitable = {word for _, word in read_lines(DATA / "unsuitable.txt", ("#",))}

    def is_easy(self, entry: Entry) -> bool:
        """A common word, a familiar one of one syllable, or one made of those, as "toothbrush"."""
        if entry.word.removesuffix("'s") in self._common:
            return True
        roots = _ROOT.findall(entry.morphemes) or [entry.word]
        return not is_name(entry) and self._roots.issuperset(roots)

    def is_hard_in_context(self, entry: Entry) -> bool:
        """In a sentence, only an uncommon name or a word that is really rare needs help."""
        if self.is_easy(entry):
            return False
        roots = _ROOT.findall(entry.morphemes) or [entry.word]
        return is_name(entry) or not (entry.word in self._known or self._known.issuperset(roots))

    def is_offensive(self, entry: Entry) -> bool:
        roots = _ROOT.findall(entry.morphemes)
        return not self._unsuitable.isdisjoint([entry.word, "".join(roots), *roots])
