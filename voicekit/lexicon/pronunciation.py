"""An entry from a word and its pronunciation in ARPAbet, IPA or bare keysymbols."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from voicekit.errors import NotationError
from voicekit.lexicon.entry import Entry
from voicekit.lexicon.guesser.sounds import SONORANTS, SYLLABIC, is_nucleus, phones, read_sounds
from voicekit.lexicon.guesser.syllables import syllabified
from voicekit.lexicon.keywords import matches, with_keywords
from voicekit.lexicon.lexicon import Lexicon
from voicekit.lexicon.notations import READERS, TABLES, Notation, Sound, possible_notations

MOST_CHARACTERS = 400
_SCHWAS = ("@", "@r")
_UNREMARKABLE = (*_SCHWAS, "i", "iy", "e", "w", "[y]", "r")


class Inference(NamedTuple):
    """An entry, and what had to be supplied to make it."""

    entry: Entry
    notation: Notation
    inferred: tuple[str, ...]

    def __str__(self) -> str:
        inferred = f"; inferred {', '.join(self.inferred)}" if self.inferred else ""
        return f"read from {self.notation} as {self.entry.keys}{inferred}"


def parse_pronunciation(word: str, pronunciation: str, lexicon: Lexicon | None = None) -> Entry:
    """The entry for a word said as `K AA1 R` (ARPAbet), `kɑː` (IPA) or `k ar r` (keysymbols).

    What these leave out is inferred from the spelling, and from `lexicon` (by default the built-in
    one) if it has the word. What cannot be read raises a `NotationError` that names the cause.
    """
    return infer_entry(word, pronunciation, lexicon).entry


def infer_entry(
    word: str,
    pronunciation: str,
    lexicon: Lexicon | None = None,
    notation: Notation | None = None,
) -> Inference:
    """As `parse_pronunciation`, with the notation and what was inferred. It prints as one line."""
    lexicon = lexicon or Lexicon.load()
    word, text = _headword(word), " ".join(pronunciation.split())
    if not text:
        raise NotationError(f"the pronunciation of '{word}' is missing")
    if len(text) > MOST_CHARACTERS:
        raise NotationError(f"the pronunciation is longer than {MOST_CHARACTERS} characters")
    notation = notation or possible_notations(text)[0]
    sounds, listed = READERS[notation](text), lexicon.lookup(word)
    model = max(listed, key=lambda entry: _likeness(sounds, entry), default=None)
    inferred: list[str] = []
    if notation == "keysymbols" and _is_complete(text, sounds):
        keys = text if re.search("[{<>]", text) else f"{{ {text} }}"
    else:
        keys, inferred = _completed(word, sounds, notation, model, lexicon)
    morphemes = f"{{{word}}}" if keys.count("{") == 1 and "<" not in keys else ""
    pos, frequency = (model.pos, model.frequency) if model else ("NNP/NN", 0)
    return Inference(Entry(word, "", pos, keys, morphemes, frequency), notation, tuple(inferred))


def _headword(word: str) -> str:
    word = unicodedata.normalize("NFC", word.strip().lower().replace("’", "'"))
    if not re.fullmatch(r"[^\s:{}<>#;][^\s:{}<>]{0,99}", word):
        raise NotationError(
            f"'{word[:40]}' is not one word; give each word a line of its own"
            if word
            else "the word is missing"
        )
    return word


def _likeness(sounds: Sequence[Sound], entry: Entry) -> tuple[bool, int]:
    """How near one of a word's homographs is to the user's sounds: in stress, then in phones."""
    listed = read_sounds(entry.keys)
    given = [sound.stress == "*" for sound in sounds if sound.is_vowel]
    return given == _main_stresses(listed), len(matches(sounds, listed))


def _main_stresses(sounds: Sequence[str]) -> list[bool]:
    return [sound.startswith("*") for sound in sounds if is_nucleus(sound)]


def _is_complete(keys: str, sounds: Sequence[Sound]) -> bool:
    """Whether keysymbols are in the lexicon's full notation, and so are taken as they stand."""
    if re.search("[{<>(]", keys):
        return True
    vowels = [sound for sound in sounds if sound.is_vowel]
    return "*" in keys and "." in keys if len(vowels) > 1 else not vowels


def _completed(
    word: str, sounds: list[Sound], notation: Notation, model: Entry | None, lexicon: Lexicon
) -> tuple[str, list[str]]:
    """The keysymbols in full, and what was inferred. `model` is the lexicon's nearest entry."""
    inferred = []
    may_be_weak = notation == "keysymbols" or any(e.is_weak for e in lexicon.lookup(word))
    vowels = [at for at, sound in enumerate(sounds) if sound.is_vowel]
    if not vowels:
        raise NotationError(f"the pronunciation of '{word}' has no vowel")
    marked = [at for at in vowels if sounds[at].stress == "*"]
    is_weak = len(vowels) == 1 and sounds[vowels[0]] in map(Sound, _SCHWAS)
    if len(marked) != 1 and not (is_weak and may_be_weak):
        sounds = _with_main_stress(word, sounds, marked, model, lexicon)
        inferred += ["the main stress"] * (len(vowels) > 1)
    given = sounds
    if notation != "keysymbols":
        sounds = with_keywords(word, sounds, read_sounds(model.keys) if model else ())
        inferred += _keywords(given, sounds)
    written = _written(sounds)
    if written.count("r") > [sound.name for sound in given].count("r"):
        inferred.append("an r for the accents that say it")
    keys = syllabified(written)
    inferred += ["the syllables"] * ("." in keys)
    return f"{{ {keys} }}", inferred


def _with_main_stress(
    word: str, sounds: list[Sound], marked: list[int], model: Entry | None, lexicon: Lexicon
) -> list[Sound]:
    """The stress goes to the vowel nearest the one that the lexicon, or its guess, stresses."""
    vowels = [at for at, sound in enumerate(sounds) if sound.is_vowel]
    choices = marked or [at for at in vowels if sounds[at].name not in _SCHWAS] or vowels
    main = choices[0]
    if len(choices) > 1:
        stresses = _main_stresses(read_sounds((model or lexicon.pronounce(word)[0]).keys))
        syllable = stresses.index(True) if any(stresses) else 0
        main = min(choices, key=lambda at: abs(vowels.index(at) - syllable))
    return [
        Sound(name, "*" if at == main else stress.replace("*", "~"))
        for at, (name, stress) in enumerate(sounds)
    ]


def _keywords(given: Sequence[Sound], chosen: Sequence[Sound]) -> list[str]:
    """The keysymbols that were one of several which a sound might be, as `ar (START)`."""
    doubtful = " ".join(TABLES["splits"].get(sound.name, {}).get("kin", "") for sound in given)
    unshown = {sound.name for sound in chosen} - {sound.name for sound in given}
    return [
        f"{name} ({phones(name)[0].keyword})"
        for name in dict.fromkeys(sound.name for sound in chosen)
        if name not in _UNREMARKABLE and (name in unshown or name in doubtful.split())
    ]


def _written(sounds: Sequence[Sound]) -> list[str]:
    """As `syllabified` takes them: with any r that a vowel needs, and syllabics marked."""
    written: list[str] = []
    for at, (name, stress) in enumerate(sounds):
        following = sounds[at + 1] if at + 1 < len(sounds) else None
        if at and name in SONORANTS and not (following and following.is_vowel):
            before = phones(sounds[at - 1].name)[0].features
            is_closer = before.isdisjoint(("vowel", "approximant", "nasal"))
            if any(map(is_nucleus, written)) and (is_closer or (name == "l" and "nasal" in before)):
                written.append(SYLLABIC)
        written.append(f"{stress} {name}".lstrip())
        needs_r = "prerhotic" in phones(name)[0].features
        if needs_r and not (following and following.name in ("r", "t^", "[r]")):
            written.append("r")
    return written
