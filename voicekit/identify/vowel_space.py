"""Where a vowel of a given IPA should lie among a speaker's other vowels.

The prediction is a sum of terms for the IPA, the lexical set and the neighbouring phones. No term
names an accent, so any accent's file can be tried. `python -m recipes.vowel_space` fits the terms.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.accent import Segment
from voicekit.acoustic.arrays import Floats
from voicekit.formats import tsv
from voicekit.identify.candidates import Outcome
from voicekit.identify.features import CHART, has
from voicekit.identify.formants import F1, F2, LENGTH
from voicekit.phonology import SILENCE

PATH = Path(__file__).with_name("vowel_space.tsv")
COLUMNS = "f1_start", "f1_end", "f2_start", "f2_end", "length"
_WIDER = 1.1
"""Measurements are spread more widely than predictions, which have no noise."""

Terms = dict[str, float]


class VowelSpace(NamedTuple):
    effects: Mapping[str, Floats]
    """What each term adds to a measurement. One that is not here adds nothing."""
    within: Floats
    """The covariance of one speaker's sayings of a vowel."""
    between: Floats
    """The covariance of speakers' averages, about what their accent predicts."""

    def predict(self, terms: Terms) -> Floats:
        known = (size * self.effects[name] for name, size in terms.items() if name in self.effects)
        return sum(known, np.zeros(len(COLUMNS)))

    def dumps(self) -> str:
        rows = [("within", row) for row in self.within] + [("between", row) for row in self.between]
        rows += sorted(self.effects.items())
        cells = ([name, *(f"{number:.4f}" for number in row)] for name, row in rows)
        return tsv.dumps(("term", *COLUMNS), cells)


@cache
def built_in() -> VowelSpace:
    rows = [(row["term"], np.array([row[c] for c in COLUMNS], float)) for row in tsv.read(PATH)]
    within, between = np.split(np.array([row for _, row in rows[: 2 * len(COLUMNS)]]), 2)
    return VowelSpace(dict(rows[2 * len(COLUMNS) :]), within, between)


def quality_terms(feature: str, outcome: Outcome) -> Terms:
    """Those that depend on the accent.

    Any IPA has a place on the chart. A letter or a whole vowel that was met in fitting also has a
    correction, since the [e] of FACE is not the [e] of DRESS.
    """
    ipa = outcome.ipa.replace("ɫ", "l")  # see `clear_l` in features.toml
    letters = [letter for letter in ipa if letter in CHART] or ["ə"]
    terms = {
        "chart long": float("ː" in ipa or len(letters) > 1),
        "chart clipped": float(outcome.is_clipped),
        f"vowel {feature} [{ipa}]" + " clipped" * outcome.is_clipped: 1.0,
    }
    for part, letter in (("start", letters[0]), ("end", letters[-1])):
        terms[f"letter {letter} at {part}"] = 1.0
        for axis, place in zip(("open", "back", "round"), CHART[letter], strict=True):
            terms[f"chart {axis} at {part}"] = place - 1
    return terms


def context_terms(feature: str, word: str, around: Sequence[Segment], ends_word: bool) -> Terms:
    """Those that all accents share. `around` is the phone before, the phone itself and two more."""
    before, own, after, beyond = around

    def facts() -> Iterator[tuple[str, bool]]:
        for side, other in (("after", before), ("before", after)):
            name = "a vowel" if has(own, "vowel") and has(other, "vowel") else other.name
            yield f"{side} {name}", True
        yield f"stress {own.stress or 0}", True
        yield "word-final", ends_word
        yield "short word", len(word) < 4
        yield "near a pause", SILENCE in (after.name, beyond.name)
        yield "with its r", takes_r(around)
        if not ends_word:
            yield "before voiceless", has(after, "voiceless")
            yield "before a syllable", has(beyond, "vowel")
            yield f"{feature} before l", has(after, "lateral")
            yield f"{feature} before a nasal", has(after, "nasal")

    shared = {"chart centre": 1.0, f"set {feature}": 1.0}
    return shared | {f"context {name}": 1.0 for name, holds in facts() if holds}


def takes_r(around: Sequence[Segment]) -> bool:
    """Whether its length includes that of a following r, which may or may not have been heard."""
    return around[2].name == "r" and not has(around[3], "vowel")


def normalised(measured: Floats, predicted: Floats) -> Floats:
    """One speaker's measurements, moved and scaled as a whole to lie over the predictions.

    That takes out the size of the voice and the speed of speech, whichever vowels the text has.
    """
    found = measured.copy()
    for formant in (F1, F2):
        own, wanted = (each[:, formant] - each[:, formant].mean() for each in (measured, predicted))
        scale = _WIDER * np.abs(wanted).mean() / max(np.abs(own).mean(), 1e-6)
        found[:, formant] = scale * own + predicted[:, formant].mean()
    found[:, LENGTH] += (predicted - measured)[:, LENGTH].mean()
    return found
