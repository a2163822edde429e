"""What each accent expects to hear at each phone of the words that were said."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from voicekit.accent import Transcriber
from voicekit.align import phones
from voicekit.identify.features import QUALITIES, careful_share
from voicekit.identify.sounds import sounds
from voicekit.identify.words import Said
from voicekit.labels import Label
from voicekit.labels.pairing import pair
from voicekit.lexicon import Lexicon
from voicekit.phonology import KEYSYMBOLS
from voicekit.text import Token

Outcome = tuple[str, ...]
"""The sounds that stand for one phone of the neutral accent: none if it is lost."""
Expectation = dict[Outcome, float]


class Candidate:
    """One of the accents that are compared."""

    def __init__(self, transcriber: Transcriber, neutral: Lexicon) -> None:
        self._transcriber, self._neutral = transcriber, neutral
        accent = transcriber.accent
        self.name = accent.name
        self._heard = sounds().nearest(list(accent.phones), phones.inventory([accent]))
        self._neighbours = {
            name: QUALITIES.get(f"{sound} {accent.ipa[name]}", {})
            for name, sound in self._heard.items()
        }

    def expects(self, said: Sequence[Said]) -> list[Expectation]:
        """For each phone that the words have in the neutral accent."""
        lattice = self._transcriber.lattice([self._own(word.token) for word in said])
        found: list[list[Expectation]] = [[{} for _ in word.sounds] for word in said]
        for (word, form, _), share in zip(lattice.nodes, lattice.shares(), strict=True):
            if not word.entry:
                continue
            own = tuple(self._heard[segment.name] for segment in form.segments)
            neutral = said[word.start].sounds
            parts = _paired(neutral, own)
            for expected, sound, part in zip(found[word.start], neutral, parts, strict=True):
                outcome = own[part]
                others: Expectation = {}
                if careful := careful_share(sound, outcome):
                    others = {(sound,): careful}
                elif outcome and (first := form.segments[part.start]).stress:
                    near = self._neighbours[first.name]
                    others = {(other, *outcome[1:]): chance for other, chance in near.items()}
                for each, chance in [*others.items(), (outcome, 1 - sum(others.values()))]:
                    expected[each] = expected.get(each, 0) + share * chance
        return [
            expected or {(sound,): 1.0}
            for word, expectations in zip(said, found, strict=True)
            for sound, expected in zip(word.sounds, expectations, strict=True)
        ]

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


@lru_cache(maxsize=20_000)
def _paired(neutral: Outcome, own: Outcome) -> list[slice]:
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
