"""What features.toml says: a phonetician's name for each site, and what may be heard there."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Segment
from voicekit.phonology import KEYSYMBOLS

_DATA = tomllib.loads(Path(__file__).with_name("features.toml").read_text("utf-8"))
QUALITIES: dict[str, dict[str, float]] = _DATA["qualities"]
RARITIES: dict[str, float] = _DATA["rarities"]


class Feature(NamedTuple):
    name: str
    trust: float
    """What its evidence is multiplied by."""
    missed: float = 0.0
    """How often the network misses the phone when it is said."""


def feature_of(before: Segment, segment: Segment, after: Segment) -> Feature:
    """For a phone of the neutral accent, between its neighbours."""
    phone = KEYSYMBOLS[segment.name]
    facts = {
        "weak": phone.is_nucleus and not segment.stress,
        "after_vowel": _is_nucleus(before) or before.name == "r",
        "before_vowel": _is_nucleus(after),
    }
    for name, row in _DATA["features"].items():
        is_listed = phone.symbol in row.get("symbols", phone.symbol).split()
        if is_listed and all(row.get(fact, holds) == holds for fact, holds in facts.items()):
            return Feature(name, row["trust"], row.get("missed", 0.0))
    return Feature(phone.keyword if phone.is_vowel else phone.symbol, _DATA["trust"])


def careful_share(sound: str, outcome: tuple[str, ...]) -> float:
    """How often someone who reads aloud keeps a sound that their accent would change so."""
    shares: dict[str, float] = _DATA["careful"]
    usual = 0.0 if KEYSYMBOLS[sound].is_nucleus or outcome == (sound,) else shares["other"]
    return shares.get(f"{sound} > {' '.join(outcome)}", usual)


def _is_nucleus(segment: Segment) -> bool:
    return segment.name in KEYSYMBOLS and KEYSYMBOLS[segment.name].is_nucleus
