"""What each site adds to the score of each accent, by the network and by the formants."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from voicekit.acoustic.arrays import Floats, Ints
from voicekit.identify import formants
from voicekit.identify.features import CLEAR_L, careful_share
from voicekit.identify.sites import Site
from voicekit.identify.vowel_space import VowelSpace, normalised, quality_terms

_SCALE = 0.7
"""Neighbouring frames repeat each other, so their summed scores overstate what is known."""
_ALIKE = 0.2
"""The correlation between the sites of one feature. A voice that is misheard once is misheard
again, so a hundred sites count for about five."""
_FORMANT_TRUST = 0.55
_STRANGERS = 2.0
"""How much more a new speaker's vowels vary from the predictions than those that were fitted."""
_FEWEST_MEASURED = 8
"""Fewer vowels than this show too little of the speaker's range to place any within it."""
_FREEDOM = 5
"""The degrees of freedom of Student's t. Its long tails keep a wrongly tracked formant, or a
speaker's one odd vowel, from deciding much."""
_ROUNDS = 4


class Weighed(NamedTuple):
    site: Site
    likeness: Floats
    """How like each outcome it sounded, as a log-likelihood."""
    fits: Floats
    """What it adds to the score of each accent."""


def weigh(sites: Sequence[Site], space: VowelSpace) -> dict[str, list[Weighed]]:
    """By feature. An accent that allows two outcomes shares its probability between them, so it
    gains nothing merely by having variable rules."""
    features: dict[str, list[Weighed]] = {}
    for each in _by_formants(sites, space):
        features.setdefault(each.site.feature.name, []).append(each)
    return {name: _with_network(own) for name, own in features.items()}


def _with_network(feature: Sequence[Weighed]) -> list[Weighed]:
    found, count, slip = [], 0.0, feature[0].site.feature.slip
    for site, likeness, _ in feature:
        best = max(site.scores.values())
        chances = {key: np.exp(_SCALE * (score - best)) for key, score in site.scores.items()}
        heard = np.array([chances[outcome.sounds] for outcome in site.outcomes])
        careful = np.array([careful_share(site.plain, o.sounds) for o in site.outcomes])
        allowed = heard + careful * (chances[site.plain,] - heard)
        if () in chances:
            allowed += site.feature.missed * (chances[()] - allowed)
        fits = np.log((1 - slip) * site.expected @ allowed + slip)
        found.append((likeness + np.log(heard + slip), fits))
        is_changed = [outcome.sounds != (site.plain,) for outcome in site.outcomes]
        count += np.ptp(site.expected @ (is_changed * (1 - careful)))
    weight = feature[0].site.feature.trust / (1 + _ALIKE * max(count - 1, 0))
    return [
        Weighed(each.site, likeness, each.fits + weight * fits)
        for each, (likeness, fits) in zip(feature, found, strict=True)
    ]


def measurements(sites: Sequence[Site]) -> Floats:
    """A row for each of these sites of one speaker that has a vowel."""
    vowels = [site.vowel for site in sites if site.vowel]
    return formants.measurements(
        np.array([vowel.tracks for vowel in vowels]), np.array([vowel.frames for vowel in vowels])
    )


def _by_formants(sites: Sequence[Site], space: VowelSpace) -> list[Weighed]:
    found = [Weighed(s, np.zeros(len(s.outcomes)), np.zeros(len(s.expected))) for s in sites]
    measured = [(each, each.site.vowel.context) for each in found if each.site.vowel]
    if len(measured) < _FEWEST_MEASURED:
        return found
    predictions = [
        space.predict(context)
        + np.array([space.predict(quality_terms(site.feature.name, o)) for o in site.outcomes])
        for (site, _, _), context in measured
    ]
    # From here on there is a row for each outcome of each site.
    owners = np.repeat(np.arange(len(measured)), list(map(len, predictions)))
    predicted = np.vstack(predictions)
    expected = np.vstack([each.site.expected.T for each, _ in measured])
    usual = _sums(predicted * expected.mean(1, keepdims=True), owners)
    errors = normalised(measurements(sites), usual)[owners] - predicted
    sets = np.unique([each.site.feature.name for each, _ in measured], return_inverse=True)[1]
    likeness, fits = _fits(errors, expected, owners, sets, space)
    is_plain_l = [o.ipa == "l" for each, _ in measured for o in each.site.outcomes]
    errors[is_plain_l, formants.F2] -= CLEAR_L["rise"]
    gains = _sums(_fits(errors, expected, owners, sets, space)[1] - fits, sets)
    either = np.logaddexp(np.log(1 - CLEAR_L["share"]), np.log(CLEAR_L["share"]) + gains)
    fits += (either / np.bincount(sets)[:, None])[sets]
    for place, (each, _) in enumerate(measured):
        each.likeness[:], each.fits[:] = likeness[owners == place], _FORMANT_TRUST * fits[place]
    return found


def _fits(
    errors: Floats, expected: Floats, owners: Ints, sets: Ints, space: VowelSpace
) -> tuple[Floats, Floats]:
    """The log-likelihood of each outcome, and of each site in each accent.

    A speaker has her own place for each lexical set, near that of her accent. It is found for each
    accent by reweighted least squares. The accent pays for that shift once, however many sites
    there are.
    """
    whitening = np.linalg.inv(np.linalg.cholesky(space.within))
    variances, axes = np.linalg.eigh(whitening @ (_STRANGERS * space.between) @ whitening.T)
    errors, variances = errors @ whitening.T @ axes, variances.clip(0.02)
    groups, size = sets[owners], errors.shape[1]
    shifts = np.zeros((sets.max() + 1, expected.shape[1], size))
    for _ in range(_ROUNDS + 1):
        densities, weights = student(np.square(errors[:, None] - shifts[groups]))
        costs, firmness = student(np.square(shifts) / variances)
        chances = expected * np.exp(densities)
        totals = _sums(chances, owners) + 1e-300
        weights = (weights * chances / totals[owners])[..., None]
        counts, sums = _sums(weights, groups), _sums(weights * errors[:, None], groups)
        shifts = sums / (counts + firmness[..., None] / variances)
    # Each set's total is shared among its sites as they fit unshifted, to find the telling words.
    likeness = student(np.square(errors))[0]
    own = np.log(_sums(expected * np.exp(likeness)[:, None], owners))
    rest = (_sums(np.log(totals) - own, sets) + costs) / np.bincount(sets)[:, None]
    return likeness, own + rest[sets]


def student(squares: Floats) -> tuple[Floats, Floats]:
    """From the squares of standard errors: each point's log density, and its weight in a mean."""
    spread, size = 1 + squares.sum(-1) / _FREEDOM, squares.shape[-1]
    return -(_FREEDOM + size) / 2 * np.log(spread), (1 + size / _FREEDOM) / spread


def _sums(rows: Floats, groups: Ints) -> Floats:
    sums = np.zeros((groups.max() + 1, *rows.shape[1:]))
    np.add.at(sums, groups, rows)
    return sums
