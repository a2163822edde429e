"""What features.toml says: a phonetician's name for each site, and what may be heard there."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Segment
from voicekit.phonology import KEYSYMBOLS

_DATA = tomllib.loads(Path(__file__).with_name("features.toml").read_text("utf-8"))
QUALITIES: dict[str, dict[str, float]] = _DATA["qualities"]


class Feature(NamedTuple):
    name: str
    trust: float
    """What its evidence is multiplied by."""
    bonus: float = 0.0
    """Added to the score of an outcome that keeps the phone."""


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
            return Feature(name, row["trust"], row.get("bonus", 0.0))
    return Feature(phone.keyword if phone.is_vowel else phone.symbol, _DATA["trust"])


def careful_share(sound: str, outcome: tuple[str, ...]) -> float:
    """How often someone who reads aloud keeps a sound that their accent would change so."""
    if KEYSYMBOLS[sound].is_nucleus or outcome == (sound,):
        return 0.0
    return float(_DATA["careful"].get(f"{sound} > {' '.join(outcome)}", _DATA["careful"]["other"]))


def _is_nucleus(segment: Segment) -> bool:
    return segment.name in KEYSYMBOLS and KEYSYMBOLS[segment.name].is_nucleus
