import pytest

from voicekit.align.graph import Variable
from voicekit.align.rates import estimate, interval

INITIAL = Variable("do_th_fronting", "initial", (0.3, 0.7))
FINAL = Variable("do_th_fronting", "final", (0.1, 0.9))
OTHER_RULE = Variable("do_hw_loss", "", (0.5, 0.5))


def test_with_no_sites_the_rate_is_the_accents():
    assert estimate(INITIAL, {OTHER_RULE: [50, 0]}) == pytest.approx([0.3, 0.7])


def test_one_site_hardly_moves_the_other_environments():
    assert 0.1 < estimate(FINAL, {INITIAL: [1, 0]})[0] < 0.15


def test_a_form_that_is_never_used_is_ruled_out_in_every_environment():
    counts = {INITIAL: [0, 60]}
    assert estimate(INITIAL, counts)[0] < 0.001 and estimate(FINAL, counts)[0] < 0.005


def test_many_sites_give_the_speakers_own_rate():
    assert estimate(INITIAL, {INITIAL: [160, 40]})[0] == pytest.approx(0.8, abs=0.01)


def test_the_interval_is_wilsons():
    assert interval(0.3, 10) == pytest.approx((0.108, 0.603), abs=0.001)
    assert interval(0.0, 100) == pytest.approx((0, 0.037), abs=0.001)
