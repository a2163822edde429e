import numpy as np
import pytest

from voicekit.align.stray import hesitations, remarks, run_on_hesitations, unexcused


def left(runs, opens=False, closes=False):
    """The gaps that count, in a pause that is heard as these sounds for so many frames each."""
    sounds = [sound for sound, frames in runs for _ in range(frames)]
    is_speech = np.array(sounds) != "#"
    return unexcused(10.0 * is_speech, is_speech, sounds, opens, closes).tolist()


@pytest.mark.parametrize(
    "runs",
    [
        [("uh", 20)],
        [("?", 5), ("e", 9), ("ei", 4), ("m", 10)],
        [("b", 2), ("@@r", 12), ("r", 12)],
        [("o", 21), ("#", 5)],
        [("@@r", 20), ("m", 14), ("uu", 3)],
    ],
)
def test_a_hesitation_is_excused(runs):
    assert not any(left(runs))


@pytest.mark.parametrize(
    "runs",
    [
        [("@", 8)],
        [("n", 5), ("ei", 14), ("m", 4)],
        [("d", 6), ("aa", 19), ("k", 4)],
        [("h", 9), ("ai", 17)],
        [("m", 20)],
    ],
)
def test_a_word_is_not(runs):
    assert all(left(runs))


def test_only_the_part_that_stands_clear_of_the_words_is_a_remark():
    runs = [("s", 20), ("ii", 20), ("#", 10), ("dh", 4)]
    assert left(runs, opens=True) == [0] * 50 + [10] * 4
    assert left(runs[::-1], closes=True) == [10] * 4 + [0] * 50
    assert sum(left(runs)) == 440


def test_a_long_remark_is_not_excused():
    assert sum(left([("s", 50), ("ii", 50), ("#", 10)], opens=True)) == 1000


def test_a_hesitation_is_a_held_vowel_with_quiet_on_both_sides():
    sounds = ["#"] * 5 + ["uh"] * 20 + ["#"] * 5 + ["s"] * 10 + ["uh"] * 20
    assert hesitations(np.array(sounds) != "#", sounds) == [slice(5, 25)]


def test_a_hesitation_may_run_on_from_a_word_but_not_from_the_last():
    sounds = ["s"] * 8 + ["uh"] * 12 + ["t^"] + ["uh"] * 6 + ["m"] * 6 + ["k"] * 8
    assert run_on_hesitations(np.ones(len(sounds), bool), sounds) == [slice(8, 33)]
    assert run_on_hesitations(np.ones(33, bool), sounds[:33]) == []


def test_a_remark_may_end_at_any_clear_stretch_until_it_is_too_long():
    active = np.repeat([False, True] * 5, [5, 20, 2, 20, 4, 30, 4, 50, 9, 10])
    assert remarks(active, opens=True) == [slice(0, 47), slice(0, 81)]
    assert remarks(active, opens=False) == [slice(51, 154), slice(85, 154), slice(144, 154)]
