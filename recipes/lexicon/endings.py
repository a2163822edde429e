"""Endings that fix the main stress, whatever a source or an analogy says."""

import re
from collections.abc import Callable

from recipes.lexicon.datafiles import word_lists
from recipes.lexicon.pairing import Column

_SHORTEST_HEAD = 5


class StressingEndings:
    def __init__(self, is_word: Callable[[str], bool]) -> None:
        lists = word_lists("stressing_endings.txt")
        self._is_word, self._exempt = is_word, lists["exempt"]
        self._patterns = {
            place: re.compile(f"(?:{'|'.join(sorted(lists[place]))})$")
            for place in ("before", "on", "two before")
        }

    def _is_compound(self, word: str) -> bool:
        """The ending of "workstation" governs only its second half."""
        cuts = range(3, len(word) - _SHORTEST_HEAD + 1)
        return "-" in word or any(self._is_word(word[:c]) and self._is_word(word[c:]) for c in cuts)

    def stressed_vowel(self, word: str, columns: list[Column]) -> Column | None:
        """The vowel that the word's ending stresses, if it has such an ending."""
        for place, pattern in self._patterns.items():
            if found := pattern.search(word):
                if word in self._exempt or word[:-1] in self._exempt or self._is_compound(word):
                    return None
                vowels = [column for column in columns if column.is_vowel and column.letters]
                before = sum(len(vowel.before) < found.start() for vowel in vowels)
                index = before - {"on": 0, "before": 1, "two before": 2}[place]
                # Of -ate, it is certain only that it is not itself stressed: "dehydrate".
                if place == "two before" and all(v.stress != 1 for v in vowels[before:]):
                    return None
                return vowels[index] if before and 0 <= index < len(vowels) else None
        return None

    def apply(self, word: str, columns: list[Column]) -> None:
        """Move the main stress to where the ending wants it, unless that vowel is reduced."""
        wanted = self.stressed_vowel(word, columns)
        if wanted and "@" not in (wanted.british, wanted.american):
            for column in columns:
                column.stress = 1 if column is wanted else 2 * bool(column.stress)
