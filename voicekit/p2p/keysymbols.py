"""A word's keysymbols as a source: its stress, syllables and morphemes become features."""

import re
from collections.abc import Sequence

from voicekit.p2p.context import Source
from voicekit.p2p.tree import EDGE
from voicekit.phonology import ALPHABET, KEYSYMBOLS, STRESS
from voicekit.phonology.alphabet import MARKERS

PHONES = {phone.symbol: phone for phone in KEYSYMBOLS.values()}
NOTES = (
    "marker",
    "stress",
    "next stress",
    "previous stress",
    "syllable",
    "boundary before",
    "boundary after",
    "morpheme",
)

_C = ALPHABET.codes
_MARKERS = {_C[marker]: marker for marker in MARKERS}
_EITHER = re.compile(f"{_C['(']}([^{_C['/']}]*){_C['/']}([^{_C[')']}]*){_C[')']}")
_SCOTS = re.compile(f"{_C['+']}[{''.join(_MARKERS)}]*.")
_STRESS_NAMES = ("unstressed", "primary", "secondary", "tertiary")
_MORPHEMES = {"{": "root", "<": "prefix", ">": "suffix"}


def one_side(coded: str, american: bool) -> str:
    """Choose between `x/y`, and take the standard side of `x+y`."""
    return _SCOTS.sub("", _EITHER.sub(r"\2" if american else r"\1", coded))


def read_keys(coded: str) -> Source:
    """One word's coded keysymbols, once `one_side` has chosen among them."""
    symbols: list[str] = []
    markers, morphemes, syllables, boundaries = [], [], [], []
    stresses, closed = [0], [False]
    marker = optional = between = ""
    morpheme = "root"
    for code in coded:
        if phone := ALPHABET.phones.get(code):
            boundaries.append(_boundary(between) if symbols else "word")
            symbols.append(phone.symbol)
            markers.append(marker or optional)
            morphemes.append(morpheme)
            syllables.append(len(stresses) - 1)
            closed[-1] = not phone.is_vowel
            marker = between = ""
        elif code in STRESS:
            stresses[-1] = STRESS[code]
        elif code in _MARKERS:
            if _MARKERS[code][0] == "V":
                marker = _MARKERS[code]
            else:
                optional = _MARKERS[code] if _MARKERS[code][0] == "[" else ""
        else:
            between += code
            morpheme = _MORPHEMES.get(code, morpheme)
            if code == ".":
                stresses.append(0)
                closed.append(False)
    names = [*(_STRESS_NAMES[stress] for stress in stresses), EDGE]
    notes: tuple[Sequence[str], ...] = (
        markers,
        [names[syllable] for syllable in syllables],
        [names[syllable + 1] for syllable in syllables],
        [names[syllable - 1] for syllable in syllables],
        ["closed" if closed[syllable] else "open" for syllable in syllables],
        boundaries,
        [*boundaries[1:], "word"],
        morphemes,
    )
    return Source(symbols, dict(zip(NOTES, notes, strict=True)))


def _boundary(marks: str) -> str:
    if not _MORPHEMES.keys().isdisjoint(marks):
        return "morpheme"
    return "syllable" if "." in marks else EDGE
