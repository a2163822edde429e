import pytest

from voicekit.align.confidence import confidence


def sure(chosen, rival, following="t", margin=60):
    return confidence(chosen, {rival: margin}, following, 26)


def test_level_rivals_share_the_probability():
    assert confidence("t", {"t^": 0, "?": 0}, "@", 26) == pytest.approx(1 / 3)


@pytest.mark.parametrize("pair", [("ow", "uu"), ("th", "f"), ("h", "0"), ("dh @", "dh ii")])
def test_it_grows_with_the_margin(pair):
    found = [sure(*pair, margin=margin) for margin in (0, 10, 60, 300)]
    assert found == sorted(set(found)) and found[0] == 0.5 and found[-1] > 0.99


def test_sounds_that_shade_into_each_other_are_less_sure():
    assert sure("a", "e", "r") == sure("a", "e", "lw") < sure("a", "e", "m") < 0.9 < sure("a", "e")
    assert sure("th", "f") == sure("ng", "n") < 0.9 < sure("th", "t") == sure("h", "0", "r")
