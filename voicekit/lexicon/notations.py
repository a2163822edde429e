"""Telling ARPAbet, IPA and keysymbols apart, and cutting each into sounds."""

import re
import tomllib
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from voicekit.errors import NotationError, unknown
from voicekit.lexicon.guesser.sounds import SYLLABIC, is_nucleus, key, read_sounds
from voicekit.phonology import KEYSYMBOLS
from voicekit.phonology.wellformed import check_notation

Notation = Literal["keysymbols", "ARPAbet", "IPA"]

TABLES = tomllib.loads(Path(__file__).with_name("notations.toml").read_text("utf-8"))

_CONSONANTS = "B CH D DH F G JH K L M N NG P R S SH T TH V W Y Z ZH".split()
_ARPABET = {name: name.lower() for name in _CONSONANTS} | TABLES["arpabet"]
_IPA = {symbol: sound for sound, symbols in TABLES["ipa"].items() for symbol in symbols.split()}
_IPA_SYMBOL = re.compile("|".join(sorted(_IPA, key=len, reverse=True)) + "|.", re.DOTALL)
_STRESS = {"1": "*", "2": "~", "ˈ": "*", "'": "*", "’": "*", "ˌ": "~"}
_SYLLABIC_CONSONANT = re.compile("(.)[\u0329\u030d]")
_FINE_DETAIL = re.compile("[\u0300-\u036fʰʲʷˠˑ()‿]")


class Sound(NamedTuple):
    name: str
    """A keysymbol, or a broad sound of notations.toml."""
    stress: str = ""

    @property
    def is_vowel(self) -> bool:
        if self.name in TABLES["letters"]:
            return False
        return self.name in TABLES["splits"] or is_nucleus(self.name)


def _sounds(names: str, stress: str) -> list[Sound]:
    first, *rest = names.split()
    return [Sound(first, stress), *map(Sound, rest)]


def _arpabet(text: str) -> list[Sound]:
    sounds = []
    for token in text.strip("/[]").upper().replace(".", " ").replace("-", " ").split():
        name, digit = (token[:-1], token[-1]) if token[-1] in "012" else (token, "")
        if name not in _ARPABET:
            raise NotationError(unknown("ARPAbet phone", token, filter(str.isalpha, _ARPABET)))
        found = _sounds(_ARPABET.get(token, _ARPABET[name]), _STRESS.get(digit, ""))
        if digit and not found[0].is_vowel:
            raise NotationError(f"'{token}' is a consonant; put the stress digit on a vowel")
        sounds += found
    return sounds


def _ipa(text: str) -> list[Sound]:
    text = unicodedata.normalize("NFD", text.strip("/[] ").replace("ç", "h").replace(":", "ː"))
    text = _FINE_DETAIL.sub("", _SYLLABIC_CONSONANT.sub(r"ə\1", text))
    sounds: list[Sound] = []
    stress = ""
    for symbol in _IPA_SYMBOL.findall(text):
        if symbol in _STRESS and not symbol.isdigit():
            stress = _STRESS[symbol]
        elif symbol in _IPA:
            is_vowel = Sound(_IPA[symbol].split()[0]).is_vowel
            found = _sounds(_IPA[symbol], stress * is_vowel)
            stress *= not is_vowel
            # A glottal stop before a word's first vowel is no t, and `ɚɹ` has one r.
            is_extra = symbol == "ʔ" if not sounds else found == sounds[-1:] == [Sound("r")]
            sounds += [] if is_extra else found
        elif symbol not in ".-ː" and not symbol.isspace():
            name = f"U+{ord(symbol):04X} {unicodedata.name(symbol, 'unnamed')}"
            raise NotationError(f"{symbol!r} ({name}) is not an IPA symbol of English")
    if stress:
        raise NotationError("a stress mark has no vowel after it; put it before its syllable")
    return sounds


def _keysymbols(text: str) -> list[Sound]:
    check_notation(text)
    sounds = (sound for sound in read_sounds(text) if sound != SYLLABIC)
    return [Sound(key(sound), sound.removesuffix(key(sound)).strip()) for sound in sounds]


READERS: dict[Notation, Callable[[str], list[Sound]]] = {
    "keysymbols": _keysymbols,
    "ARPAbet": _arpabet,
    "IPA": _ipa,
}


def possible_notations(text: str) -> list[Notation]:
    """The notations in which `text` can be read, the likeliest first; or else an error."""
    meant = _meant(text)
    # `AE` is also a keysymbol, but no word is written in such keysymbols alone.
    others = [] if text.isupper() or text[:1] + text[-1:] == "//" else list(READERS)
    found: list[Notation] = []
    for notation in dict.fromkeys([meant, *others]):
        with suppress(NotationError):
            # Spaced ASCII that fails as keysymbols is a slip in them, unless its `j` shows IPA.
            if notation != "IPA" or notation == meant or found or "j" in text.split():
                READERS[notation](text)
                found.append(notation)
    if not found:
        READERS[meant](text)
    return found


def _meant(text: str) -> Notation:
    if "*" in text or "@" in text or "{" in text:
        return "keysymbols"
    if re.search(r"\b[A-Z]{2}[012]\b", text):
        return "ARPAbet"
    if not text.isascii():
        return "IPA"
    stressed = set(re.findall(r"\b[a-z]{2}[012]\b", text)) - KEYSYMBOLS.keys()
    if text.isupper() or stressed:
        return "ARPAbet"
    is_one_string = " " not in text and text not in KEYSYMBOLS
    return "IPA" if is_one_string or text[:1] + text[-1:] == "//" else "keysymbols"
