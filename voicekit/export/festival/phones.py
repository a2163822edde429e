"""An accent's phones as Festival wants them: features, stand-ins, and the phones of kal."""

import math
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE, Phone

_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
CHART: dict[str, list[float]] = _DATA["chart"]
"""The height, backness and rounding of each IPA vowel."""
_KAL_CONSONANTS = "p t k b d g ch jh f v th dh s z sh zh m n ng l r y w"
_HEIGHTS = {"high": 0.0, "mid": 1.5, "low": 3.0}
_BACKNESSES = {"front": 0.0, "central": 1.0, "back": 2.0}
_MANNERS = {"lateral": "l", "stop": "s", "tap": "t", "affricate": "a", "nasal": "n"}
_PLACES = {
    "labial": "l",
    "labiodental": "b",
    "dental": "d",
    "alveolar": "a",
    "postalveolar": "p",
    "palatal": "p",
    "velar": "v",
    "glottal": "g",
}
# The names and values that Festival's English duration and intonation models ask about.
_FEATURES = """((vc + -)                ; + for a vowel or a syllabic consonant
   (vlng s l d a 0)        ; short, long, diphthong, schwa
   (vheight 1 2 3 0)       ; high, mid, low
   (vfront 1 2 3 0)        ; front, central, back
   (vrnd + - 0)
   (ctype s f a n l r t 0) ; stop, fricative, affricate, nasal, lateral, approximant, tap
   (cplace l b d a p v g 0) ; labial, labiodental, dental, alveolar, palatal, velar, glottal
   (cvox + - 0))"""


class Vowel(NamedTuple):
    start: list[float]
    """Height, backness and rounding."""
    end: list[float]
    long: bool

    @classmethod
    def of(cls, ipa: str, features: frozenset[str] = frozenset()) -> "Vowel":
        """From its IPA, or from its keysymbol features if it has none."""
        if points := [CHART[letter] for letter in ipa if letter in CHART]:
            return cls(points[0], points[-1], "ː" in ipa or len(points) > 1)
        height = next((value for name, value in _HEIGHTS.items() if name in features), 1.5)
        back = next((value for name, value in _BACKNESSES.items() if name in features), 1.0)
        point = [height, back, float("round" in features)]
        return cls(point, point, not features.isdisjoint({"long", "diphthong"}))

    def distance(self, other: "Vowel") -> float:
        apart = math.dist(self.start, other.start) + math.dist(self.end, other.end)
        return apart / 2 + 0.2 * (self.long != other.long)


_KAL_VOWELS: dict[str, Vowel] = {
    name: Vowel.of(ipa) for name, ipa in _DATA["kal"]["vowels"].items()
}


class PhoneSet:
    def __init__(self, phones: Mapping[str, Phone], ipa: Mapping[str, str]) -> None:
        self._phones = phones
        self._vowels = {
            name: Vowel.of(ipa.get(name, ""), phone.features)
            for name, phone in phones.items()
            if phone.is_vowel
        }

    def definition(self, name: str) -> str:
        """The Scheme that defines and selects the phoneset."""
        rows = [f"({phone} {self.features(phone)})" for phone in self._phones]
        rows += [f"({phone} - 0 0 0 0 0 0 -)" for phone in (SILENCE, NOISE)]
        members = "\n   ".join(rows)
        return (
            f"(defPhoneSet\n  {name}\n  {_FEATURES}\n  ({members}))\n"
            f"(PhoneSet.silences '({SILENCE} {NOISE}))\n"
        )

    def features(self, name: str) -> str:
        features = self._phones[name].features
        if vowel := self._vowels.get(name):
            height, back, rounded = vowel.start
            length = "d" if vowel.start != vowel.end else "l" if vowel.long else "s"
            length = "a" if "schwa" in features else length
            levels = f"{1 + (height > 0.7) + (height > 2.2)} {1 + (back > 0.7) + (back > 1.5)}"
            return f"+ {length} {levels} {'+' if rounded else '-'} 0 0 +"
        manner = next((code for feature, code in _MANNERS.items() if feature in features), "r")
        manner = "f" if "fricative" in features else manner
        place = next((code for feature, code in _PLACES.items() if feature in features), "0")
        nucleus = "+ s" if "syllabic" in features else "- 0"
        return f"{nucleus} 0 0 0 {manner} {place} {'+' if 'voiced' in features else '-'}"

    def stand_ins(self, name: str) -> list[tuple[str, float]]:
        """Every phone and how far it is from this one, nearest first."""
        distances = ((other, round(self._distance(name, other), 2)) for other in self._phones)
        return sorted(distances, key=lambda pair: pair[1])

    def _distance(self, name: str, other: str) -> float:
        if name == other:
            return 0
        if name in self._vowels and other in self._vowels:
            return 0.2 + self._vowels[name].distance(self._vowels[other])
        first, second = self._phones[name], self._phones[other]
        if first.is_vowel or second.is_vowel:
            return 1.5 if first.like == other else 5
        differences = len((first.features ^ second.features) - {"prerule", "postrule"})
        return 0.4 * differences + (0.2 if first.like == other else 0.6)

    def kal(self, name: str) -> tuple[str, str]:
        """The phones of the kal voice that speak this one's first and second halves."""
        if vowel := self._vowels.get(name):

            def nearest(wanted: Vowel) -> str:
                return min(_KAL_VOWELS, key=lambda kal: wanted.distance(_KAL_VOWELS[kal]))

            if vowel.start != vowel.end == CHART["ə"]:  # kal has no centring diphthong
                return nearest(Vowel(vowel.start, vowel.start, False)), "ax"
            return nearest(vowel), nearest(vowel)
        for _ in KEYSYMBOLS:
            if name in _DATA["kal"]["consonants"] or name in _KAL_CONSONANTS.split():
                halves = _DATA["kal"]["consonants"].get(name, name).split()
                return halves[0], halves[-1]
            if phone := self._phones.get(name) or KEYSYMBOLS.get(name):
                name = phone.like
        return "ax", "ax"
