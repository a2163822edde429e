"""Putting morphemes together: their brackets, their syllables and their stress."""

import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.lexicon.entry import Entry
from voicekit.lexicon.guesser.sounds import is_nucleus, phones, read_sounds

_AFFIXES = tomllib.loads(Path(__file__).with_name("affixes.toml").read_text("utf-8"))
_SIBILANTS = ("s", "z", "sh", "zh", "ch", "jh")


class Form(NamedTuple):
    """A word or a part of one, with the fields of its entry."""

    keys: str
    morphemes: str
    pos: str

    @classmethod
    def of(cls, entry: Entry) -> "Form":
        keys = entry.keys if "{" in entry.keys else f"{{ {entry.keys} }}"
        return cls(keys, entry.morphemes or f"{{{entry.word}}}", entry.pos)


class Suffix(NamedTuple):
    spelling: str
    keys: str
    pos: str
    doubt: int

    def after(self, sound: str) -> str:
        """Its keysymbols after a word that ends in `sound`."""
        last = phones(sound)[0]
        voiceless = "voiceless" in last.features
        if self.keys == "z":
            return "I7 z" if last.name in _SIBILANTS else "s" if voiceless else "z"
        if self.keys == "d":
            return "I7 d" if last.name in ("t", "d") else "t" if voiceless else "d"
        return "iy" if self.keys == "l iy" and last.name == "l" else self.keys

    def join(self, base: Form) -> Form:
        keys = self.after(read_sounds(base.keys)[-1])
        dot = "." * (keys not in ("s", "z", "t", "d"))
        return Form(f"{base.keys}{dot}> {keys} >", f"{base.morphemes}>{self.spelling}>", self.pos)


class Prefix(NamedTuple):
    spelling: str
    keys: str
    doubt: int

    def join(self, base: Form) -> Form:
        return Form(f"< {self.keys} <.{base.keys}", f"<{self.spelling}<{base.morphemes}", base.pos)


SUFFIXES = {name: Suffix(name, *row) for name, row in _AFFIXES["suffixes"].items()}
PREFIXES = {name: Prefix(name, *row) for name, row in _AFFIXES["prefixes"].items()}
CLITICS = {
    spelling: Suffix(spelling, keys, pos, 0)
    for spelling, keys, pos in (
        ("'s", "z", "NNP|POS"),
        ("'d", "d", "NNP|MD"),
        ("'ll", "@ l", "NNP|MD"),
        ("'ve", "@ v", "NNP|VBP"),
        ("'re", "@r r", "NNP|VBP"),
    )
}


def compound(parts: Sequence[Form], main: int = 0, link: str = "") -> Form:
    """Words as one, with the main stress left on the part at `main`."""
    syllables = sum(is_nucleus(sound) for part in parts for sound in read_sounds(part.keys))
    keys = [
        part.keys if at == main else _demoted(part.keys, tertiary=at > main and syllables == 2)
        for at, part in enumerate(parts)
    ]
    return Form(".".join(keys), link.join(part.morphemes for part in parts), parts[-1].pos)


def _demoted(keys: str, tertiary: bool) -> str:
    return keys.replace("~", "-").replace("*", "-" if tertiary else "~")
