"""One line of a keyword lexicon."""

import re
from typing import NamedTuple

from voicekit.errors import NotationError
from voicekit.phrases import counted

GUESS = "guess"
EXCEPTION = "exception"
_NUMBERED = re.compile(r"(.+?)\s*\((\d+)\)")


class Entry(NamedTuple):
    """The six fields of a lexicon's line."""

    word: str
    identifier: str
    """A homograph's rank and any notes, joined by commas: `2,argue`."""
    pos: str
    """Penn Treebank tags, joined by `/`."""
    keys: str
    """The pronunciation in keysymbols: `{ b * a t }.> i ng >`."""
    morphemes: str
    """The enriched orthography: `{bat}>ing>`."""
    frequency: int

    @classmethod
    def parse(cls, line: str) -> "Entry":
        """Read the six fields. `word(2)` is another way to write a rank."""
        fields = [field.strip() for field in line.split(":")]
        if len(fields) != 6:
            raise NotationError(
                f"{counted(len(fields), 'field')} where 6 are needed: "
                "word:identifier:part of speech:keysymbols:morphemes:frequency, "
                "as in cat::NN: { k * a t } :{cat}:0"
            )
        word, identifier, pos, keys, morphemes, frequency = fields
        if word.endswith(")") and (numbered := _NUMBERED.fullmatch(word)):
            word, identifier = numbered[1], identifier or numbered[2]
        if not word or not keys:
            raise NotationError(f"the {'pronunciation' if word else 'word'} is missing")
        if frequency and not (frequency.isdecimal() and len(frequency) < 20):
            raise NotationError(f"the frequency '{frequency}' is not a whole number")
        word = word.lower().replace("’", "'")
        return cls(word, identifier, pos, " ".join(keys.split()), morphemes, int(frequency or 0))

    def __str__(self) -> str:
        word, identifier, pos, keys, morphemes, frequency = self
        return f"{word}:{identifier}:{pos}: {keys} :{morphemes}:{frequency}"

    @property
    def rank(self) -> int:
        """Its place among its homographs; the most frequent is 1."""
        first = self.identifier.partition(",")[0]
        return int(first[:9]) if first.isdecimal() else 1

    @property
    def tags(self) -> list[str]:
        return self.pos.split("/") if self.pos else []

    @property
    def is_weak(self) -> bool:
        """Whether this is an unstressed form, as of "the" or "was"."""
        return "*" not in self.keys

    @property
    def notes(self) -> list[str]:
        return self.identifier.split(",")

    @property
    def is_guess(self) -> bool:
        return GUESS in self.notes
