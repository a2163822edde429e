"""The diphones that could occur in an accent: those that its rules make of well-formed nonsense."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

from voicekit.accent import Transcriber
from voicekit.lexicon import Entry
from voicekit.phonology import KEYSYMBOLS
from voicekit.wordlist.diphones import Diphones

Position = Literal["within-syllable", "cross-syllable"]


def possible_diphones(transcriber: Transcriber) -> dict[str, Position]:
    diphones, alphabet = Diphones(transcriber.accent), transcriber.accent.alphabet
    entries = [Entry("", "", "", f"{{ {keys} }}", "", 0) for keys in _nonsense()]
    words = [coded for _, forms in transcriber.pronounce(entries) for coded, _ in forms]
    found: dict[str, Position] = {}
    for coded in words:
        found |= dict.fromkeys(diphones.of_word(coded), "cross-syllable")
    for syllable in {syllable for coded in words for syllable in alphabet.syllables(coded)}:
        found |= dict.fromkeys(diphones.within[syllable], "within-syllable")
    return found


def _nonsense() -> Iterator[str]:
    phones = [p for p in KEYSYMBOLS.values() if not p.features & {"prerule", "postrule"}]
    consonants = [phone.symbol for phone in phones if not phone.is_vowel]
    onsets = [symbol for symbol in consonants if symbol != "ng"]
    codas = [symbol for symbol in consonants if symbol not in ("h", "y", "w", "hw", "r", "ng")]
    vowels = [phone for phone in phones if phone.is_vowel]
    rhymes = {
        vowel: f"{'' if 'schwa' in vowel.features or vowel.symbol == 'iy' else '* '}{vowel.symbol}"
        + (" r" if "prerhotic" in vowel.features else "")
        for vowel in vowels
    }
    for vowel, rhyme in rhymes.items():
        lead = "" if "*" in rhyme else "s * i . "
        checked = vowel.symbol in ("ah", "oa") or ("short" in vowel.features and rhyme != "iy")
        for onset in onsets:
            yield f"{lead}{onset} {rhyme}{' d' if checked else ''}"
            yield f"{lead}s {rhyme} . {onset} ~ a d" if onset != "r" or checked else "s * a d"
        for coda in (*codas, "ng") if checked else codas if vowel.symbol != "iy" else ():
            yield f"{lead}s {rhyme} {coda}"
        for following in rhymes.values() if not checked else ():
            yield f"{lead}s {rhyme} . {following.replace('*', '~')} d"
    for coda, onset in product((*codas, "ng"), onsets):
        yield f"s * a {coda} . {onset} ~ a d"
