"""An accent's lexicon as an HTK dictionary, and its phones as a list of models."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, groupby

from voicekit.accent import Accent, Transcriber
from voicekit.formats import htk_text
from voicekit.formats.htk_dictionary import Pronunciation
from voicekit.labels.label import CLOSURE
from voicekit.phonology import NOISE, SILENCE
from voicekit.phonology.alphabet import Memo

SHORT_PAUSE = "sp"
# In capitals, so that neither is a word of the lexicon.
SILENCE_WORD, NOISE_WORD = "SIL", "NOISE"
NON_WORDS = (
    Pronunciation(SILENCE_WORD, (htk_text.phone(SILENCE),), 1.0),
    Pronunciation(NOISE_WORD, (NOISE, SHORT_PAUSE), 1.0),
)
_RAREST_ENTRY = 0.05
"""The least weight of a homograph or weak form, against the word's most frequent entry."""


class Models:
    """The HTK models of an accent's phones. With `closures`, `t` is `t_cl t`."""

    def __init__(self, accent: Accent, closures: bool = False) -> None:
        spell = partial(htk_text.phone, phones=accent.phones)
        self._models: dict[str, tuple[str, ...]] = Memo(lambda name: (spell(name),))
        for name, phone in accent.phones.items():
            if closures and phone.features & {"stop", "affricate"}:
                self._models[name] = (spell(name) + CLOSURE, spell(name))

    def __call__(self, phones: Iterable[str]) -> tuple[str, ...]:
        return tuple(chain.from_iterable(map(self._models.__getitem__, phones)))


def variants_of(
    word: str, weights: Mapping[tuple[str, ...], float], limit: int | None = None
) -> Iterator[Pronunciation]:
    """Likeliest first. Each ends in `sp`, since HVite cannot skip an `sp` that is a word."""
    kept = sorted(weights, key=lambda models: -round(weights[models], 12))[:limit]
    total = sum(weights[models] for models in kept)
    return (Pronunciation(word, (*models, SHORT_PAUSE), weights[models] / total) for models in kept)


def dictionary(
    transcriber: Transcriber, variants: int | None = None, closures: bool = False
) -> list[Pronunciation]:
    """Every word as it is said alone, with at most so many variants."""
    models, names = Models(transcriber.accent, closures), transcriber.accent.alphabet.names
    pronunciations = list(NON_WORDS)
    for word, group in groupby(transcriber.pronounce(), lambda pair: pair[0].word):
        entries = list(group)
        floor = _RAREST_ENTRY * max(entry.frequency for entry, _ in entries) or 1
        weights: dict[tuple[str, ...], float] = {}
        for entry, forms in entries:
            for coded, probability in forms:
                if said := models(names(coded)):
                    weights[said] = weights.get(said, 0.0) + probability * max(
                        entry.frequency, floor
                    )
        pronunciations += variants_of(word, weights, variants)
    return pronunciations


def phone_list(pronunciations: Iterable[Pronunciation]) -> list[str]:
    """The models that a dictionary uses."""
    return sorted({model for entry in pronunciations for model in entry.phones})
