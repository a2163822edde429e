"""Pronouncing a word from its letters alone, with the models that `recipes.guesser` trains."""

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from voicekit.lexicon.builtin import DATA
from voicekit.lexicon.guesser.joining import SUFFIXES, Form
from voicekit.lexicon.guesser.names import split_beginning, with_endings
from voicekit.lexicon.guesser.sounds import key, read_sounds
from voicekit.lexicon.guesser.syllables import mended, syllabified

if TYPE_CHECKING:
    from voicekit.lexicon.guesser.network import Network
    from voicekit.p2p.model import Model

NETWORK = DATA / "guesser.npz"
TREES = DATA / "letter_trees.json"

# The accent rules must know of these even when the word that they join is unknown.
_BRACKETED = ("s", "ed", "ing", "ly", "ness", "less")


@cache
def _network() -> "Network":
    from voicekit.lexicon.guesser.network import Network

    return Network.read(NETWORK)


def letter_trees() -> "Model":
    """Small trees that ask only about letters, for programs that cannot run the network."""
    from voicekit.p2p.store import read_model

    return read_model(TREES)


@lru_cache(maxsize=4096)
def soundings(word: str) -> list[list[str]]:
    """The likeliest sounds for a word of the letters a to z, best first."""
    if parts := split_beginning(word):
        beginning, rest = parts
        return [mended([*beginning, *sounds]) for sounds in soundings(rest)]
    found = [with_endings(word, chunks) for _, chunks in _network().search(word)]
    found.sort(key=lambda sounds: sum(sound[0] == "*" for sound in sounds) != 1)
    return [mended(sounds) for sounds in found]


def sounded_out(word: str, sounds: list[str]) -> Form:
    """The sounds as a root, and as a suffix too where both spelling and sound show one."""
    for suffix in (SUFFIXES[spelling] for spelling in _BRACKETED if word.endswith(spelling)):
        for cut in range(max(len(sounds) - 3, 1), len(sounds)):
            stem, ending = sounds[:cut], list(map(key, sounds[cut:]))
            if read_sounds(suffix.after(stem[-1])) == ending and mended(stem) == stem:
                return suffix.join(sounded_out(word.removesuffix(suffix.spelling), stem))
    return Form(f"{{ {syllabified(sounds)} }}", f"{{{word}}}", "NNP/NN")
