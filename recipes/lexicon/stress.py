"""Stress: American stress fitted to British vowels, or the stress of words that end alike."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from recipes.lexicon.pairing import Column, neighbour

_WEIGHT = {"@": "@", "i": "i", "u": "i", "e": "s", "a": "s", "o": "s", "uh": "s"}


def _vowels(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.is_vowel and column.british]


def _is_weak(vowel: Column) -> bool:
    return vowel.british == "@" or (vowel.british == "i" and vowel.letters in ("e", "a"))


def stresses_weak_vowel(columns: list[Column]) -> bool:
    """Whether an American main stress is on what Britain has weak, as the e of "cremate"."""
    return any(column.stress == 1 for column in columns) and not has_british_stress(columns)


def _can_bear_stress(vowel: Column, following: Column) -> bool:
    if vowel.british != "i":
        return vowel.british not in ("@", "")
    weak_e = vowel.american in ("e", "ii") and vowel.letters in ("e", "")
    return bool(following.phone) and (following.is_vowel or not weak_e)


def has_british_stress(columns: list[Column]) -> bool:
    """Whether an American primary stress falls on a vowel that can bear it in Britain."""
    alone = len(_vowels(columns)) == 1
    return any(
        column.british != "@" if alone else _can_bear_stress(column, neighbour(columns, index + 1))
        for index, column in enumerate(columns)
        if column.stress == 1 and column.british and column.is_vowel
    )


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
        happy = -1 if columns[-1].british == "i" else None
        full = [p for p in places if p != happy and not _is_weak(vowels[p])] or places[:1]
        if not full:
            return
        votes = dict.fromkeys(full, 0.0)
        for depth, context in enumerate(self._contexts(word, vowels)):
            counts = self._counts.get(context, Counter())
            for place in full:
                votes[place] += 0.7**depth * counts[place] / (counts.total() + 1)
        main = vowels[max(full, key=votes.__getitem__)]
        for vowel in vowels:
            vowel.stress = 2 * bool(vowel.stress)
        main.stress = 1
        if main.british == "@":
            main.british = main.american = "uh"
