"""From the sites of one speaker to a ranking of the accents, with its evidence."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.identify import vowel_space
from voicekit.identify.candidates import Outcome
from voicekit.identify.features import HANDICAPS
from voicekit.identify.sites import Survey
from voicekit.identify.weights import Weighed, weigh
from voicekit.phonology import KEYSYMBOLS

_NOTABLE = 0.4
_FEWEST_WORDS = 40
LEVEL, CLEAR = 1.0, 3.0
"""Differences of score: accents are level within the first, and clearly apart past the second."""
_CONTRADICTED = 7.0
"""How much better than the best accent a mixture of all the accents' features may fit. Each
feature counts only past LEVEL, since among two dozen accents one always fits a little better."""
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
    features = weigh(survey.sites, vowel_space.built_in())
    fits = {name: np.sum([each.fits for each in own], 0) for name, own in features.items()}
    everyone = np.sum(list(fits.values()), 0) if fits else np.zeros(len(accents))
    totals = (everyone[: len(accents)] - [HANDICAPS.get(code, 0) for code, _ in accents]).round(6)
    order = np.argsort(-totals, kind="stable").tolist()
    best = order[0]

    def evidence(pair: Callable[[Floats], tuple[int, int]]) -> list[Evidence]:
        """`pair` chooses, from one feature's fits, an accent and the rival that it is to beat."""
        pairs = ((name, fit, *pair(fit)) for name, fit in fits.items())
        found = (
            _evidence(features[n], a, b) for n, fit, a, b in pairs if fit[a] - fit[b] > _NOTABLE
        )
        return sorted(found, key=lambda each: -each.weight)

    def telling(accent: int) -> list[Evidence]:
        if accent != best:
            return evidence(lambda fit: (best, accent))
        return evidence(lambda fit: (best, _foil(fit, best)))

    scores = (totals - totals[best]).tolist()
    matches = [Match(accents[n][0], accents[n][1], scores[n], telling(n)) for n in order]
    doubts = evidence(lambda fit: (int(fit.argmax()), best))
    doubts = [doubt for doubt in doubts if doubt.weight > LEVEL]
    ranking = Ranking(speaker, matches, "clear", doubts, *sample)
    if survey.words < _FEWEST_WORDS:
        return ranking._replace(verdict="too little speech")
    mixture = sum(doubt.weight - LEVEL for doubt in doubts)
    if max(mixture, everyone.max() - everyone[best]) > _CONTRADICTED:
        return ranking._replace(verdict="poor fit")
    return ranking._replace(verdict="level") if ranking.level[1:] else ranking


def _foil(fit: Floats, best: int) -> int:
    """An accent that fits this feature poorly; or the best itself, if it too is in doubt here."""
    return best if fit.max() - fit[best] > LEVEL else int(fit.argsort()[len(fit) // 4])


def _evidence(feature: Sequence[Weighed], accent: int, rival: int) -> Evidence:
    """Each site is counted under the nearest outcome that either accent has there."""
    heard = Counter[str]()
    measured = any(each.site.vowel for each in feature)
    for site, likeness, _ in feature:
        offered = np.flatnonzero(site.expected[[accent, rival]].any(0))
        # Only the formants tell apart two vowels that are one sound to the network.
        if site.vowel or not measured or len({site.outcomes[n].sounds for n in offered}) > 1:
            outcome = site.outcomes[offered[likeness[offered].argmax()]]
            heard[_of_vowel(outcome, site.feature.name) if measured else _of_sounds(outcome)] += 1
    gains = np.array([each.fits[accent] - each.fits[rival] for each in feature])
    # Of the most telling words, a long one is the easiest to hear.
    telling = (feature[n].site for n in np.flatnonzero(gains > 0.8 * gains.max()).tolist())
    example = max(telling, key=lambda site: len(site.word))
    place = example.word, example.utterance, example.seconds
    return Evidence(example.feature.name, dict(heard.most_common()), float(gains.sum()), *place)


def _of_vowel(outcome: Outcome, feature: str) -> str:
    merger = f" like {outcome.like}" if outcome.like not in ("", feature) else ""
    return "short " * outcome.is_clipped + f"[{outcome.ipa}]{merger}" if outcome.ipa else "dropped"


def _of_sounds(outcome: Outcome) -> str:
    names = (
        _NAMES.get(
            sound, f"like {KEYSYMBOLS[sound].keyword}" if KEYSYMBOLS[sound].is_vowel else sound
        )
        for sound in outcome.sounds
    )
    return " + ".join(names) or "dropped"
