import random

import pytest

from voicekit.errors import SettingError
from voicekit.p2p.context import Source
from voicekit.p2p.evaluate import cross_validate, score
from voicekit.p2p.model import Kind
from voicekit.p2p.train import Example


def test_accuracy_and_confusions_are_those_of_the_paper():
    scores = score(
        ["kat", "kit", "ka", "karts", "dog"], [["kat"], ["kut"], ["kar"], ["kats"], ["pig"]]
    )
    assert scores.word_accuracy.value == 20
    assert scores.phone_accuracy.value == pytest.approx(100 * (12 - 1) / 16)
    assert scores.confusions == [("i", "u", 1), ("0", "r", 1), ("r", "0", 1)]


def test_any_true_variant_counts():
    assert score(["kit"], [["kat", "kit"]]).word_accuracy == (100, 100, 100)


def test_the_interval_is_that_of_a_proportion():
    _, low, high = score(["a"] * 800 + ["b"] * 200, [["a"]] * 1000).word_accuracy
    assert (low, high) == pytest.approx((77.5, 82.5), abs=0.4)


def test_cross_validation_never_trains_on_the_word_that_it_tests():
    rng = random.Random(0)
    words = {"".join(rng.choices("abcd", k=4)) for _ in range(100)}
    examples = [Example(w, [Source(w)], [rng.choices("wxyz", k=4)]) for w in sorted(words)]
    predictions = cross_validate(examples, Kind.LETTERS, folds=2)
    assert all(predictions)
    assert score(predictions, [e.targets for e in examples]).word_accuracy.value < 5


def test_more_folds_than_words_are_refused():
    with pytest.raises(SettingError, match="from 2 to 3 folds"):
        cross_validate([Example("a", [Source("a")], ["a"])] * 3, Kind.LETTERS)
