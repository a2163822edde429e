"""Fit where each IPA vowel lies, for `identify`: `python -m recipes.vowel_space`.

It is a ridge regression on the openly licensed speakers whose accents are stated, less those that
benchmarks/identify.py measures on.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.accent import accent_codes
from voicekit.acoustic.arrays import Floats
from voicekit.corpus import find_utterances
from voicekit.formats import tsv
from voicekit.identify.formants import F1, F2
from voicekit.identify.sample import pieces
from voicekit.identify.sites import Site, Survey, survey
from voicekit.identify.speakers import load_candidates
from voicekit.identify.vowel_space import PATH, Terms, VowelSpace, normalised, quality_terms
from voicekit.identify.weights import measurements, student
from voicekit.plan import Language

HELD_OUT = re.compile("_p(227|245|246|260|271|285|293|299|314)$")
_STATED = {
    "edi": "^scottish",
    "bel": "^northernirish|county down|donegal",
    "ccl1": "cork|tipperary",
    "can": "^canadian\t",
    "gam": r"^(us|american|united states english|midwestern united states)(\t|, but|,[mcsu][iano])",
    "lds": "manc|yorkshire|stockton|stafford|nottingham",
    "ssb": "^(england|england english|uk southern english|english)\t",
    "gau": "^austral",
    "gnz": "zealand",
    "saf": "^south.*african",
}
"""The accent for a speaker's stated accent and region: the first that matches."""
_OTHERS = {"regional/edinburgh_p262": "edi", "arctic_slt": "gam", "arctic_bdl": "gam"}
_GROUPS = {
    "edi": "Scotland",
    "bel": "Ireland",
    "ccl1": "Ireland",
    "gam": "America",
    "can": "America",
}
"""Each weighs the same, as do the rest together, so that a shared vowel is not just American."""
_SECONDS, _FEWEST_WORDS = 100, 25
_PENALTIES = {"chart": 0.1, "set": 1.0, "letter": 8.0, "vowel": 8.0, "context": 8.0}
_ALIKE = 0.5
"""The correlation between one speaker's sayings of a vowel, which so count for less and less."""


class Speaker(NamedTuple):
    accent: str
    sites: list[Site]


def stated(data: Path) -> dict[Path, str]:
    found = {data / name: accent for name, accent in _OTHERS.items()}
    for row in tsv.read(data / "speakers" / "speakers.tsv"):
        words = f"{row['accent']}\t{row['region']}".lower()
        accent = next((code for code, pattern in _STATED.items() if re.search(pattern, words)), "")
        if accent and not HELD_OUT.search(row["speaker"]):
            found[data / "speakers" / row["speaker"]] = accent
    return found


def listen(corpus: Path) -> Survey:
    """With every accent on offer, so that the vowels are cut out as `identify` cuts them."""
    neutral, candidates = load_candidates(Language(()), tuple(accent_codes()))
    return survey(pieces(find_utterances(corpus)), neutral, candidates, _SECONDS)


def fit(speakers: Sequence[Speaker]) -> VowelSpace:
    """Each round normalises the speakers by the last one's predictions, and discounts outliers."""
    rows = [terms for speaker in speakers for terms in _terms(speaker)]
    names = sorted({name for terms in rows for name in terms})
    columns, design = {name: n for n, name in enumerate(names)}, np.zeros((len(rows), len(names)))
    for row, terms in zip(design, rows, strict=True):
        row[[columns[name] for name in terms]] = list(terms.values())
    penalties = np.diag([_PENALTIES[name.split()[0]] for name in names])
    measured = [measurements(speaker.sites) for speaker in speakers]
    starts = np.cumsum([len(each) for each in measured])[:-1]
    vowels = [(n, site) for n, each in enumerate(speakers) for site in each.sites if site.vowel]
    sets = np.unique([f"{n} {site.feature.name}" for n, site in vowels], return_inverse=True)[1]
    words = np.unique([site.word for _, site in vowels], return_inverse=True)[1]
    groups = [_GROUPS.get(speakers[n].accent) for n, _ in vowels]
    sizes = Counter(groups)
    shares = max(sizes.values()) / np.array([sizes[group] for group in groups])
    shares /= 1 + _ALIKE * (np.bincount(sets)[sets] - 1)
    targets = np.vstack(list(map(_standardised, measured)))
    weights: Floats = np.ones(len(rows))
    for _ in range(3):
        weighted = design.T * (shares * weights)
        effects = np.linalg.solve(weighted @ design + penalties, weighted @ targets)
        predicted = design @ effects
        targets = np.vstack(list(map(normalised, measured, np.split(predicted, starts))))
        errors = targets - predicted
        total = (errors.T * weights) @ errors / len(errors)
        weights = student(np.square(errors @ np.linalg.cholesky(np.linalg.inv(total))))[1]
    # What a speaker's errors have in common across different words of one set is her own.
    pairs = (sets[:, None] == sets) & (words[:, None] != words)
    between = (errors.T * weights) @ pairs @ (errors.T * weights).T / (weights @ pairs @ weights)
    return VowelSpace(dict(zip(names, effects, strict=True)), total - between, between)


def _terms(speaker: Speaker) -> Iterator[Terms]:
    row = accent_codes().index(speaker.accent)
    for site in speaker.sites:
        if site.vowel:
            likeliest = site.outcomes[site.expected[row].argmax()]
            yield site.vowel.context | quality_terms(site.feature.name, likeliest)


def _standardised(measured: Floats) -> Floats:
    found: Floats = measured - measured.mean(0)
    for formant in (F1, F2):
        found[:, formant] = measured[:, formant] - measured[:, formant].mean()
        found[:, formant] /= measured[:, formant].std()
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the speech")
    data = parser.parse_args().data
    speakers = [
        Speaker(accent, listen(corpus).sites)
        for corpus, accent in stated(data).items()
        if sum(len(each.text.split()) for each in find_utterances(corpus)) >= _FEWEST_WORDS
    ]
    PATH.write_text(fit(speakers).dumps(), "utf-8")
    print(f"{PATH}: from {dict(Counter(speaker.accent for speaker in speakers))}")


if __name__ == "__main__":
    main()
