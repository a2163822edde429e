"""The keysymbol notation, and its coding as one character a symbol so that patterns run fast.

Marks are their own codes. The pre-rule notation is taken apart into markers and plain symbols:
`OU1` is `V1 ou`, `[g1]` is `[1 g ]`, `aa/ee` is `( aa / ee )` and `l+w` is `l + w`.
"""

import re
from collections.abc import Callable, Iterable
from itertools import chain, count
from typing import NamedTuple, TypeVar

from voicekit.errors import NotationError, unknown
from voicekit.phonology.phones import KEYSYMBOLS, Phone

STRESS = {"*": 1, "~": 2, "-": 3}
MORPHEME_MARKS = "{}<>=$"
MARKS = f"*~-.{MORPHEME_MARKS}"
# `V` and its digits stand before a vowel that the lexicon writes in capitals.
MARKERS = (
    "[",
    "[1",
    "]",
    "(",
    "/",
    ")",
    "+",
    "V",
    *(f"V{n}" for n in (0, "05", 1, 2, 4, 5, 50, 6, 7)),
)

_BOUNDARY = re.escape(f".#{MORPHEME_MARKS}")
_GLUE = re.compile(f"(?<=[{_BOUNDARY}]) (?=[{_BOUNDARY}])")
_LOOSE_MARK = re.compile(rf"(?<![\[/(+])[{re.escape(MARKS)}](?![\]/)1+])")
_GROUP = re.compile(r"\(([^()/\n]*)/([^()/\n]*)\)")
_CAPITAL = re.compile(r"([A-Z@]+)(\d*)")
_PIECE = re.compile(f"[{re.escape(MARKS)}#]|[^{re.escape(MARKS)}#]+")
_WITHOUT_MORPHEMES = str.maketrans("#", ".", MORPHEME_MARKS)
_REJOIN: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"V(\d*) (\S+)", lambda match: match[2].upper() + match[1]),
    (r"\[(1?) (\S+) \]", r"[\2\1]"),
    (r" \+ ", "+"),
    (r"\( (\S+) / (\S+) \)", r"\1/\2"),
    (r"(?<=[(/]) | (?=[)/])", ""),
)

K = TypeVar("K")
V = TypeVar("V")


def spaced(keys: str) -> str:
    """The notation with one space around every symbol and mark, for comparing parts of words."""
    return f" {' '.join(_LOOSE_MARK.sub(_apart, keys).split())} "


def _apart(mark: re.Match[str]) -> str:
    return f" {mark[0]} "


def glued(keys: str) -> str:
    """The notation as it is written, with no space between one boundary mark and the next."""
    return _GLUE.sub("", keys.strip())


class Memo(dict[K, V]):
    """A function's results as a dictionary, which `map` and `str.translate` read at C speed."""

    def __init__(self, function: Callable[[K], V]) -> None:
        self.function = function

    def __missing__(self, key: K) -> V:
        value = self[key] = self.function(key)
        return value


class Syllable(NamedTuple):
    phones: tuple[str, ...]
    stress: int
    """1 primary, 2 secondary, 3 tertiary, 0 none."""


class Alphabet:
    """Codes for the keysymbols and for any phones that an accent adds."""

    def __init__(self, extra: Iterable[Phone] = ()) -> None:
        # Codes below 256 keep strings at one byte a symbol.
        free = map(chr, chain(range(0x30, 0x3A), range(0x41, 0x5B), range(0x61, 0x7B), count(0xA1)))
        self.codes = {marker: next(free) for marker in MARKERS} | {m: m for m in MARKS + "#"}
        self._symbols = {code: symbol for symbol, code in self.codes.items()}
        self.phones: dict[str, Phone] = {}
        """The phone of each code."""
        for phone in (*KEYSYMBOLS.values(), *extra):
            code = next(free)
            self.phones[code] = phone
            self._symbols[code] = phone.symbol
            self.codes.setdefault(phone.symbol, code)
            self.codes.setdefault(phone.name, code)
        self.by_name = {phone.name: phone for phone in self.phones.values()}
        self._spelling = {ord(code): f"{symbol} " for code, symbol in self._symbols.items()}
        self._markers = frozenset(self.codes[marker] for marker in MARKERS)
        self._tokens = Memo(self._encode_token)
        self._syllables = Memo(self._syllable)

    def encode(self, keys: str) -> str:
        """Code a transcription in the keysymbol notation."""
        if "(" in keys:
            keys = _GROUP.sub(r" ( \1 / \2 ) ", keys)
        return "".join(map(self._tokens.__getitem__, keys.split()))

    def _encode_token(self, token: str) -> str:
        codes = self.codes
        if token in codes and token[0] != "V":
            return codes[token]
        if token.count("/") == 1:
            british, american = map(self.encode, token.split("/"))
            return f"{codes['(']}{british}{codes['/']}{american}{codes[')']}"
        if token.count("+") == 1 and all(sides := token.split("+")):
            return codes["+"].join(map(self.encode, sides))
        if len(token) > 2 and token[0] == "[" and token[-1] == "]" and "[" not in token[1:]:
            inner = token[1:-1]
            if inner.endswith("1"):
                return codes["[1"] + self.encode(inner[:-1]) + codes["]"]
            return codes["["] + self.encode(inner) + codes["]"]
        if capital := _CAPITAL.fullmatch(token):
            marker, vowel = f"V{capital[2]}", KEYSYMBOLS.get(capital[1].lower())
            if marker in codes and vowel and vowel.is_vowel:
                return codes[marker] + codes[vowel.symbol]
        if len(pieces := _PIECE.findall(token)) > 1:
            return "".join(map(self.encode, pieces))
        if any(bracket in token for bracket in "[]()"):
            raise NotationError(f"unbalanced bracket in '{token}'")
        raise NotationError(unknown("keysymbol", token, (p.symbol for p in self.phones.values())))

    def keys(self, coded: str) -> str:
        """Write a coded transcription in the keysymbol notation."""
        keys = glued(coded.translate(self._spelling))
        if not self._markers.isdisjoint(coded):
            for pattern, joined in _REJOIN:
                keys = re.sub(pattern, joined, keys)
        return keys

    def names(self, coded: str) -> list[str]:
        """The phones alone, as Festival and label files spell them."""
        return [name for syllable in self.syllables(coded) for name in syllable.phones]

    def syllables(self, coded: str) -> list[Syllable]:
        parts = coded.translate(_WITHOUT_MORPHEMES).split(".")
        return [syllable for syllable in map(self._syllables.__getitem__, parts) if syllable.phones]

    def _syllable(self, coded: str) -> Syllable:
        names = tuple(self.phones[code].name for code in coded if code in self.phones)
        return Syllable(names, min((STRESS[code] for code in coded if code in STRESS), default=0))


ALPHABET = Alphabet()
"""The alphabet of the base lexicon. Every accent's alphabet gives these symbols the same codes."""
