"""From a model's sounds to a transcription that every accent can say."""

from collections.abc import Sequence
from itertools import pairwise

from voicekit.lexicon.guesser.sounds import SONORANTS, SYLLABIC, is_full, is_nucleus, key, phones

ONSETS = frozenset(
    (*first.split("+"), second)
    for second, firsts in {
        "r": "p b t d k g f th sh s+p s+t s+k",
        "l": "p b k g f s s+p",
        "w": "t d k g s th s+k",
        "y": "p b t d k g f v th s z h m n l s+p s+t s+k",
        "p": "s",
        "t": "s",
        "k": "s",
    }.items()
    for first in firsts.split()
)
"""The clusters that begin a syllable within a word. So does any one consonant but `ng`."""
_LONGEST_CODA = 4
_ONLY_ONSETS = ("h", "hw", "w", "y")
_GLIDING = ("ii2", "y/ii")


def _is_onset(sounds: Sequence[str]) -> bool:
    names = tuple(phones(sound)[0].name for sound in sounds)
    return names in ONSETS or (len(names) <= 1 and names != ("ng",))


def _begins_word(sounds: Sequence[str]) -> bool:
    """Names and loans begin in more ways than syllables do: Schmidt, Vladimir, tsar, Moi."""
    if _is_onset(sounds):
        return True
    first, second = phones(sounds[0])[0], phones(sounds[-1])[0]
    if first.name in ("s", "sh", "z") and _is_onset(sounds[1:]):
        return True
    rising = "approximant" in second.features or second.name in ("s", "z", "v", "f")
    obstruent = first.features.isdisjoint(("nasal", "approximant"))
    return len(sounds) == 2 and ((obstruent and rising) or "glide" in second.features)


def _may_be_syllabic(sound: str) -> bool:
    return sound in (SYLLABIC, "[@]") or (sound.startswith("[") and "5" in sound)


def _glides(sound: str) -> bool:
    """Whether a vowel can run into a schwa with no intrusive r between them."""
    closing = (
        phone.name != "i@" and (phone.name == "ee" or phone.features & {"high", "diphthong"})
        for phone in phones(sound)
    )
    return sound in _GLIDING or (is_full(sound) and all(closing))


def _is_weak(sound: str) -> bool:
    return is_nucleus(sound) and not is_full(sound)


def _vowel_in_context(sound: str, previous: str, following: str) -> str:
    between_consonants = all(other and not is_nucleus(other) for other in (previous, following))
    if _may_be_syllabic(sound):
        return sound if between_consonants and following in SONORANTS else "@"
    if key(sound) in _GLIDING:
        return key(sound) if is_nucleus(following) else "iy"
    if sound.startswith("[") and not (between_consonants and _is_onset([previous])):
        return phones(sound)[0].symbol
    return sound


def _consonant_in_context(sound: str, previous: str, following: str) -> str:
    only_onset = any(phone.name in _ONLY_ONSETS for phone in phones(sound))
    in_onset = is_nucleus(following) or (sound, following) == ("h", "y")
    if sound == following or (only_onset and not in_onset):
        return ""
    if sound.startswith("[") and is_nucleus(previous) and _is_weak(following):
        return phones(sound)[0].symbol
    return sound


def _in_context(sounds: Sequence[str]) -> list[str]:
    """Drop or replace each sound that cannot stand where it does, working from the right."""
    after = [""]
    for previous, sound in reversed(list(pairwise(["", *sounds]))):
        if is_nucleus(sound):
            while _is_weak(after[-1]) and not _glides(sound):
                after.pop()
            sound = _vowel_in_context(sound, previous, after[-1])
            if after[-1] != "r" and any("prerhotic" in phone.features for phone in phones(sound)):
                after.append("r")
            after.append(sound)
        elif sound := _consonant_in_context(sound, previous, after[-1]):
            after.append(sound)
    return after[:0:-1]


def _with_vowels(sounds: Sequence[str]) -> list[str]:
    """Break up, with schwa, the clusters that are too long to say."""
    said: list[str] = []
    run: list[str] = []
    for sound in (*sounds, ""):
        if sound and not is_nucleus(sound):
            run.append(sound)
            continue
        while run and (
            not _begins_word(run)
            if sound and not said
            else len(run) - (_onset_length(run) if sound else 0) > _LONGEST_CODA
        ):
            said += ["n" if run[0] == "ng" else run[0], "@"]
            del run[0]
        said, run = [*said, *run, sound], []
    return said[:-1]


def _onset_length(consonants: Sequence[str]) -> int:
    return next(
        n for n in (3, 2, 1, 0) if not n or (_is_onset(consonants[-n:]) and n <= len(consonants))
    )


def _with_one_stress(sounds: Sequence[str]) -> list[str]:
    sounds = list(sounds)
    if not any(map(is_full, sounds)):
        weak = [at for at, sound in enumerate(sounds) if is_nucleus(sound)]
        at = weak[0] if weak else min(1, len(sounds))
        sounds[at : at + bool(weak)] = ["@@r" if sounds[at + bool(weak) :][:1] == ["r"] else "uh"]
        if sounds[0] == "ng":
            sounds[0] = "n"
    full = [at for at, sound in enumerate(sounds) if is_full(sound)]
    marked = [at for mark in "~*" for at in full if sounds[at][0] == mark]
    main = marked[-1] if marked else full[0]
    return [
        f"* {key(sound)}"
        if at == main
        else sound.replace("*", "~")
        if is_full(sound)
        else key(sound)
        for at, sound in enumerate(sounds)
    ]


def mended(sounds: Sequence[str]) -> list[str]:
    """The nearest sounds that make a word, with one main stress. Any sounds will do, or none."""
    return _in_context(_with_one_stress(_with_vowels(_in_context(sounds))))


def syllabified(sounds: Sequence[str]) -> str:
    """The sounds in the keysymbol notation, divided by maximal onset."""
    starts = set()
    for left, right in pairwise(at for at, sound in enumerate(sounds) if is_nucleus(sound)):
        first = left + 1 + _may_be_syllabic(sounds[left])
        if _may_be_syllabic(sounds[right]):
            starts.add(max(first, right - 1))
        elif right > left + 1 or sounds[left] not in _GLIDING:
            starts.add(right - _onset_length(sounds[first:right]))
    written = (f". {sound}" if at in starts else sound for at, sound in enumerate(sounds))
    return " ".join(token for token in " ".join(written).split() if token != SYLLABIC)
