"""What features.toml says: a phonetician's name for each site, and what may be heard there."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Segment
from voicekit.phonology import KEYSYMBOLS, Phone

_DATA = tomllib.loads(Path(__file__).with_name("features.toml").read_text("utf-8"))
CHART: dict[str, list[float]] = _DATA["chart"]
CLEAR_L: dict[str, float] = _DATA["clear_l"]
HANDICAPS: dict[str, float] = _DATA["handicaps"]


class Feature(NamedTuple):
    name: str
    trust: float
    """What the network's evidence is multiplied by."""
    missed: float = 0.0
    """How often the network misses the phone when it is said."""
    slip: float = 0.05
    """The chance that it is heard as something else, which bounds what one site can prove."""
    shortest: int = 0
    """The fewest frames in which its formants are measured, or 0 if they never are."""


def feature_of(before: Segment, segment: Segment, after: Segment) -> Feature:
    """For a phone of the neutral accent, between its neighbours."""
    phone = KEYSYMBOLS[segment.name]
    return _feature(
        phone.name,
        weak=phone.is_nucleus and not segment.stress,
        after_vowel=_is_nucleus(before) or before.name == "r",
        before_vowel=_is_nucleus(after),
    )


def feature_of_vowel(phone: Phone) -> Feature:
    """For a stressed vowel of any accent. An allophone has that of the vowel that it comes from."""
    while "postrule" in phone.features:
        phone = KEYSYMBOLS[phone.like]
    return _feature(phone.name, weak=False)


@cache
def _feature(name: str, **facts: bool) -> Feature:
    phone = KEYSYMBOLS[name]
    usual = _DATA["vowels" if phone.is_vowel else "consonants"]
    for title, row in _DATA["features"].items():
        is_listed = phone.symbol in row.get("symbols", phone.symbol).split()
        if is_listed and all(row.get(fact, holds) == holds for fact, holds in facts.items()):
            return Feature(title, **usual | {k: row[k] for k in row.keys() & Feature._fields})
    return Feature(phone.keyword if phone.is_vowel else phone.symbol, **usual)


def has(segment: Segment, feature: str) -> bool:
    return segment.name in KEYSYMBOLS and feature in KEYSYMBOLS[segment.name].features


def careful_share(sound: str, outcome: tuple[str, ...]) -> float:
    """How often someone who reads aloud keeps a sound that their accent would change so."""
    shares: dict[str, float] = _DATA["careful"]
    if outcome == (sound,):
        return 0.0
    return shares.get(f"{sound} > {' '.join(outcome)}", shares.get(sound, 0.0))


def _is_nucleus(segment: Segment) -> bool:
    return segment.name in KEYSYMBOLS and KEYSYMBOLS[segment.name].is_nucleus
