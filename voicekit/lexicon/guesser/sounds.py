"""A pronunciation as a list of sounds, which is what the letter-to-keysymbol models put out.

A sound is one token of the keysymbol notation after any stress mark: `k`, `* aa/ee`, `I2`.
"""

import re
from collections.abc import Iterable
from functools import cache

from voicekit.phonology import ALPHABET, STRESS, Phone

SYLLABIC = "!"
"""A sound that stands before a syllabic consonant. It is not written in the keysymbols."""
SONORANTS = ("l", "m", "n")

_TOKEN = re.compile(r"[*~-]|[^\s.{}<>=$*~-]+")


def key(sound: str) -> str:
    """The sound without its stress."""
    return sound.rpartition(" ")[2]


@cache
def phones(sound: str) -> tuple[Phone, ...]:
    """Its keysymbols: two for `x/y`, the British first."""
    coded = ALPHABET.encode("@" if sound == SYLLABIC else sound)
    return tuple(ALPHABET.phones[code] for code in coded if code in ALPHABET.phones)


@cache
def is_nucleus(sound: str) -> bool:
    return any(phone.is_nucleus for phone in phones(sound))


@cache
def is_full(sound: str) -> bool:
    """Whether it is a vowel that no accent reduces or drops, and so can bear the main stress."""
    plain = re.fullmatch(r"[a-z@23]+([/+][a-z@23]+)?", key(sound)) and "ii2" not in sound
    return bool(plain) and all(p.is_vowel and "schwa" not in p.features for p in phones(sound))


def read_sounds(keys: str) -> list[str]:
    """The sounds of a transcription. Of `(x x/y y)` the British side is taken."""
    sounds: list[str] = []
    for syllable in re.sub(r"\(([^()/]*)/[^()]*\)", r" \1 ", keys).split("."):
        found, stress = [], ""
        for token in _TOKEN.findall(syllable):
            if token not in STRESS:
                found.append(stress + token)
            stress = f"{token} " if token in STRESS else ""
        sonorants = [at for at, sound in enumerate(found) if sound in SONORANTS]
        if sounds and sonorants and not any(map(is_nucleus, found)):
            found.insert(sonorants[-1], SYLLABIC)
        sounds += found
    return sounds


@cache
def _broad(sound: str) -> str:
    if not (found := phones(sound)):
        return ""
    features = found[0].features
    if "vowel" not in features:
        return found[0].name
    if not sound.startswith(tuple(STRESS)) and ("schwa" in features or sound.lower() != sound):
        return "@"
    return " ".join(sorted(features - {"prerule"}))


def broad(sounds: Iterable[str]) -> list[str]:
    """The sounds without stress, and with like vowels merged, for comparing two guesses."""
    return list(map(_broad, sounds))
