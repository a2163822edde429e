"""What each accent expects to hear at each phone of the words that were said."""

import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.align import phones
from voicekit.identify.features import feature_of_vowel
from voicekit.identify.sounds import sounds
from voicekit.identify.words import Said
from voicekit.labels import Label
from voicekit.labels.pairing import pair
from voicekit.lexicon import Lexicon
from voicekit.phonology import KEYSYMBOLS
from voicekit.text import Token

Sounds = tuple[str, ...]


class Outcome(NamedTuple):
    """What an accent makes of one phone of the neutral accent."""

    sounds: Sounds
    """As the network hears it: none if it is lost."""
    ipa: str = ""
    """Of its vowels alone if it has any, and without diacritics."""
    is_clipped: bool = False
    """Whether it is the short one of a pair, as in Scottish "brood" beside "brewed"."""
    like: str = ""
    """The lexical set whose vowel it is."""


Expectation = dict[Outcome, float]


class Candidate:
    """One of the accents that are compared."""

    def __init__(self, transcriber: Transcriber, neutral: Lexicon) -> None:
        self._transcriber, self._neutral = transcriber, neutral
        accent = transcriber.accent
        self.name = accent.name
        self._heard = sounds().nearest(list(accent.phones), phones.inventory([accent]))
        self._phones = accent.phones
        self._ipa = {name: _without_diacritics(ipa) for name, ipa in accent.ipa.items()}
        self._clipped = {
            phone.like
            for name, phone in accent.phones.items()
            if "postrule" in phone.features
            and "ː" in self._ipa[name]
            and self._ipa[name].replace("ː", "") == self._ipa.get(phone.like)
        }
        self._outcome = cache(self._outcome_of)

    def expects(self, said: Sequence[Said]) -> list[Expectation]:
        """For each phone that the words have in the neutral accent."""
        lattice = self._transcriber.lattice([self._own(word.token) for word in said])
        found: list[list[Expectation]] = [[{} for _ in word.sounds] for word in said]
        for (word, form, _), share in zip(lattice.nodes, lattice.shares(), strict=True):
            if not word.entry:
                continue
            names = tuple(segment.name for segment in form.segments)
            parts = _paired(said[word.start].sounds, tuple(self._heard[name] for name in names))
            for expected, part in zip(found[word.start], parts, strict=True):
                outcome = self._outcome(names[part])
                expected[outcome] = expected.get(outcome, 0) + share
        return [
            expected or {Outcome((sound,)): 1.0}
            for word, expectations in zip(said, found, strict=True)
            for sound, expected in zip(word.sounds, expectations, strict=True)
        ]

    def _outcome_of(self, names: tuple[str, ...]) -> Outcome:
        vowels = [name for name in names if self._phones[name].is_vowel]
        heard = tuple(self._heard[name] for name in names)
        ipa = "".join(self._ipa[name] for name in vowels or names)
        if len(vowels) != 1:
            return Outcome(heard, ipa)
        like = feature_of_vowel(self._phones[vowels[0]]).name
        return Outcome(heard, ipa, vowels[0] in self._clipped, like)

    def _own(self, token: Token) -> Token:
        """With the entry as this accent's exceptions leave it."""
        if token.kind != "word":
            return token
        (reading,) = token.readings
        (word,) = reading.words
        ((entry, _),) = word.pronunciations
        lookups = self._neutral.lookup(entry.word), self._transcriber.lexicon.lookup(entry.word)
        own = dict(zip(*lookups, strict=False)).get(entry, entry)
        word = word._replace(pronunciations=((own, 1.0),))
        return token._replace(readings=(reading._replace(words=(word,)),))


def _without_diacritics(ipa: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", ipa) if not unicodedata.combining(c))


@lru_cache(maxsize=20_000)
def _paired(neutral: Sounds, own: Sounds) -> list[slice]:
    """The part of `own` that each neutral sound became. An added sound joins the one before it."""
    sizes, place = [int(neutral == own)] * len(neutral), 0
    if neutral != own:
        first, second = ([Label(name, 0, 0) for name in names] for names in (neutral, own))
        for i, j in pair(first, second, _cost):
            place = place if i is None else i
            sizes[place] += j is not None
    return [slice(*ends) for ends in pairwise(accumulate(sizes, initial=0))]


def _cost(first: str | None, second: str | None) -> float:
    if first is None or second is None:
        return 1.0
    one, other = KEYSYMBOLS[first], KEYSYMBOLS[second]
    if one.is_vowel != other.is_vowel:
        return 3.0
    return (first != second) * (0.5 + 0.1 * len(one.features ^ other.features))
