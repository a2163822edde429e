"""Lining up a British pronunciation, an American one and the spelling."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from recipes.lexicon.forms import VOWELS
from recipes.lexicon.sources import Said, table

# The American phones that regularly answer to a British one.
REGULAR = table(
    "o aa oo, aa a, oo aa ou, eir e ee, a e, i ii @, @ i, u uu @, uh @ @@r, n ng, ng n,"
    "t ch, d jh, s sh z, z zh s, sh zh ch, th dh, dh th"
)
_OFTEN_MISSING = {"y": 0.3, "@": 0.4}


@dataclass(slots=True)
class Column:
    british: str
    american: str
    """Either phone is empty where that accent has none."""
    stress: int = 0
    letters: str = ""
    before: str = ""
    after: str = ""
    """The letters of the word on each side of this column's."""

    @property
    def phone(self) -> str:
        return self.british or self.american

    @property
    def spelling(self) -> str:
        """The word, with this column's letters in brackets."""
        return f"{self.before}({self.letters}){self.after}"

    @property
    def is_vowel(self) -> bool:
        return self.phone in VOWELS


EDGE = Column("", "")


class Place(NamedTuple):
    """A column among its neighbours."""

    column: Column
    previous: Column
    following: Column
    beyond: Column
    first: bool
    last: bool
    """Whether no vowel comes before it, and whether none comes after."""


def neighbour(columns: list[Column], index: int) -> Column:
    return columns[index] if 0 <= index < len(columns) else EDGE


@cache
def _cost(british: str, american: str, stress: int) -> float:
    if not (british and american):
        return _OFTEN_MISSING.get(british or american, 1.0) + (stress == 1)
    if british == american:
        return 0.0
    if (british in VOWELS) != (american in VOWELS):
        return 0.6 if {british, american} in ({"y", "ii"}, {"y", "i"}) else 9.0
    if british == "@" and stress == 1:
        return 1.6
    if american in REGULAR.get(british, ()):
        return 0.1 if british in VOWELS else 0.5
    return 0.8 if british in VOWELS else 1.4


def pair(british: Said, american: Said) -> tuple[float, list[Column]]:
    """The distance between two pronunciations, and their cheapest alignment."""
    uk, us, stresses = british.phones, american.phones, american.stresses
    Path = tuple[float, tuple[tuple[str, str, int], ...]]

    def step(path: Path, *column: *tuple[str, str, int]) -> Path:
        return path[0] + _cost(*column), (*path[1], column)

    if len(uk) == len(us) and (cost := sum(map(_cost, uk, us, stresses))) < 0.7:
        return cost, list(map(Column, uk, us, stresses))
    row: list[Path] = [(0.0, ())]
    for sound in zip(us, stresses, strict=True):
        row.append(step(row[-1], "", *sound))
    for phone in uk:
        above, row = row, [step(row[0], phone, "", 0)]
        for index, sound in enumerate(zip(us, stresses, strict=True)):
            paired, dropped = (
                step(above[index], phone, *sound),
                step(above[index + 1], phone, "", 0),
            )
            row.append(min(paired, dropped, step(row[-1], "", *sound)))
    return row[-1][0], [Column(*column) for column in row[-1][1]]


def add_letters(word: str, columns: list[Column], spelt: tuple[str, ...]) -> None:
    """Share out `spelt` among the columns that have a British phone."""
    pieces = iter(spelt)
    place = max(word.find("".join(spelt)), 0)
    for column in columns:
        column.letters = next(pieces) if column.british else ""
        column.before, column.after = word[:place], word[place + len(column.letters) :]
        place += len(column.letters)
