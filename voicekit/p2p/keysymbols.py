"""A word's keysymbols as a source: its stress, syllables and morphemes become features."""

from collections.abc import Sequence

from voicekit.p2p.context import Source
from voicekit.p2p.tree import EDGE
from voicekit.phonology import ALPHABET, KEYSYMBOLS, STRESS, Alphabet

PHONES = {phone.symbol: phone for phone in KEYSYMBOLS.values()}
NOTES = (
    "own symbol",
    "stress",
    "next stress",
    "previous stress",
    "syllable",
    "boundary before",
    "boundary after",
    "morpheme",
)

_STRESS_NAMES = ("unstressed", "primary", "secondary", "tertiary")
_MORPHEMES = {"{": "root", "<": "prefix", ">": "suffix"}


def read_keys(coded: str, alphabet: Alphabet = ALPHABET) -> Source:
    """One word as an accent's rules leave it.

    A symbol of the accent's own counts as its like, and is noted as a feature.
    """
    symbols: list[str] = []
    own, morphemes, syllables, boundaries = [], [], [], []
    stresses, shapes = [0], ["open"]
    boundary, morpheme = EDGE, "root"
    for code in coded:
        if phone := alphabet.phones.get(code):
            boundaries.append(boundary if symbols else "word")
            symbols.append(
                phone.symbol if phone.symbol in PHONES else KEYSYMBOLS[phone.like].symbol
            )
            own.append(EDGE if phone.symbol in PHONES else phone.symbol)
            morphemes.append(morpheme)
            syllables.append(len(stresses) - 1)
            shapes[-1], boundary = "open" if phone.is_vowel else "closed", EDGE
        elif code in STRESS:
            stresses[-1] = STRESS[code]
        elif code in _MORPHEMES:
            boundary, morpheme = "morpheme", _MORPHEMES[code]
        elif code == ".":
            stresses.append(0)
            shapes.append("open")
            boundary = boundary or "syllable"
    names = [*(_STRESS_NAMES[stress] for stress in stresses), EDGE]
    notes: tuple[Sequence[str], ...] = (
        own,
        [names[syllable] for syllable in syllables],
        [names[syllable + 1] for syllable in syllables],
        [names[syllable - 1] for syllable in syllables],
        [shapes[syllable] for syllable in syllables],
        boundaries,
        [*boundaries[1:], "word"],
        morphemes,
    )
    return Source(symbols, dict(zip(NOTES, notes, strict=True)))
