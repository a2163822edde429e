"""From the sites of one speaker to a ranking of the accents, with its evidence."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.identify.candidates import Outcome
from voicekit.identify.features import RARITIES
from voicekit.identify.sites import Site, Survey
from voicekit.phonology import KEYSYMBOLS

_SCALE = 0.7
"""Neighbouring frames repeat each other, so their summed scores overstate what is known."""
_SLIP = 0.05
"""The chance that a site is heard as something else. It bounds what any one site can prove."""
_ALIKE = 0.2
"""The correlation between the sites of one feature. A voice that is misheard once is misheard
again, so a hundred sites count for about five."""
_NOTABLE = 0.4
_FEWEST_WORDS = 40
LEVEL, CLEAR = 1.0, 3.0
"""Differences of score: accents are level within the first, and clearly apart past the second."""
_CONTRADICTED = 9.0
"""How much better than the best accent a mixture of all the accents' features may fit."""
_NAMES = {"?": "glottal", "t^": "tapped", "@": "schwa"}
_NAMES |= {"ei": "like FACE", "ir": "like NEAR", "eir": "like SQUARE"}

Verdict = Literal["clear", "level", "poor fit", "too little speech"]


class Evidence(NamedTuple):
    """What was heard at the sites of one feature, such as BATH."""

    feature: str
    heard: dict[str, int]
    """How many sites had each outcome, the commonest first."""
    weight: float
    """The difference that it makes to the score."""
    word: str
    """A telling one to listen to, which starts so many `seconds` into `utterance`."""
    utterance: str
    seconds: float

    @property
    def sites(self) -> int:
        return sum(self.heard.values())

    def __str__(self) -> str:
        counts = ", ".join(f"{outcome} {count}" for outcome, count in self.heard.items())
        return (
            f"{self.feature}, {self.sites} site{'s' * (self.sites > 1)}: {counts} "
            f'("{self.word}" in {self.utterance} at {self.seconds:.1f} s)'
        )


class Match(NamedTuple):
    """How well one accent fits a speaker."""

    accent: str
    """Its code or file, as `--accent` takes it."""
    name: str
    score: float
    """The log of its odds against the best accent, which so has 0."""
    evidence: list[Evidence]
    """For the best accent what speaks for it, and for any other what speaks against it."""


class Ranking(NamedTuple):
    """The accents in order for one speaker, with how far to believe it."""

    speaker: str
    matches: list[Match]
    """From the best down. There are none if no recording could be used."""
    verdict: Verdict
    doubts: list[Evidence]
    """What speaks against the best accent."""
    words: int
    seconds: float
    """Of the sample."""
    problems: list[str]
    """Why recordings were passed over."""

    @property
    def level(self) -> list[Match]:
        """The best, and those that the sample does not tell from it."""
        return [match for match in self.matches if match.score > -LEVEL]


def rank(speaker: str, survey: Survey, accents: Sequence[tuple[str, str]]) -> Ranking:
    """`accents` are the code and name of the sites' first rows. An earlier one wins a tie.

    Any further rows are not ranked, but can show that the best accent fits badly.
    """
    sample = survey.words, survey.seconds, survey.problems
    if not survey.words:
        return Ranking(speaker, [], "too little speech", [], *sample)
    features: dict[str, list[Site]] = {}
    for site in survey.sites:
        features.setdefault(site.feature.name, []).append(site)
    fits = {name: _fits(sites) for name, sites in features.items()}
    ranked = (fit.sum(0)[: len(accents)] for fit in fits.values())
    totals = sum(ranked, -np.array([RARITIES.get(code, 0.0) for code, _ in accents])).round(6)
    order = np.argsort(-totals, kind="stable").tolist()
    best = order[0]

    def evidence(gains: dict[str, Floats]) -> list[Evidence]:
        found = (_evidence(features[n], gain) for n, gain in gains.items() if gain.sum() > _NOTABLE)
        return sorted(found, key=lambda each: -each.weight)

    def telling(accent: int) -> list[Evidence]:
        """The best accent's gain over this one, or over the average if this is the best."""
        rivals = slice(None) if accent == best else [accent]
        return evidence({n: fit[:, best] - fit[:, rivals].mean(1) for n, fit in fits.items()})

    scores = (totals - totals[best]).tolist()
    matches = [Match(accents[n][0], accents[n][1], scores[n], telling(n)) for n in order]
    doubts = evidence({n: fit[:, fit.sum(0).argmax()] - fit[:, best] for n, fit in fits.items()})
    ranking = Ranking(speaker, matches, "clear", doubts, *sample)
    if survey.words < _FEWEST_WORDS:
        return ranking._replace(verdict="too little speech")
    if sum(doubt.weight for doubt in doubts) > _CONTRADICTED:
        return ranking._replace(verdict="poor fit")
    return ranking._replace(verdict="level") if ranking.level[1:] else ranking


def _likelihoods(site: Site) -> Floats:
    likelihoods: Floats = np.exp(_SCALE * (site.scores - site.scores.max()))
    if () in site.outcomes:
        likelihoods += site.feature.missed * (likelihoods[site.outcomes.index(())] - likelihoods)
    return likelihoods


def _fits(sites: Sequence[Site]) -> Floats:
    """For each site of one feature, what it adds to the score of each accent.

    An accent that allows two outcomes shares its probability between them, so it gains nothing
    merely by having variable rules.
    """
    fits = np.log([(1 - _SLIP) * site.expected @ _likelihoods(site) + _SLIP for site in sites])
    count = sum(np.ptp(site.expected, axis=0).max() for site in sites)
    return np.asarray(fits * sites[0].feature.trust / (1 + _ALIKE * max(count - 1, 0)))


def _evidence(sites: Sequence[Site], gains: Floats) -> Evidence:
    heard = Counter(_described(site.outcomes[site.scores.argmax()]) for site in sites)
    # Of the most telling words, a long one is the easiest to hear.
    telling = (site for site, gain in zip(sites, gains, strict=True) if gain > 0.8 * gains.max())
    example = max(telling, key=lambda site: len(site.word))
    place = example.word, example.utterance, example.seconds
    return Evidence(example.feature.name, dict(heard.most_common()), float(gains.sum()), *place)


def _described(outcome: Outcome) -> str:
    names = (
        _NAMES.get(
            sound, f"like {KEYSYMBOLS[sound].keyword}" if KEYSYMBOLS[sound].is_vowel else sound
        )
        for sound in outcome
    )
    return " + ".join(names) or "dropped"
