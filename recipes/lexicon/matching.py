"""Whether two pronunciations are the same but for what dictionaries write loosely."""

import re
from functools import cache

from recipes.lexicon.forms import AMERICAN, BRITISH, Segment, Segments, is_nucleus, sides
from recipes.lexicon.sources import table

# One character a sound. The weak vowels are all ə.
_CLASSES = table(
    "ə i ii iy ii2 i@ ir @ @r uh, U u uu iu iu3 ur, E ee ei, I ai ae aer, O ou ouw, W ow ouu owr,"
    "Y oi oir, ɔ oo or our, ɒ o au oou, ɑ aa ar ah ah2 oa, a a ao, e e eir, ɜ @@r @@r2 @@r3 er,"
    "C ch, J jh, S sh, Z zh, T th, D dh, n ng, w hw, k x, l ll"
)
_BRITISH = {key: sound for sound, keys in _CLASSES.items() for key in keys}
_AMERICAN = _BRITISH | dict.fromkeys(("ah", "ah2", "oa"), "a") | {"oou": "O"}
_AMERICAN |= dict.fromkeys(("o", "au", "oo", "ao"), "ɑ")
_GLIDE = re.compile("(?<=ə)ə+|(?<=[UIWY])ə(?=r)")
_VOWEL = re.compile("[əUEIOWYɔɒɑaeɜy]")
_VOICED = str.maketrans("fTs", "vDz")


@cache
def _sound(key: str, side: int) -> str:
    plain = sides(key)[side]
    return (_AMERICAN if side == AMERICAN else _BRITISH).get(plain, plain)


def sounds(segments: Segments, side: int) -> str:
    text = "".join([_sound(segment.key, side) for segment in segments])
    return _GLIDE.sub("", text.replace("ty", "C").replace("dy", "J"))


def consonants(segments: Segments, side: int) -> str:
    return _VOWEL.sub("", sounds(segments, side))


def main_stress(segments: Segments) -> int:
    """Where the main stress falls, counted in consonants since weak vowels come and go."""
    place = next((index for index, segment in enumerate(segments) if segment.stress == 1), 0)
    return len(consonants(segments[:place], BRITISH))


def is_worn_down(stem: Segments, root: Segments, side: int) -> bool:
    """Whether `stem` is `root` less a weak vowel (bottling), or with its end voiced (baths)."""
    worn, full = sounds(stem, side), sounds(root, side)
    voiced = full[:-1] + full[-1:].translate(_VOICED)
    return worn in (voiced, full[:-2] + full[-1:] if full[-2:-1] == "ə" else full)


def is_shifted(stem: Segments, root: Segments, side: int) -> bool:
    """Whether `stem` is `root` with other vowels, and perhaps a softened end (election)."""
    new, old = consonants(stem, side), consonants(root, side)
    return new == old or (new[:-1] == old[:-1] and new[-1:] in "SZCJst" and old[-1:] in "tdszkg")


def with_keywords_of(stem: Segments, root: Segments) -> Segments:
    """`stem`, taking the root's keysymbol for each stressed vowel that they have in common."""
    vowels = iter([segment for segment in root if is_nucleus(segment.key)])
    shared = []
    for segment in stem:
        other = next(vowels, segment) if is_nucleus(segment.key) else segment
        same = _sound(other.key, BRITISH) == _sound(segment.key, BRITISH) not in "əUe"
        plain = "+" not in other.key and other.key != "ouu"
        shared.append(
            Segment(other.key, segment.stress)
            if same and plain and segment.stress and other.stress
            else segment
        )
    return tuple(shared)
