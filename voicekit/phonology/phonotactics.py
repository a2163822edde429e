"""Whether a word's syllables are ones that English can have."""

import re
from collections.abc import Iterator
from itertools import pairwise

from voicekit.phonology.alphabet import MORPHEME_MARKS, STRESS, Alphabet
from voicekit.phonology.phones import Phone

_USUAL_ONSET = re.compile(
    r"(\S+ )?(y )?|(s )?[ptk] r |(s )?[pk] l |(s )?k w |s [ptkmnlwf] |s [ptkm] y "
    r"|[bgf] [lr] |(d|th|sh) r |(t|d|g|th) w "
)
FINAL_H = "h ends a syllable"
_PLAIN = {"lw": "l", "t^": "r", "?": "t"}


def faults(coded: str, alphabet: Alphabet, *, base: bool) -> Iterator[str]:
    """What cannot be right. A `base` word is one that has been converted but has met no rule."""
    bare = coded.translate(str.maketrans("", "", MORPHEME_MARKS))
    phones = [alphabet.phones[code] for code in bare if code in alphabet.phones]
    if not any(phone.is_vowel for phone in phones):
        return  # as "sh" and "hmm"
    if bare.count("*") > 1:
        yield "more than one primary stress"
    elif "*" not in bare and bare.count(".") > 1:
        yield "no primary stress"
    for mark, after in pairwise(bare + "."):
        if mark in STRESS and not (after in alphabet.phones and alphabet.phones[after].is_nucleus):
            yield f"the stress mark {mark} is not straight before a vowel"
    for syllable in bare.split("."):
        yield from _syllable_faults([alphabet.phones[c] for c in syllable if c in alphabet.phones])
        if sum(code in STRESS for code in syllable) > 1:
            yield "two stresses in one syllable"
    for phone, following in pairwise([*phones, None]) if base else ():
        # @@r also stands for the vowel of "milieu", which has no r.
        needs_r = phone and "prerhotic" in phone.features and phone.name != "@@r"
        if phone and needs_r and (following is None or following.name not in ("r", "t^")):
            yield f"{phone.symbol} is not followed by r"


def _syllable_faults(phones: list[Phone]) -> Iterator[str]:
    nuclei = [number for number, phone in enumerate(phones) if phone.is_nucleus]
    if not nuclei:
        yield "a syllable has no vowel" if phones else "an empty syllable"
        return
    between = phones[nuclei[0] : nuclei[-1]]
    if any(not (phone.is_nucleus or "glide" in phone.features) for phone in between):
        yield f"no syllable boundary between the vowels of '{' '.join(p.symbol for p in phones)}'"
    if any(phone.name == "h" for phone in phones[nuclei[-1] :]):
        yield FINAL_H


def oddities(coded: str, alphabet: Alphabet) -> Iterator[str]:
    """What is rare enough to be worth a look, though names and loans may have it."""
    phones = alphabet.by_name
    for names, stress in alphabet.syllables(coded):
        nucleus = next((n for n, name in enumerate(names) if phones[name].is_nucleus), 0)
        onset = "".join(f"{_PLAIN.get(name, name)} " for name in names[:nucleus])
        if onset == "ng " or not _USUAL_ONSET.fullmatch(onset):
            yield f"uncommon onset '{onset.strip()}'"
        if stress and names[nucleus] == "@r":
            yield "stressed schwa"
        if any(a == b for a, b in pairwise(names)):
            yield f"a doubled phone in '{' '.join(names)}'"
