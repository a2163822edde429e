"""Changing one keysymbol of an entry, so that it is still a word that English could have."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.errors import NotationError
from voicekit.phonology import ALPHABET, KEYSYMBOLS, MARKS, STRESS, Alphabet, Phone
from voicekit.phonology.alphabet import MARKERS
from voicekit.phonology.phonotactics import faults, oddities
from voicekit.phonology.wellformed import check_notation

_C = ALPHABET.codes
_ONE = f"[{''.join(_C[marker] for marker in MARKERS if marker.startswith('V'))}]?."
_SOUND = re.compile(
    f"{_C['(']}{_ONE}{_C['/']}{_ONE}{_C[')']}|[{_C['[']}{_C['[1']}]{_ONE}{_C[']']}"
    f"|{_ONE}(?:{_C['+']}.)?"
)
"""A coded keysymbol with the marks that say how accents treat it: `ii/i`, `[y]`, `I2`, `uh+i`."""
_PLAIN = [p for p in KEYSYMBOLS.values() if p.features.isdisjoint({"prerule", "postrule"})]
_WEAK = {"@", "@r", "iy"}
_SECOND_SIDE = re.compile(r"[/+][^\s()]+(?![^(]*\))")
_RARE = {"ao", "oa", "oou", "ll"}


class Edit(NamedTuple):
    place: int
    """Of a keysymbol, as in `Segment`."""
    symbol: str
    """What takes its place; nothing, to delete it."""
    side: int = 0
    """-1 or 1 to put `symbol` before or after it instead."""


@lru_cache(maxsize=64)
def keysymbols(transcriber: Transcriber, before_r: bool) -> dict[str, str]:
    """For each phone, the plainest keysymbol that gives it in the accent."""
    ranked = []
    for phone in _PLAIN:
        is_prerhotic = "prerhotic" in phone.features
        if phone.name in _RARE or (is_prerhotic and not before_r and phone.name != "@@r"):
            continue
        forms = transcriber.deriver.forms(_test_word(phone, before_r))
        form = max(forms, key=lambda form: form.probability)
        for name in [s.name for s in form.segments if s.source == phone.name][:1]:
            ranked.append((is_prerhotic != before_r, name != phone.name, name, phone.symbol))
    ranked.sort(key=lambda each: each[:2])
    return {name: symbol for _, _, name, symbol in reversed(ranked)}


def _test_word(phone: Phone, before_r: bool) -> str:
    if not phone.is_vowel:
        return f"{{ {phone.symbol} * e d }}"
    ending = ". r i d" if before_r else "" if phone.name in _WEAK else "d"
    return f"{{ {'b * e . b' if phone.name in _WEAK else 'b *'} {phone.symbol} {ending} }}"


def written(keys: str, alphabet: Alphabet) -> dict[int, Phone]:
    """The keysymbol at each place."""
    coded = enumerate(alphabet.encode(keys), 1)
    return {place: alphabet.phones[code] for place, code in coded if code in alphabet.phones}


def is_near(one: Phone, other: Phone) -> bool:
    """Whether two sounds differ in one thing only, such as voicing, place or length."""
    return len(one.features ^ other.features) <= 2


def edited(keys: str, edit: Edit, alphabet: Alphabet) -> str | None:
    """None if the result cannot be divided into syllables, or could not stand in addenda."""
    coded, found = alphabet.encode(keys), []
    for each in _spellings(coded, edit, alphabet):
        with suppress(NotationError):
            new = alphabet.keys(each)
            if _faults(check_notation(new), alphabet) <= _faults(coded, alphabet):
                found.append(new)
    return min(found, key=lambda new: strangeness(new, alphabet), default=None)


def strangeness(keys: str, alphabet: Alphabet) -> int:
    """How many things in an entry are rare in English."""
    coded = alphabet.encode(_SECOND_SIDE.sub("", keys))
    return len([*faults(coded, alphabet, base=True), *oddities(coded, alphabet)])


def _faults(coded: str, alphabet: Alphabet) -> int:
    return len([*faults(coded, alphabet, base=False)])


def _spellings(coded: str, edit: Edit, alphabet: Alphabet) -> Iterator[str]:
    """The edit made, with each way of mending the syllable boundaries around it."""
    sound = next(match for match in _SOUND.finditer(coded) if match.end() >= edit.place)
    head, old, tail = coded[: sound.start()], sound[0], coded[sound.end() :]
    new = alphabet.encode(edit.symbol)
    stress = head[-1:] if head[-1:] in STRESS else ""
    head = head.removesuffix(stress)
    if edit.side:
        head, tail = (head, stress + old + tail) if edit.side < 0 else (head + stress + old, tail)
        if new in (head.rstrip(MARKS)[-1:], tail.lstrip(MARKS)[:1]):
            return  # a sound that is drawn out is not said twice
    elif new and stress and edit.symbol in _WEAK:
        return
    elif new:
        new = stress + new
    elif stress:
        return
    yield head + new + tail
    if new and edit.side:
        yield f"{head}{new}.{tail}"
        yield f"{head[:-1]}.{head[-1:]}{new}{tail}"
        yield f"{head}.{new}{tail}"
    elif new and tail.startswith("."):  # a consonant such as h can only begin a syllable
        yield f"{head}.{new}{tail[1:]}"
    elif not new:
        yield "".join(head.rsplit(".", 1)) + tail
        yield head + tail.replace(".", "", 1)
