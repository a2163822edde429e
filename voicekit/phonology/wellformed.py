"""Whether the brackets and marks of a transcription are in order."""

import re

from voicekit.errors import NotationError
from voicekit.phonology.alphabet import ALPHABET, Alphabet

# A rule may leave nothing of a suffix, as of the r of "you're".
_MORPHEMES = re.compile(r"(?:\{[^{}<>#]+\}|<[^{}<>#]+<|>[^{}<>#]*>|\.)+")
_UNBRACKETED = re.compile(r"[^{}<>#]+")
_C = ALPHABET.codes
_PAIRED = "".join(_C[marker] for marker in ("[", "[1", "]", "(", "/", ")"))
_OPTIONAL = re.compile(f"[{_C['[']}{_C['[1']}][^{_PAIRED}]+{_C[']']}")
_EITHER = re.compile(f"{_C['(']}[^{_PAIRED}]*{_C['/']}[^{_PAIRED}]*{_C[')']}")
_STRAY = re.compile(f"[{_PAIRED}]")


def check_notation(keys: str, alphabet: Alphabet = ALPHABET) -> str:
    """Code one word's transcription, or raise `NotationError`. Morpheme brackets are optional."""
    coded = alphabet.encode(keys)
    if alphabet.phones.keys().isdisjoint(coded):
        raise NotationError(f"no keysymbol in '{keys}'")
    if not (_MORPHEMES.fullmatch(coded) or _UNBRACKETED.fullmatch(coded)):
        raise NotationError(f"unbalanced bracket in '{keys}'; write <prefix<{{root}}>suffix>")
    if _STRAY.search(coded) and _STRAY.search(_EITHER.sub("", _OPTIONAL.sub("", coded))):
        raise NotationError(f"unbalanced bracket in '{keys}'; write [x], x/y or (x x/y y)")
    return coded
