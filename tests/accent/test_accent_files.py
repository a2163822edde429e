"""Accents as users write them."""

import pickle
from math import exp

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.display import write
from voicekit.accent.profile import speaker_toml
from voicekit.errors import VoicekitError
from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology.sampa import sampa

LEXICON = Lexicon.of(
    Entry.parse(line)
    for line in [
        "hot::JJ: { h * o t } :{hot}:1",
        "hotel::NN: { h ou . t * e l } :{hotel}:1",
        "hotels::NNS: { h ou . t * e l }> z > :{hotel}>s>:1",
        "ten::CD: { t * e n } :{ten}:1",
        "men::NNS: { m * e n } :{man}:1",
        "pass::VB: { p * ah s } :{pass}:1",
    ]
)


@pytest.fixture
def mine(tmp_path):
    def load(text, name="mine.toml"):
        (tmp_path / name).write_text(text)
        return load_accent(tmp_path / name)

    return load


def said(accent, text, notation="phones"):
    variants = Transcriber(accent, LEXICON).lattice(text).variants()
    return {write(v, accent, notation): round(exp(v.log_probability), 6) for v in variants}


def test_scores_are_inherited_and_overridden(mine):
    accent = mine('parent = "lds"\n[scores]\ndo_h_drop = 0')
    assert said(accent, "hot pass") == {"h o t | p a s": 1}
    assert accent.scores["do_h_drop"][:2] == (0, "mine")
    assert accent.scores["do_non_rhotic"][:2] == (3, "uk")


def test_a_parent_may_be_a_file_beside_it(mine):
    mine('parent = "rpx"\n[mappings]\naa = "a"', "base.toml")
    assert said(mine('parent = "base.toml"'), "pass") == {"p a s": 1}


@pytest.mark.parametrize("code", ["rpx", "lds"])
def test_any_rule_can_have_a_probability(mine, code):
    accent = mine(f'parent = "{code}"\n[probabilities]\ndo_h_drop = 0.25\nconv_ah2 = 0.5')
    assert said(accent, "hot") == {"h o t": 0.75, "o t": 0.25}


def test_every_rule_of_every_accent_takes_a_probability():
    for accent in map(load_accent, accent_codes()):
        rules = [rule.name for rule in accent.rules if rule.name.startswith("do_")]
        changed = accent.changed(probabilities=dict.fromkeys(rules, 0.5))
        assert all(rule.is_variable for rule in changed.rules if rule.name in rules)


def test_a_new_rule_symbol_and_ipa(mine):
    accent = mine("""parent = "rpx"
        [symbols]
        nm = "m"
        [ipa]
        nm = "ɱ"
        [classes]
        Front = "p b m"
        [rules.do_assimilation]
        cases = ["n -> nm / _ # Front"]
        [probabilities]
        do_assimilation = 0.6""")
    assert said(accent, "ten men", "ipa") == {"ˈtɛɱ ˈmɛn": 0.6, "ˈtɛn ˈmɛn": 0.4}
    assert said(accent, "ten, men") == {"t e n | m e n": 1}
    assert pickle.loads(pickle.dumps(accent)).phones == accent.phones


def test_a_rule_can_be_off_for_words(mine):
    accent = mine('parent = "lds"\n[off]\ndo_h_drop = ["Hot"]')
    assert said(accent, "hot hotel") == {"h o r | ou t e l": 1}
    forms = {e.word: f[0][0] for e, f in Transcriber(accent, LEXICON).pronounce()}
    assert [accent.alphabet.names(forms[word])[0] for word in ("hot", "hotel")] == ["h", "ou"]


def test_an_exception_reaches_derived_words(mine):
    accent = mine('parent = "rpx"\n[exceptions]\nhotel = "* ou . t e l"')
    assert said(accent, "hotel hotels", "ipa") == {"ˈəʊtɛl ˈəʊtɛɫz": 1}


def test_a_speakers_rates_make_an_accent_file(mine, tmp_path):
    rates = {("conv_ouu", ""): [0.125, 0.875], ("do_tapped_r", "preconsonantal"): [0, 0.5, 0.5]}
    parent = mine('parent = "gla"', "a parent.toml")
    accent = mine(speaker_toml(parent, rates, tmp_path))
    found = {(r.name, c.environment): list(c.probabilities) for r in accent.rules for c in r.cases}
    assert rates.items() <= found.items()
    assert found["do_tapped_r", "initial"] == [0.9, 0.1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('parent = "edin"', "did you mean edi"),
        ('parent = "mine.toml"', "inherits from this file"),
        ("[scores]", "names no parent"),
        ("parent = edi", "not valid TOML"),
        ("version = 3", "upgrade voicekit"),
        ("[score]", "did you mean scores"),
        ("[scores]\ndo_hdrop = 1", "did you mean do_h_drop"),
        ("[scores]\ndo_ing = 7", "its scores are 0, 1, 2"),
        ("[scores]\ndo_ing = 0.5", "whole number"),
        ("[probabilities]\ndo_ing = 8", "not a probability"),
        ("[probabilities]\ndo_ing = [0.5, 0.9]", "add up to 1"),
        ("[probabilities]\nconv_bounds = 0.5", "one outcome"),
        ("[probabilities]\ndo_glottal_stop.boundry = 0.5", "did you mean boundary"),
        ('[mappings]\nuuuu = "u"', "did you mean uu"),
        ('[ipa]\nooo = "o"', "did you mean oo"),
        ('[off]\nconv_ah2 = ["dance"]', "must apply"),
        ('[rules.do_x]\ncases = ["t -> d / Vowl _"]', "did you mean Vowel"),
        ('[rules.do_x]\ncases = ["t -> d / Vowel"]', "one '_'"),
        ('[rules.do_x]\ncases = ["t -> d / _ # Vowel # Vowel"]', "no further"),
        ('[rules.do_x]\ncases = ["t -> d"]\nafter = "do_tap"', "did you mean do_taps"),
        ('[exceptions]\nhot = "h * oh t"', "unknown keysymbol 'oh'"),
    ],
)
def test_mistakes_are_named(mine, text, message):
    prefix = "" if "parent" in text or text == "[scores]" else 'parent = "edi"\n'
    with pytest.raises(VoicekitError, match=message) as error:
        Transcriber(mine(prefix + text), LEXICON)
    assert "mine.toml" in str(error.value)


def test_all_mistakes_are_named_at_once(mine):
    with pytest.raises(VoicekitError) as error:
        mine('parent = "edi"\n[scores]\nnonsense = 1\n[mappings]\nqq = "a"')
    assert len(str(error.value).splitlines()) == 2


ELEMENTS = "t d Vowel Cons* r? # #? . !. Stress !Stress Pause 0 same | _ / -> ... t|. ! & * ?"


@given(st.lists(st.sampled_from(ELEMENTS.split()), max_size=4), st.integers(0, 6))
def test_a_damaged_rule_works_or_gives_an_error(extra, place):
    parts = "t -> d / Vowel _ #".split()
    case = " ".join(parts[:place] + extra + parts[place:])
    try:
        accent = load_accent("rpx").changed(rules={"do_x": {"cases": [case]}})
    except VoicekitError as error:
        assert "do_x" in str(error)
    else:
        assert sum(said(accent, "hot hotel").values()) == 1


@pytest.mark.parametrize("code", accent_codes())
def test_each_phone_has_its_own_ipa_and_sampa(code):
    accent = load_accent(code)
    assert accent.ipa.keys() == accent.phones.keys()
    assert len(set(accent.ipa.values())) == len(accent.ipa)
    assert all(sampa(ipa).isascii() for ipa in accent.ipa.values())
    assert not any("prerule" in phone.features for phone in accent.phones.values())


def test_a_place_suggests_its_accents():
    with pytest.raises(VoicekitError, match="did you mean lds or lds1"):
        load_accent("Leeds")


def test_an_exception_needs_its_stress():
    with pytest.raises(VoicekitError, match=r"hot: put \*"):
        Transcriber(load_accent("rpx").changed(exceptions={"hot": "h a t"}), LEXICON)


def test_a_word_that_an_exception_gives_is_no_guess():
    accent = load_accent("rpx").changed(exceptions={"zorp": "z * a p"})
    lattice = Transcriber(accent, LEXICON).lattice("zorp")
    assert lattice.best()[0].phones == ["z", "a", "p"] and not lattice.guesses()


@pytest.mark.parametrize(
    ("rule", "keys", "variants"),
    [
        ("conv_basic", "{ [h] * er r b }", ["h @@r b", "@@r b"]),
        ("conv_basic", "{ * a n . ch OU1 . v iy }", ["a n ch @ v iy", "a n ch ou v iy"]),
        ("conv_fullfinal5", "{ * a k . t r E5 s }", ["a k t r @ s", "a k t r e s"]),
        ("conv_general", "{ b * uh . t n }", ["b uh t n!", "b uh t @ n"]),
        ("conv_y", "{ n [y] * iu }", ["n y uu", "n uu"]),
        ("conv_eir_ir", "{ b * eir r }", ["b eir", "b i@"]),
    ],
)
def test_a_conversion_takes_a_probability(rule, keys, variants):
    accent = load_accent("rpx").changed(probabilities={rule: 0.7})
    found = Transcriber(accent, LEXICON).lattice_of_keys(keys).best(3)
    assert [" ".join(variant.phones) for variant in found] == variants
    assert [exp(variant.log_probability) for variant in found] == pytest.approx([0.7, 0.3])


@pytest.mark.parametrize("code", accent_codes())
def test_every_rule_that_makes_a_sound_can_vary(code):
    accent = load_accent(code)
    names = {rule.name for rule in load_accent("keysymbols").rules} | {r.name for r in accent.rules}
    names -= {"conv_bounds"}
    varied = accent.changed(probabilities=dict.fromkeys(names, 0.5))
    assert {rule.name for rule in varied.rules if rule.is_variable} == names
