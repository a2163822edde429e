"""Keysymbols and their features."""

import tomllib
from pathlib import Path
from typing import NamedTuple

SILENCE = "#"
NOISE = "noise"


class Phone(NamedTuple):
    symbol: str
    """As the keysymbol notation writes it: `ii;`."""
    features: frozenset[str]
    like: str
    """The name of the nearest keysymbol, to stand in where this one is lacking."""
    keyword: str = ""

    @property
    def name(self) -> str:
        """As Festival and label files write it: `iii`. Scheme reads `;` as a comment."""
        return self.symbol[:-1] + self.symbol[-2] if self.symbol.endswith(";") else self.symbol

    @property
    def is_vowel(self) -> bool:
        return "vowel" in self.features

    @property
    def is_nucleus(self) -> bool:
        return "vowel" in self.features or "syllabic" in self.features


def _read_keysymbols() -> dict[str, Phone]:
    table = tomllib.loads(Path(__file__).with_name("keysymbols.toml").read_text("utf-8"))
    phones = (
        Phone(symbol, frozenset([kind, *features.split()]), like, keyword)
        for kind, rows in table.items()
        for symbol, (keyword, features, like) in rows.items()
    )
    return {phone.name: phone for phone in phones}


KEYSYMBOLS = _read_keysymbols()
"""Every keysymbol, by its name."""
