"""The tables of chapter 4 of Grant (2005). Each shows one rule, so the others are held fixed."""

from math import exp

import pytest

from voicekit.accent import Transcriber, load_accent
from voicekit.accent.display import write
from voicekit.lexicon import Lexicon

GLA = load_accent("gla")


def variants(keys, *rules):
    fixed = {r.name: 0 for r in GLA.rules if r.is_variable and r.name not in rules}
    accent = GLA.changed(probabilities=fixed)
    lattice = Transcriber(accent, Lexicon.of([])).lattice_of_keys(keys)
    return {
        write(variant, accent, "phones"): round(100 * exp(variant.log_probability), 6)
        for variant in lattice.variants()
    }


@pytest.mark.parametrize(
    ("keys", "glottal", "score"),
    [
        ("{ b * uh . t iy }", "b uh ? ii", 80),
        ("{ * a t . l @ s }", "a ? l @ s", 85),
        ("{ g * e t }", "g e ?", 90),
        ("{ s * uu t }> s >", "s uu ? s", 70),
        ("{ b * o . t l }", "b o ? l!", 70),
    ],
)
def test_table_4_1_glottal_environments(keys, glottal, score):
    expected = {glottal: score, glottal.replace("?", "t"): 100 - score}
    assert variants(keys, "do_glottal_stop") == expected


def test_table_4_2_got_any_buttons():
    found = variants("#{ g * o t }#.#{ * e . n iy }#.#{ b * uh . t n }> z >#", "do_glottal_stop")
    assert list(found.items()) == [
        ("g o ? | e n ii | b uh ? n! z", 63),
        ("g o ? | e n ii | b uh t n! z", 27),
        ("g o t | e n ii | b uh ? n! z", 7),
        ("g o t | e n ii | b uh t n! z", 3),
    ]


@pytest.mark.parametrize(
    ("keys", "phones", "scores"),
    [
        ("{ m * e . r iy }", "m e R ii", (80, 20)),
        ("{ r * e d }", "R e d", (90, 10)),
        ("#{ f * ar r }#.#{ * o f }#", "f ar R | o f", (60, 20, 20)),
        ("#{ s * uh . p @r r }#.#{ * o f }#", "s uh p @r R | o f", (30, 30, 40)),
        ("#{ f * ar r }#.#{ g * o n }#", "f ar R | g o n", (40, 30, 30)),
        ("#{ s * uh . p @r r }#.#{ g * o n }#", "s uh p @r R | g o n", (20, 40, 40)),
        ("{ f * ar r m }", "f ar R m", (30, 30, 40)),
        ("{ f * ar r }", "f ar R", (30, 30, 40)),
        ("{ s * uh . p @r r }", "s uh p @r R", (40, 30, 30)),
    ],
)
def test_table_4_3_r_environments(keys, phones, scores):
    forms = (" ".join(phones.replace("R", r).split()) for r in ("t^", "r", ""))
    assert variants(keys, "do_tapped_r") == dict(zip(forms, scores, strict=False))


def test_table_4_4_right_kilburney_street():
    keys = "#{ r * ai t }#.#{ k i l . b * uh r . n iy }#.#{ s t r * ii t }#"
    assert variants(keys, "do_tapped_r") == {
        f"{first} ai t | k i l b uh {second}n ii | s t r ii t": a * b
        for first, a in (("t^", 9), ("r", 1))
        for second, b in (("", 4), ("t^ ", 3), ("r ", 3))
    }


def test_table_4_5_butter_and_sugar():
    keys = "#{ b * uh . t @r r }#.#{ @ n d }#.#{ sh * u . g @r r }#"
    assert variants(keys, "do_tapped_r") == {
        f"b uh t @r{first} | @ n d | sh uu g @r{second}": a * b
        for first, a in ((" t^", 3), (" r", 3), ("", 4))
        for second, b in ((" t^", 4), (" r", 3), ("", 3))
    }


def test_table_4_6_three_maths():
    assert variants("#{ th r * ii }#.#{ m * a th s }#", "do_th_fronting") == {
        "th r iii | m a th s": 63,
        "f r iii | m a th s": 27,
        "th r iii | m a f s": 7,
        "f r iii | m a f s": 3,
    }


def test_table_4_7_brother():
    found = variants("{ b r * uh . dh @r }", "do_dh_tap")
    assert found == {"b r uh dh @r": 80, "b r uh t^ @r": 20}


def test_table_4_8_out_and_about():
    assert variants("#{ * ouu t }#.#{ @ n d }#.#{ @ . b * ouu t }#", "conv_ouu") == {
        "uu t | @ n d | @ b uu t": 36,
        "uu t | @ n d | @ b ow t": 24,
        "ow t | @ n d | @ b uu t": 24,
        "ow t | @ n d | @ b ow t": 16,
    }


def test_table_4_9_where_is_the_loch():
    assert variants("#{ hw * eir }#.#{ l * o x }#", "do_x_loss", "do_hw_loss") == {
        "hw eir | l o x": 30,
        "w eir | l o x": 30,
        "hw eir | l o k": 20,
        "w eir | l o k": 20,
    }


@pytest.mark.parametrize(
    ("keys", "standard", "scots", "score"),
    [
        ("{ g * ou+ei }", "g ou", "g ei", 50),
        ("{ p * ei+ai }", "p ei", "p ai", 40),
        ("{ f * u+i t }", "f uu t", "f i t", 30),
        ("{ * au+a f }", "o f", "a f", 30),
        ("{ * oo l+w }", "o l", "o w", 30),
    ],
)
def test_tables_4_10_and_4_11_alternations(keys, standard, scots, score):
    assert variants(keys, "conv_alternation") == {standard: 100 - score, scots: score}


def test_other_accents_take_the_standard_form():
    rpx = Transcriber(load_accent("rpx"), Lexicon.of([]))
    (only,) = rpx.lattice_of_keys("#{ g * ou+ei }#.#{ * ouu t }#").best(2)
    assert only.phones == ["g", "ou", "ow", "t"]


def test_one_choice_changes_the_context_of_a_later_rule():
    assert variants("{ n * ouu }", "conv_ouu") == {"n uuu": 60, "n ow": 40}
