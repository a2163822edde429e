"""The weighing of evidence, on sites that are made up so that the right answer is known."""

import numpy as np
import pytest

from voicekit.identify import wording
from voicekit.identify.candidates import Outcome
from voicekit.identify.features import Feature
from voicekit.identify.ranking import CLEAR, rank
from voicekit.identify.sites import Site, Survey

ACCENTS = [("either", "Both ways"), ("keeps", "Rhotic"), ("drops", "Non-rhotic")]
EXPECTED = np.array([[0.5, 0.5], [1.0, 0.0], [0.0, 1.0]])


def sites(kept, dropped, feature="r after a vowel", margin=30.0):
    scores = [{("r",): 0, (): -margin}] * kept + [{("r",): -margin, (): 0}] * dropped
    outcomes = [Outcome(("r",)), Outcome(())]
    return [
        Site(Feature(feature, 1.5), "car", "u1", 2.0, "r", each, outcomes, EXPECTED)
        for each in scores
    ]


def ranked(found, words=100, accents=ACCENTS):
    return rank("ann", Survey(found, words, 30.0, []), accents)


@pytest.mark.parametrize(
    ("kept", "dropped", "best"), [(12, 0, "keeps"), (0, 12, "drops"), (6, 6, "either")]
)
def test_an_accent_that_allows_everything_wins_only_if_the_speaker_varies(kept, dropped, best):
    ranking = ranked(sites(kept, dropped))
    assert (ranking.matches[0].accent, ranking.verdict) == (best, "clear")


def test_one_site_cannot_outweigh_many_however_sure_the_network_is():
    assert ranked(sites(15, 0, margin=5) + sites(0, 1, margin=1e30)).matches[0].accent == "keeps"


def test_more_sites_of_one_feature_add_less_and_less():
    few, more, many = (ranked(sites(count, 0)).matches[-1].score for count in (2, 100, 1000))
    assert many < more < few < -CLEAR and many > 1.1 * more


def test_the_evidence_has_its_counts_and_a_word():
    best, *_, worst = ranked(sites(11, 1)).matches
    assert [(each.sites, each.heard) for each in worst.evidence] == [(12, {"r": 11, "dropped": 1})]
    assert (
        str(best.evidence[0]) == 'r after a vowel, 12 sites: r 11, dropped 1 ("car" in u1 at 2.0 s)'
    )


def test_accents_that_nothing_tells_apart_are_level_and_keep_their_order():
    ranking = ranked([])
    assert [match.accent for match in ranking.level] == ["either", "keeps", "drops"]
    assert ranking.verdict == "level" and "level with keeps, drops" in wording.conclusion(ranking)


def test_a_few_words_are_too_little_whatever_they_show():
    ranking = ranked(sites(8, 0), words=10)
    assert ranking.matches[0].accent == "keeps"
    assert wording.conclusion(ranking).startswith("ann: too little speech to tell (10 words")


def test_a_speaker_with_features_of_different_accents_fits_none():
    found = [site for name in "abc" for site in sites(20, 0, name) + sites(0, 20, name.upper())]
    lines = list(wording.report(ranked(found)))
    assert "no accent fits well" in lines[0] and any("against: " in line for line in lines)


def test_a_speakers_name_is_no_formula_in_the_table():
    _, first, *_ = wording.table([ranked(sites(5, 0))._replace(speaker="=ann")])
    assert first.startswith("'=ann\tkeeps\tRhotic\t0.0\tclear\t")
