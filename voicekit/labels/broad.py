"""Keysymbol, ARPAbet and TIMIT labels folded to one set of broad phones, with ARPAbet's names."""

import tomllib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from voicekit.labels.label import PAUSES, Label, tidy
from voicekit.phonology import KEYSYMBOLS, NOISE

_TABLE: dict[str, list[str]] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_OF_ARPABET = {name: broad for broad, row in _TABLE.items() for name in [broad, *row[0].split()]}
_OF_KEYSYMBOL = {name: broad for broad, row in _TABLE.items() for name in row[1].split()}
_RELEASES = {f"{stop}cl": {stop} for stop in "pbkg"} | {"tcl": {"t", "ch"}, "dcl": {"d", "jh"}}
_CONSONANTS = {name for name, phone in KEYSYMBOLS.items() if not phone.is_vowel}
_ARPABET = {*_OF_ARPABET, *_RELEASES, *_CONSONANTS, "epi"}
_ONLY_ARPABET = _ARPABET - KEYSYMBOLS.keys()
_ONLY_KEYSYMBOLS = _OF_KEYSYMBOL.keys() - _OF_ARPABET.keys()

NEAREST_KEYSYMBOL = {broad: row[1].split()[0] for broad, row in _TABLE.items()}
VOWELS = frozenset(broad for broad, name in NEAREST_KEYSYMBOL.items() if KEYSYMBOLS[name].is_vowel)
"""The broad phones that are vowels."""


def broad_name(keysymbol: str) -> str:
    """The broad phone of a keysymbol, given by its name in label files."""
    return _OF_KEYSYMBOL.get(keysymbol, keysymbol)


def is_arpabet(names: Iterable[str]) -> bool:
    """The sets share names with different meanings (`ow`, `uh`), so the other names decide."""
    phones = [name for name in names if name not in PAUSES and name not in (NOISE, "Q")]
    # SAMPA has some of these capitals too, but among small letters and signs.
    capitals = sum(name.isupper() and name.lower().rstrip("012") in _ARPABET for name in phones)
    votes = sum((name in _ONLY_ARPABET) - (name in _ONLY_KEYSYMBOLS) for name in phones)
    return capitals > len(phones) * 2 / 3 or votes > 0


def _from_arpabet(labels: Sequence[Label]) -> Iterator[Label]:
    names = [label.name.lower().rstrip("012") for label in labels]
    start = None
    for index, (name, label) in enumerate(zip(names, labels, strict=True)):
        following = names[index + 1] if index + 1 < len(names) else ""
        start = label.start if start is None else start
        # A closure joins its release, a glottal onset its vowel, and an epenthetic gap the
        # fricative before it.
        onset = name == "q" and (
            _OF_ARPABET.get(following) in VOWELS or following in ("el", "em", "en")
        )
        if onset or following in _RELEASES.get(name, ()) or (name == "epi" and index):
            start = None if name == "epi" else start
            continue
        end = labels[index + 1].end if following == "epi" else label.end
        name = name.removesuffix("cl") if name in _RELEASES else name
        yield Label(NOISE if name == "spn" else _OF_ARPABET.get(name, name), start, end)
        start = None


def broad(labels: Sequence[Label]) -> list[Label]:
    """Labels of any of the three sets as broad phones, one for each phoneme, and `#`."""
    if is_arpabet(label.name for label in labels):
        return tidy(_from_arpabet(labels))
    folded: list[Label] = []
    for name, start, end in tidy(labels):
        if name == "r" and folded and folded[-1].name == "er":  # ARPAbet's one r-coloured vowel
            folded[-1] = folded[-1]._replace(end=end)
        else:
            folded.append(Label(broad_name(name), start, end))
    return folded
