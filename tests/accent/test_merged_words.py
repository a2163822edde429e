import pickle
from math import exp

import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.merged_words import WithMergedWords


@pytest.fixture
def accent(tmp_path):
    def accent(*cases, chance=0.4, more=""):
        (path := tmp_path / "mine.toml").write_text(
            f'parent = "gam"\nprobabilities.do_mine = {chance}\n{more}\n'
            f"rules.do_mine.cases = {list(cases)}\n"
        )
        return WithMergedWords(load_accent(path).layers)

    return accent


def said(accent, text):
    variants = Transcriber.load(accent).lattice(text).variants()
    return {" ".join(each.phones): round(exp(each.log_probability), 6) for each in variants}


def test_a_merged_word_is_offered_the_variant_at_half_the_rate(accent):
    wide = accent("ou -> ei")
    assert said(wide, "boat") == {"b ou t": 0.6, "b ei t": 0.4}
    assert said(wide, "grow") == {"g r ou": 0.8, "g r ei": 0.2}
    assert said(load_accent(wide.layers[-1].path), "grow") == {"g r ou": 1}
    assert said(pickle.loads(pickle.dumps(wide)), "grow") == said(wide, "grow")


def test_it_keeps_its_vowel_on_offer_though_the_rules_own_words_never_do(accent):
    wide = accent("ou -> ei | uu", chance=[0.6, 0.4])
    assert said(wide, "grow") == {"g r ou": 0.5, "g r ei": 0.3, "g r uu": 0.2}


def test_contexts_earlier_cases_and_word_lists_hold_for_it(accent):
    wide = accent("a -> same / _ f", "a -> e / _ Fricative", more='off.do_mine = ["glass"]')
    assert said(wide, "pass") == {"p a s": 0.8, "p e s": 0.2}
    assert [len(said(wide, word)) for word in ("laugh", "dance", "glass")] == [1, 1, 1]


@pytest.mark.parametrize(
    "cases, chance, expected",
    [
        (["ou -> ei", "ouw -> same"], 0.4, {"g r ou": 1}),
        (["ou|ouw -> ei"], 0.4, {"g r ou": 0.6, "g r ei": 0.4}),
        (["ou -> ei"], 1, {"g r ou": 1}),
    ],
    ids=["ruled out", "named", "not variable"],
)
def test_a_rule_that_leaves_no_doubt_is_kept_as_written(accent, cases, chance, expected):
    assert said(accent(*cases, chance=chance), "grow") == expected


def test_built_in_rules_are_kept_as_written():
    for plain in map(load_accent, accent_codes()):
        wide = WithMergedWords(plain.layers)
        assert [rule.cases for rule in wide.rules] == [rule.cases for rule in plain.rules]
