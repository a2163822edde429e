"""A p2p model as an accent's last step: from its parent's keysymbols to phones of its own."""

import re
import warnings
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from voicekit.errors import InputError, VoicekitWarning
from voicekit.p2p.keysymbols import PHONES, read_keys
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.store import read_model
from voicekit.phonology import NOISE, STRESS, Alphabet, Phone

# These mean something else in transcriptions, diphone names, Scheme or HTK's files.
_UNUSABLE = re.compile(rf"""[-\s*~.{{}}<>=$#|_+()\[\]"'`,;\\/]|^\d|^({NOISE}|sil|sp|nil)$""")


def unusable_phones(model: Model) -> list[str]:
    """The target phones whose names cannot be those of an accent's phones."""
    return sorted(filter(_UNUSABLE.search, model.likes))


def load_model(path: Path, ancestors: Sequence[str]) -> "Learnt":
    """The model that an accent file names. `ancestors` are the codes of the accent's layers."""
    model = read_model(path)
    if model.kind is not Kind.KEYSYMBOLS:
        raise InputError(
            path,
            f"was trained from {model.kind}, and an accent needs a model of keysymbols; "
            "run `voicekit p2p train keysymbols TARGET -o MODEL`",
        )
    if names := unusable_phones(model):
        raise InputError(
            path,
            f"an accent cannot have phones named {' '.join(names)}; "
            "rename them with letters in the dictionary, and train again",
        )
    if model.parent not in ancestors:
        advice = f'{path} is most accurate in an accent file that says parent = "{model.parent}"'
        warnings.warn(advice, VoicekitWarning, stacklevel=2)
    return Learnt(model)


class Learnt:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.phones = [
            Phone(name, PHONES[like].features - {"prerule", "postrule"}, PHONES[like].name)
            for name, like in model.likes.items()
        ]
        """Each has the features of the keysymbol that it most often aligns with."""

    def rewrite(self, words: Sequence[str], alphabet: Alphabet) -> list[list[str]]:
        """For each coded word, the codes that replace each of its characters."""
        own = list(alphabet.phones)[-len(self.phones) :]
        codes = dict(zip(self.model.likes, own, strict=True))
        nuclei = {code for code in own if alphabet.phones[code].is_nucleus}
        return [self._word(word, alphabet, codes, nuclei) for word in words]

    def _word(
        self, word: str, alphabet: Alphabet, codes: dict[str, str], nuclei: set[str]
    ) -> list[str]:
        source = read_keys(word, alphabet)
        chunks = zip(source.symbols, self.model.chunks(source), strict=True)
        said: dict[int, tuple[str, tuple[str, ...]]] = dict(
            zip(
                (at for at, code in enumerate(word) if code in alphabet.phones), chunks, strict=True
            )
        )
        silent = not any(chunk for _, chunk in said.values())
        pieces = list(word)
        for at, (symbol, chunk) in said.items():
            stressed = at and word[at - 1] in STRESS
            if silent or (stressed and self.model.target_vowels.isdisjoint(chunk)):
                chunk = chunk if chunk and stressed else self.model.usual(symbol)
            pieces[at] = "".join([codes[phone] for phone in chunk])
        if any(
            [code in nuclei for code in pieces[at]] != [PHONES[symbol].is_nucleus]
            for at, (symbol, _) in said.items()
        ):
            _mend_syllables(word, pieces, alphabet)
        return pieces


def _mend_syllables(word: str, pieces: list[str], alphabet: Alphabet) -> None:
    """Keep one nucleus to a syllable, and its stress mark before it, where vowels came or went."""
    phones = alphabet.phones
    edges = [-1, *(at for at, code in enumerate(word) if code == "."), len(word)]
    begun = False
    for start, end in pairwise(edges):
        places = range(start + 1, end)
        said = [(at, n) for at in places for n, code in enumerate(pieces[at]) if code in phones]
        peaks = [i for i, (at, n) in enumerate(said) if phones[pieces[at][n]].is_nucleus]
        stress = "".join(word[at] for at in places if word[at] in STRESS)
        # A target that writes no schwa in "bottle" still has two syllables in it.
        syllabic = any(pieces[at] and "syllabic" in phones[word[at]].features for at, _ in said)
        if peaks:
            marks = {b - 1: "." for a, b in pairwise(peaks) if b - a > 1} | {peaks[0]: stress}
            for at in places:
                if word[at] in STRESS:
                    pieces[at] = ""
            for index in sorted(marks, reverse=True):
                at, n = said[index]
                pieces[at] = pieces[at][:n] + marks[index] + pieces[at][n:]
        elif not (syllabic or stress):
            if begun or end < len(word):
                pieces[start if begun else end] = ""
            continue
        begun = True
