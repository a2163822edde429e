"""Whether two pronunciations are the same but for what dictionaries write loosely."""

import re
from functools import cache

from recipes.lexicon.forms import (
    AMERICAN,
    BRITISH,
    DERIVED,
    VOWELS,
    Form,
    Morphs,
    Segment,
    Segments,
    flatten,
    is_nucleus,
    sides,
)
from recipes.lexicon.sources import table
from voicekit.lexicon.origin import Origin

# One character a sound. The vowels that can be weak are all ə.
_CLASSES = table(
    "ə i ii iy ii2 @ @r uh, əə i@ ir, U u uu iu iu3 ur, E ee ei, I ai ae aer, O ou ouw, "
    "W ow ouu owr, Y oi oir, ɔ oo or our, ɒ o au oou, ɑ aa ar ah ah2 oa, a a ao, e e eir, "
    "ɜ @@r @@r2 @@r3 er, C ch, J jh, S sh, Z zh, T th, D dh, n ng, w hw, k x, l ll"
)
_BRITISH = {key: sound for sound, keys in _CLASSES.items() for key in keys}
_AMERICAN = _BRITISH | dict.fromkeys(("ah", "ah2", "oa"), "a") | {"oou": "O"}
_AMERICAN |= dict.fromkeys(("o", "au", "oo", "ao"), "ɑ")
_GLIDE = re.compile("(?<=[UIWY])ə(?=r)")
_VOWEL = re.compile("[əUEIOWYɔɒɑaeɜy]")
_VOICED = str.maketrans("fTs", "vDz")


def attested_side(form: Form) -> int:
    """The accent in which a source, and not a rule, gave this form."""
    return AMERICAN if form.origin in (Origin.CMUDICT, Origin.ISLEDICT) else BRITISH


@cache
def _sound(key: str, side: int) -> str:
    plain = sides(key)[side]
    return (_AMERICAN if side == AMERICAN else _BRITISH).get(plain, plain)


def sounds(segments: Segments, side: int) -> str:
    text = "".join([_sound(segment.key, side) for segment in segments])
    return _GLIDE.sub("", text.replace("ty", "C").replace("dy", "J").replace("sy", "S"))


def consonants(segments: Segments, side: int = BRITISH) -> str:
    return _VOWEL.sub("", sounds(segments, side))


def _main_stress(segments: Segments) -> int:
    """Where the main stress falls, counted in consonants since weak vowels come and go."""
    place = next((index for index, segment in enumerate(segments) if segment.stress == 1), 0)
    return len(consonants(segments[:place], BRITISH))


def gives_back(morphs: Morphs, own: Form, stress: bool = True) -> bool:
    """Whether the morphemes sound as the word's source says."""
    if own.origin == DERIVED:
        return True
    made, side = flatten(morphs), attested_side(own)
    if sounds(made, side) != sounds(own.segments, side):
        return False
    guessed = own.origin == Origin.READLEX
    return guessed or not stress or _main_stress(made) == _main_stress(own.segments)


def is_slip_for(morphs: Morphs, own: Form) -> bool:
    """Whether only the loose weak vowels of an American source stand against the morphemes."""
    made = flatten(morphs)
    if attested_side(own) != AMERICAN or not own.tags or own.tags[0] == "NNP":
        return False
    pairs = zip(sounds(made, AMERICAN), sounds(own.segments, AMERICAN), strict=False)
    return (
        consonants(made, AMERICAN) == consonants(own.segments, AMERICAN)
        and _main_stress(made) == _main_stress(own.segments)
        and all(a == b or "ə" in (a, b) for a, b in pairs)
    )


def keeps_full_vowels(morphs: Morphs, own: Form) -> bool:
    """Whether roots that end the word are unreduced in it: "armpit", but not "person"."""
    side = attested_side(own)
    for made, heard in zip(reversed(flatten(morphs)), reversed(own.segments), strict=False):
        vowel, attested = sides(made.key)[side], sides(heard.key)[side]
        if made.stress and vowel in ("i", "ii", "uh") and attested in ("@", "@r", "iy"):
            return False
    return True


def is_worn_down(stem: Segments, root: Segments, side: int) -> bool:
    """Whether `stem` is `root` less a weak vowel (bottling), or with its end voiced (baths)."""
    worn, full = sounds(stem, side), sounds(root, side)
    voiced = full[:-1] + full[-1:].translate(_VOICED)
    elided = full[:-2] + full[-1:] if full[-2:-1] == "ə" else full
    return worn != full and worn in (voiced, elided)


def is_shifted(stem: Segments, root: Segments, side: int) -> bool:
    """Whether `stem` is `root` with other vowels, and perhaps a softened end (election)."""
    new, old = consonants(stem, side), consonants(root, side)
    return new == old or (new[:-1] == old[:-1] and new[-1:] in "SZCJst" and old[-1:] in "tdszkg")


def with_keywords_of(stem: Segments, root: Segments) -> Segments:
    """`stem`, with the root's keysymbol for each stressed vowel that they have in common."""
    vowels = iter([segment for segment in root if is_nucleus(segment.key)])
    shared = []
    for segment in stem:
        key, stress = next(vowels, segment) if is_nucleus(segment.key) else segment
        sound = _sound(key, BRITISH)
        same = sound == _sound(segment.key, BRITISH) and sound not in "əəUe"
        plain = key in VOWELS and key != "ouu" and segment.key in VOWELS
        shared.append(Segment(key, segment.stress) if same and plain and stress else segment)
    return tuple(shared)
