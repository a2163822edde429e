"""Stress: American stress fitted to British vowels, or the stress of words that end alike."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from recipes.lexicon.pairing import Column

_WEIGHT = {"@": "@", "i": "i", "u": "i", "e": "s", "a": "s", "o": "s", "uh": "s"}


def _vowels(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.is_vowel and column.british]


def _is_weak(vowel: Column) -> bool:
    return vowel.british == "@" or (vowel.british == "i" and vowel.letters in ("e", "a"))


def has_british_stress(columns: list[Column]) -> bool:
    """Whether an American primary stress falls on a vowel that can bear it in Britain."""
    vowels = _vowels(columns)
    # The e of "resource" and "export" is weak in Britain, whatever it is in America.
    weak = len(vowels) > 1 and vowels[0].letters == "e" and vowels[0].british == "i"
    if weak and vowels[0].american in ("e", "ii"):
        vowels = vowels[1:]
    return any(vowel.stress == 1 and vowel.british != "@" for vowel in vowels)


def tidy_stress(columns: list[Column]) -> None:
    """Leave one primary stress, and grade the others."""
    for column in columns:
        if column.british in ("@", "", "y"):
            column.stress = 0
    vowels = _vowels(columns)
    if not (primaries := [index for index, vowel in enumerate(vowels) if vowel.stress == 1]):
        return
    main = primaries[-1]
    for index, vowel in enumerate(vowels):
        if index == main:
            continue
        final = vowel is columns[-1] and vowel.letters != "ee"
        weak = vowel.british in ("i", "u") and (index > main or index == main - 1)
        if weak or vowel.american == "@" or (final and vowel.british in ("ii", "ou")):
            vowel.stress = 0
        elif vowel.stress:
            vowel.stress = 3 if index == main + 1 else 2
    # English does not begin a word with two unstressed syllables.
    if main >= 2 and not any(vowel.stress for vowel in vowels[:main]):
        early = [
            vowel for vowel in vowels[: main - 1] if "@" not in (vowel.british, vowel.american)
        ]
        if early:
            min(early, key=lambda vowel: vowel.british == "i").stress = 2


class StressModel:
    """The commonest place of the main stress, given a word's ending and its vowels' weights."""

    def __init__(self) -> None:
        self._counts: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)

    @staticmethod
    def _contexts(word: str, vowels: list[Column]) -> Iterator[tuple[str, str]]:
        weights = "".join(_WEIGHT.get(vowel.british, "l") for vowel in vowels)
        yield from ((word[-letters:], weights) for letters in (4, 3, 2))
        yield from ((word[-4:], weights[-3:]), (word[-3:], weights[-3:]))
        yield from (("", weights), ("", weights[-4:]), ("", weights[-2:]))

    def learn(self, word: str, columns: list[Column]) -> None:
        vowels = _vowels(columns)
        for place, vowel in enumerate(vowels, -len(vowels)):
            if vowel.stress == 1:
                for context in self._contexts(word, vowels):
                    self._counts[context][place] += 1

    def assign(self, word: str, columns: list[Column]) -> None:
        vowels = _vowels(columns)
        places = range(-len(vowels), 0)
        full = [place for place in places if not _is_weak(vowels[place])] or places[:1]
        if not full:
            return
        votes = dict.fromkeys(full, 0.0)
        for depth, context in enumerate(self._contexts(word, vowels)):
            counts = self._counts.get(context, Counter())
            for place in full:
                votes[place] += 0.7**depth * counts[place] / (counts.total() + 1)
        main = vowels[max(full, key=votes.__getitem__)]
        main.stress = 1
        if main.british == "@":
            main.british = main.american = "uh"
