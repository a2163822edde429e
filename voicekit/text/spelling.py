"""Whether a string of letters that the lexicon lacks is said as a word or spelled out."""

import re

from voicekit.text.ways import Ways, either, say, spell

_ONSET = "[^x]?|s?[bcfgkpt][lr]|s?[cptswkg]h[rl]?|s[cklmnptvwq]|[dtgk]w|[dw]r|[gk]n|p[sf]|mc."
_CODA = "[lrmnw]?(?:.?|[cstpg]h|t?ch|ck|ght|[csfpkx]t|s[kpc]|ng|(.)\\1)[sz]?"
_VOWELS = re.compile("[aeiou]+|(?<=.)y")


def has_vowel(letters: str) -> bool:
    return bool(_VOWELS.search(letters.lower()))


def _can_be_said(word: str) -> bool:
    onset, *clusters = _VOWELS.split(word)
    return bool(
        clusters
        and re.fullmatch(_ONSET, onset)
        and re.fullmatch(_CODA, clusters[-1])
        and all(len(cluster) < 5 for cluster in clusters)
    )


def unknown_word(word: str, *, capitals: bool) -> Ways:
    """`capitals` is for a word that stands out in them, as an acronym does."""
    if not has_vowel(word) and "'" not in word:
        return say(spell(word))
    if "'" in word or len(word) > (7 if capitals else 4):
        return say(word)
    if _can_be_said(word):
        as_word = (0.3 if len(word) < 4 else 0.7) if capitals else 0.9
    else:
        as_word = 0.05 if capitals or len(word) < 4 else 0.6
    return either((word, as_word), (spell(word), 1 - as_word))
