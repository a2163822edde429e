"""Choosing the keywords that ARPAbet and IPA do not show, from the lexicon or the spelling."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

from voicekit.lexicon.guesser.sounds import key
from voicekit.lexicon.notations import TABLES, Sound

_SPLITS = TABLES["splits"]
_BEFORE_R = re.compile("[aeiouy]+[hw]?r")


def paired(rows: int, columns: int, score: Callable[[int, int], float]) -> dict[int, int]:
    """The pairs, in order, with the greatest total score. Of equal ones the earliest are taken."""
    best = [[0.0] * (columns + 1) for _ in range(rows + 1)]
    for row in reversed(range(rows)):
        here, below = best[row], best[row + 1]
        for column in reversed(range(columns)):
            together = score(row, column) + below[column + 1]
            here[column] = max(together, below[column], here[column + 1])
    pairs, row, column = {}, 0, 0
    while row < rows and column < columns:
        gain = score(row, column)
        if gain and best[row][column] == gain + best[row + 1][column + 1]:
            pairs[row] = column
            row, column = row + 1, column + 1
        elif best[row][column] == best[row][column + 1]:
            column += 1
        else:
            row += 1
    return pairs


def _spelling(word: str) -> str:
    """The plain letters, with the "re" of "centre" in the order in which it is said."""
    letters = re.sub("[^a-z]", "", unicodedata.normalize("NFKD", word))
    return re.sub("(?<=[bcgtv])re(?=s?$)", "er", letters)


def _places(sounds: Sequence[Sound], letters: str) -> dict[int, int]:
    """Where in the spelling each sound starts."""
    spellings = [TABLES["letters"].get(sound.name, "aeiouy") for sound in sounds]
    weights = [1 if sound.is_vowel else 2 for sound in sounds]
    return paired(len(sounds), len(letters), lambda i, j: weights[i] * (letters[j] in spellings[i]))


def _with_r(sounds: Sequence[Sound], letters: str) -> list[tuple[Sound, int]]:
    """The sounds of a rhotic accent, each with its place in the spelling."""
    places = _places(sounds, letters)
    found: list[tuple[Sound, int]] = []
    for at, sound in enumerate(sounds):
        place = places.get(at, len(letters))
        lacks_r = _SPLITS.get(sound.name, {}).get("silent_r") and _BEFORE_R.match(letters, place)
        if sound == Sound("@") and found:
            glide, start = found[-1]
            triphthong = TABLES["triphthongs"].get(glide.name)
            if triphthong and re.match(triphthong["spelt"], letters[start:]):
                sound, place, lacks_r = Sound(triphthong["keys"], glide.stress), start, True
                found.pop()
        found.append((sound, place))
        following = sounds[at + 1] if at + 1 < len(sounds) else None
        is_linked = following and following.is_vowel and sound.name not in ("aer", "owr", "oir")
        if lacks_r and not is_linked and not (following and following.name == "r"):
            found.append((Sound("r"), len(letters)))
    return found


def kin(sound: Sound) -> list[str]:
    """The keysymbols that a broad sound may be."""
    split = _SPLITS.get(sound.name, {})
    cases = (case["keys"] for case in split.get("cases", ()))
    return [sound.name, *split.get("kin", "").split(), *cases]


def standard(sound: str) -> str:
    """A keysymbol of the lexicon, without its stress or its Scots alternative."""
    return key(sound).partition("+")[0]


def matches(sounds: Sequence[Sound], listed: Sequence[str]) -> dict[int, int]:
    """Which of the lexicon's sounds for a word each of the user's may be."""
    kins, keys = list(map(kin, sounds)), list(map(standard, listed))
    return paired(len(sounds), len(keys), lambda i, j: keys[j] in kins[i])


def with_keywords(word: str, sounds: Sequence[Sound], listed: Sequence[str]) -> list[Sound]:
    """Keysymbols for broad sounds. `listed` are the lexicon's sounds for the word, if it has it."""
    letters = _spelling(word)
    placed = _with_r(sounds, letters)
    sounds = [sound for sound, _ in placed]
    shared = matches(sounds, listed)
    ahead = ["V " if sound.is_vowel else f"{sound.name} " for sound in sounds]

    def holds(case: dict[str, Any], at: int) -> bool:
        sound, place = placed[at]
        return bool(
            case.get("stressed", bool(sound.stress)) == bool(sound.stress)
            and re.compile(case.get("spelt", "")).match(letters, place)
            and re.match(case.get("before", ""), "".join(ahead[at + 1 : at + 4]))
            and re.fullmatch(case.get("after", ".*"), sounds[at - 1].name if at else "")
        )

    chosen = []
    for at, (name, stress) in enumerate(sounds):
        split = _SPLITS.get(name, {})
        keys = next((case["keys"] for case in split.get("cases", ()) if holds(case, at)), name)
        old = standard(listed[shared[at]]) if at in shared else ""
        before_r = ahead[at + 1 : at + 2] == ["r "]
        # The lexicon's keyword is kept only where its r is too: it has "or r" but "oo l".
        if old in split.get("kin", "").split() and keys != "@r":
            was_before_r = list(listed[shared[at] + 1 : shared[at] + 2]) == ["r"]
            if before_r == was_before_r:
                keys = f"[y] {old}" if "[y]" in listed[shared[at] - 1 : shared[at]] else old
                keys = old if at and sounds[at - 1].name == "y" else keys
        first = next((part for part in keys.split() if Sound(part).is_vowel), "")
        chosen += [Sound(part, stress * (part == first)) for part in keys.split()]
    return chosen
