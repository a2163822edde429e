import numpy as np
import pytest

from recipes.guesser.fit import Settings, fit, initial, loss_and_gradients
from recipes.guesser.words import chance, family, held_out_words
from voicekit.lexicon import Entry
from voicekit.lexicon.guesser.network import windows

TINY = Settings(letter=4, chunk=3, forward=8, backward=16, epochs=40, batch=4, rate=0.03)


def test_gradients_agree_with_finite_differences():
    rng = np.random.default_rng(0)
    weights = {name: w.astype(float) for name, w in initial(5, TINY, rng).items()}
    batch = windows(["abcd", "dcaz"]), rng.integers(5, size=(4, 2))

    def loss(changed):
        return loss_and_gradients(weights | changed, *batch, 0.2, np.random.default_rng(1))

    for name, gradient in loss({})[1].items():
        step = 1e-6 * rng.standard_normal(gradient.shape)
        change = loss({name: weights[name] + step})[0] - loss({name: weights[name] - step})[0]
        assert change / 2 == pytest.approx((gradient * step).sum(), rel=1e-4), name


def test_the_search_finds_what_training_taught():
    def chunks(word):
        soft = {"c": ("s",), "e": ()} if word.endswith("e") else {"c": ("k",)}
        return [soft.get(letter, (letter,)) for letter in word]

    words = [f"{first}{vowel}c{end}" for first in "blmt" for vowel in "aio" for end in ("", "e")]
    network = fit([(word, chunks(word)) for word in words[2:]], TINY)
    assert [network.search(word)[0][1] for word in words[:2]] == list(map(chunks, words[:2]))


@pytest.mark.parametrize(
    "roots", ["colour color", "centre center", "organise organize", "philosophy philosopher"]
)
def test_spellings_of_one_root_are_one_family(roots):
    assert len(set(map(family, roots.split()))) == 1


def test_a_held_out_root_takes_its_compounds_with_it():
    names = [f"{a}{b}nk" for a in "bcdfghjklmp" for b in "aeiou"]
    root = next(name for name in names if chance(family(name), 25))
    other = next(name for name in names if not chance(family(name), 25))
    spellings = [f"{{{root}}}>s>", f"{{{other}}}{{{root}}}", f"{{{other}}}"]
    entries = [Entry(spelling, "", "", "", spelling, 0) for spelling in spellings]
    assert held_out_words(entries) == set(spellings[:2])
