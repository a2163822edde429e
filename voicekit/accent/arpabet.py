"""ARPAbet with stress digits, as the CMU Pronouncing Dictionary writes it."""

import tomllib
from collections.abc import Sequence
from pathlib import Path

from voicekit.accent.accent import Accent
from voicekit.accent.derivation import Segment
from voicekit.phonology import KEYSYMBOLS

TAP = "t^"
_DATA = tomllib.loads((Path(__file__).parent / "data/arpabet.toml").read_text("utf-8"))
_SYMBOLS: dict[str, list[str]] = {
    name: [symbol]
    for symbol, names in (_DATA["vowels"] | _DATA["consonants"]).items()
    for name in names.split()
} | {name: symbols.split() for name, symbols in _DATA["pairs"].items()}
_CENTRING = _DATA["centring"].split()


def arpabet(word: Sequence[Segment], accent: Accent) -> list[list[str]]:
    """The symbols of each of a word's phones. The r of ER has none, and a syllabic l has two."""
    names = [_keysymbol(segment, accent) for segment in word]
    written: list[list[str]] = []
    stressed = None  # the last syllable whose stress has been given to a vowel
    for segment, name, following in zip(word, names, [*names[1:], ""], strict=False):
        symbols = list(_SYMBOLS.get(name, [name]))
        if name == "r" and written and "".join(written[-1]).startswith("ER"):
            symbols = []
        elif name == "?" and following in ("p", "t", "k") and _is_followed(segment, word):
            symbols = []  # it only reinforces the stop, as in Newcastle's "happy"
        elif name in _CENTRING and following != "r":
            symbols.append("AH")
        for place, symbol in enumerate(symbols):
            if symbol in _DATA["vowels"]:
                symbols[place] += "0" if stressed == segment.syllable else "0122"[segment.stress]
                stressed = segment.syllable
        written.append(symbols)
    return written


def _is_followed(segment: Segment, word: Sequence[Segment]) -> bool:
    """Whether its syllable goes on after it."""
    return segment is not [other for other in word if other.syllable == segment.syllable][-1]


def without_taps(accent: Accent) -> Accent:
    """The accent with t and d left untapped, for listings that do not know a tap's source."""
    tapping = accent.scores.get("do_taps") and not accent.model
    return accent.changed(scores={"do_taps": 0}) if tapping else accent


def _keysymbol(segment: Segment, accent: Accent) -> str:
    """The listed keysymbol that stands for a phone, or else its own name."""
    name = segment.name
    if name in accent.phones and (accent.model or not (name in KEYSYMBOLS or name in _SYMBOLS)):
        name = accent.phones[name].like
    if name == TAP and segment.source in ("t", "d", "r"):
        return segment.source
    if name == TAP and accent.scores.get("do_tapped_r"):
        return "r"
    while name not in _SYMBOLS and name in KEYSYMBOLS:
        name = KEYSYMBOLS[name].like
    return name
