import random

import pytest

from voicekit.errors import NotationError
from voicekit.p2p.classes import clustered, find_vowels
from voicekit.p2p.context import Source
from voicekit.p2p.keysymbols import read_keys
from voicekit.p2p.model import Kind
from voicekit.p2p.train import Example, train
from voicekit.p2p.tree import Leaf
from voicekit.phonology import ALPHABET


def made_up_words(count, consonants="ptkbdgs", vowels="aiu", seed=0):
    rng = random.Random(seed)

    def syllable():
        return (
            rng.choice(consonants) + rng.choice(vowels) + rng.choice(["", rng.choice(consonants)])
        )

    return ["".join(syllable() for _ in range(rng.randint(1, 3))) for _ in range(count)]


def learnt(words, change, kind=Kind.PHONES):
    return train([Example(word, [Source(word)], [change(word)]) for word in words], kind)


def said(model, word):
    return "".join(model.apply(Source(word)))


def test_substitution_deletion_and_insertion_are_learnt_in_context():
    def change(word):
        return word.replace("ti", "ci").replace("gu", "gwu").removesuffix("s")

    model = learnt(made_up_words(600), change)
    unseen = made_up_words(100, seed=1)
    assert [said(model, word) for word in unseen] == list(map(change, unseen))


def test_harmony_spreads_leftwards_through_earlier_output():
    def change(word):
        result, lowering = "", False
        for letter in reversed(word):
            lowering = letter == "a" or (lowering and letter != "u")
            result = ("e" if letter == "i" and lowering else letter) + result
        return result

    words = ["".join(made_up_words(2, seed=seed)) for seed in range(500)]
    model = learnt(words, change)
    assert said(model, "pitikitipita") == "peteketepeta"
    assert said(model, "pitikitipitu") == "pitikitipitu"


def test_a_class_question_reaches_a_phone_never_seen_in_that_context():
    words = [word for word in made_up_words(500, "ptkbdgsmn") if "ig" not in word]
    model = learnt(words, lambda word: word.replace("ik", "Ik"))
    assert "  if source+1 is velar: I  " in "\n".join(model.rules())
    assert said(model, "pig") == "pIg"


def test_pruning_removes_what_only_fits_noise():
    rng = random.Random(0)

    def change(word):
        return ["o" if letter == "a" and rng.random() < 0.08 else letter for letter in word]

    model = learnt(made_up_words(800), change)
    assert isinstance(model.trees["a"], Leaf)
    assert model.trees["a"].chunk == ("a",)


def test_the_variants_that_match_are_paired():
    examples = [Example(w, [Source("kuku"), Source(w)], [w.upper()]) for w in made_up_words(200)]
    assert said(train(examples, Kind.PHONES), "kuku") == "KUKU"


def test_an_unknown_phone_is_named():
    with pytest.raises(NotationError, match="unknown source phone 'z'"):
        said(learnt(made_up_words(50), str), "zap")


def test_vowels_and_classes_are_found_in_an_unknown_phone_set():
    words = made_up_words(500, "QWRTY", "123")
    assert find_vowels(words) == set("123")
    assert frozenset("123") in clustered(words)


def test_stress_and_morphemes_are_features_of_keysymbols():
    source = read_keys(ALPHABET.encode("{ b * a t }.> i ng >"))
    assert source.symbols == ["b", "a", "t", "i", "ng"]
    assert {name: values[3] for name, values in source.notes.items()} == {
        "own symbol": "",
        "stress": "unstressed",
        "next stress": "",
        "previous stress": "primary",
        "syllable": "closed",
        "boundary before": "morpheme",
        "boundary after": "",
        "morpheme": "suffix",
    }
