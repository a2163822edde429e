"""RP in the SAMPA of Acapela's British English language manual (2011), chapter 7."""

from collections.abc import Sequence

from voicekit.errors import SettingError
from voicekit.phonology import KEYSYMBOLS, Syllable

_CONSONANTS = {name: name for name in "pbtdkgmnrlfvszwhx?"} | {
    **{"ng": "N", "sh": "S", "zh": "Z", "ch": "tS", "jh": "dZ", "th": "T", "dh": "D"},
    **{"y": "j", "lw": "L", "ll": "hl"},
}
_NUCLEI = {
    **{"i": "I", "e": "e", "a": "{", "o": "Q", "uh": "V", "u": "U", "@": "@"},
    **{"ii": "i:", "aa": "A:", "oo": "O:", "uu": "u:", "@@r": "3:", "iy": "i", "uw": "u"},
    **{"ei": "eI", "ai": "aI", "oi": "OI", "ou": "@U", "ow": "aU"},
    **{"i@": "I@", "eir": "e@", "ur": "U@", "l!": "L=", "m!": "m=", "n!": "n="},
}
_SYMBOLS = _CONSONANTS | _NUCLEI
_OBSTRUENTS = {"p", "b", "t", "d", "k", "g", "f", "v", "T", "D", "s", "z", "S", "Z", "tS", "dZ"}


def _symbol(name: str) -> str:
    """The symbol of a phone, or of the nearest that has one, for accents derived from RP."""
    nearest = name
    for _ in KEYSYMBOLS:
        if nearest in _SYMBOLS:
            return _SYMBOLS[nearest]
        if nearest in KEYSYMBOLS:
            nearest = KEYSYMBOLS[nearest].like
    raise SettingError(f"the acapela format has no symbol for '{name}'; use --format sampa")


def acapela(syllables: Sequence[Syllable]) -> str:
    """One word, with aspiration, stress digits and syllabic consonants: `p @ t_h eI1 t @U`."""
    symbols: list[str] = []
    for phones, stress in syllables:
        own = [_symbol(name) for name in phones]
        if own[:2] == ["h", "j"]:
            own[:2] = ["hj"]
        if stress == 1 and own[0] in ("p", "t", "k"):
            own[0] += "_h"
        nucleus = next((n for n, symbol in enumerate(own) if symbol in _NUCLEI.values()), None)
        if stress in (1, 2) and nucleus is not None:
            own[nucleus] += str(stress)
        symbols += own
    return " ".join(_syllabic(symbols))


def _syllabic(symbols: list[str]) -> list[str]:
    """Syllabic l is clear before a vowel. Schwa and r make a syllabic r in words like history."""
    result: list[str] = []
    for symbol, following in zip(symbols, [*symbols[1:], ""], strict=False):
        after_stress = symbol == "r" and any(earlier[-1] == "1" for earlier in result)
        if symbol == "L=" and following.rstrip("12") in _NUCLEI.values():
            result.append("l=")
        elif (
            after_stress
            and following in ("i", "I", "@")
            and result[-1] == "@"
            and result[-2] in _OBSTRUENTS
        ):
            result[-1] = "r="
        else:
            result.append(symbol)
    return result
