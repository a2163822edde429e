"""What version 2 adds to accent files, and that files of version 1 mean what they did."""

import re
from collections import Counter
from math import exp

import pytest

from tests.export.test_festival import phones, spoken
from voicekit.accent import Transcriber, load_accent
from voicekit.accent.describe import describe
from voicekit.accent.display import write
from voicekit.errors import VoicekitError
from voicekit.export.festival import write_festlex
from voicekit.lexicon import Entry, Lexicon

LEXICON = Lexicon.of(
    Entry.parse(line)
    for line in [
        "book::NN: { b * u k } :{book}:1",
        "books::NNS: { b * u k }> s > :{book}>s>:1",
        "cook::NN: { k * u k } :{cook}:1",
        "good::JJ: { g * u d } :{good}:1",
        "put::VB: { p * u t } :{put}:1",
        "café::NN: { k * u . f ei } :{café}:1",
        "hot::JJ: { h * o t } :{hot}:1",
        "air::NN: { * eir r } :{air}:1",
        "stone::NN: { s t * ou+ei n } :{stone}:1",
        "house::NN: { h * ouu s } :{house}:1",
        "tooth::NN: { t * uu th } :{tooth}:1",
        "toothy::JJ: { t * uu th }.> iy > :{tooth}>y>:1",
    ]
)
LONG = '[rules.do_long]\ncases = ["u -> uu"]\n'
SETS = f"""{LONG}
[words]
ook = ["*OOK*"]
long = ["@ook", "Put", "café"]
[only]
do_long = ["@long"]
[off]
do_long = ["co*"]
"""
TOOTH = '[exceptions]\ntooth = { "t * u th" = 0.5, "t * u f" = 0.2 }\n'
T_R = "[scores]\ndo_t_r = 1\ndo_tapped_r = 3\n"
MOVED = T_R + '[rules.do_t_r]\nbefore = "do_tapped_r"\n'


@pytest.fixture
def mine(tmp_path):
    def load(text, parent="rpx", version=2, name="mine.toml"):
        heading = f"version = {version}\n" if version else ""
        (tmp_path / name).write_text(f'{heading}parent = "{parent}"\n{text}', "utf-8")
        return Transcriber(load_accent(tmp_path / name), LEXICON)

    return load


def said(transcriber, text):
    return {
        write(variant, transcriber.accent, "phones"): round(exp(variant.log_probability), 6)
        for variant in transcriber.lattice(text).variants()
    }


def alone(transcriber):
    names = transcriber.accent.alphabet.names
    return {
        entry.word: {" ".join(names(coded)): round(p, 6) for coded, p in forms}
        for entry, forms in transcriber.pronounce()
    }


def test_a_rule_applies_only_in_listed_words(mine):
    transcriber = mine(LONG + '[only]\ndo_long = ["Book"]')
    assert said(transcriber, "book books good") == {"b uu k | b u k s | g u d": 1}
    assert "u" in transcriber.accent.phones
    assert "    only in: book" in describe(transcriber.accent)


def test_listing_words_switches_a_rule_on_and_a_child_adds_to_them(mine):
    mine('[only]\ndo_h_drop = ["hot"]', name="base.toml")
    assert said(mine("", "base.toml"), "hot house") == {"o t | h ow s": 1}
    assert said(mine('[only]\ndo_h_drop = ["*"]', "base.toml"), "hot house") == {"o t | ow s": 1}


def test_sets_hold_words_patterns_and_other_sets(mine):
    found = said(mine(SETS), "book books put café cook good")
    assert found == {"b uu k | b uu k s | p uu t | k uu f ei | k u k | g u d": 1}


def test_a_child_replaces_a_set(mine):
    transcriber = mine('[words]\nook = ["cook"]\n[probabilities]\ndo_ook = 1')
    assert said(transcriber, "book cook") == {"b u k | k uu k": 1}


def test_an_exception_with_probabilities_reaches_derived_words(mine):
    transcriber = mine(TOOTH)
    assert said(transcriber, "tooth") == {"t u th": 0.5, "t uu th": 0.3, "t u f": 0.2}
    assert said(transcriber, "toothy") == {"t u th iy": 0.5, "t uu th iy": 0.3, "t u f iy": 0.2}
    assert transcriber.lexicon.lookup("tooth")[0].keys == "{ t * u th }"


def test_the_rest_of_an_exceptions_probability_is_the_parents_form(mine):
    mine('[exceptions]\ntooth = "t * ii th"', name="base.toml")
    child = mine('[exceptions]\ntooth = { "t * u th" = 0.5 }', "base.toml", name="child.toml")
    assert list(said(child, "tooth").items()) == [("t ii th", 0.5), ("t u th", 0.5)]
    assert said(mine('[exceptions]\ntooth = "t * o th"', "child.toml"), "tooth") == {"t o th": 1}


def test_the_whole_lexicon_has_the_forms_of_running_text(mine):
    transcriber = mine(SETS + TOOTH + "[probabilities]\ndo_long = 0.3\ndo_th_fronting = 0.1")
    found = alone(transcriber)
    assert found == {word: said(transcriber, word) for word in found}


def test_a_moved_rule_keeps_its_cases_and_probabilities(mine):
    assert said(mine(T_R), "hot air") == {"h o r | eir": 1}
    mine(T_R + "[probabilities]\ndo_t_r = 0.25", name="base.toml")
    moved = mine('[rules.do_t_r]\nbefore = "do_tapped_r"', "base.toml")
    assert said(moved, "hot air") == {"h o t | eir": 0.75, "h o t^ | eir": 0.25}


@pytest.mark.parametrize("version", [1, None])
def test_an_old_files_rule_runs_last_though_a_later_built_in_one_has_its_name(mine, version):
    text = '[scores]\ndo_t_r = 1\n[rules.do_ook]\ncases = ["r -> w / u _"]'
    assert said(mine(text, version=version), "put air") == {"p u w | eir": 1}


def test_version_1_has_no_patterns_and_replaces_a_rule_in_its_place(mine):
    text = '[off]\ndo_h_drop = ["h*", "@ook"]\n[rules.do_t_r]\ncases = ["t -> d / _ #"]'
    old = mine(text, "lds", version=1)
    assert said(old, "hot") == {"o d": 1}
    assert list(old.accent.scores) == list(load_accent("lds").scores)


@pytest.mark.parametrize("text", [SETS, TOOTH, MOVED])
def test_version_1_is_told_to_become_2(mine, text):
    with pytest.raises(VoicekitError, match=r"mine\.toml.*needs version = 2"):
        mine(text, version=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[only]\ndo_ook = ["@ok"]', "did you mean ook"),
        ('[only]\ndo_ook = "book"', "a list of words"),
        ('[only]\nconv_ah2 = ["dance"]', "must apply"),
        ('[words]\na = ["@b"]\nb = ["@a"]', "@a contains itself"),
        ('[words]\na = ["b*k"]', "only begin or end"),
        ('[exceptions]\nhot = { "h * a t" = 2 }', "from 0 to 1"),
        ('[exceptions]\nhot = { say = "h * a t" }', "from 0 to 1"),
        ('[exceptions]\nhot = { "h * a t" = 0.6, "h * e t" = 0.6 }', "more than 1"),
        ('[exceptions]\nhot = { "h * oh t" = 0.6 }', "unknown keysymbol 'oh'"),
        ('[rules.do_tap]\nafter = "do_ing"', "did you mean do_taps"),
        ('[rules.do_taps]\nafter = "do_in"', "did you mean do_ing"),
    ],
)
def test_mistakes_are_named(mine, text, message):
    with pytest.raises(VoicekitError, match=rf"mine\.toml.*{message}"):
        mine(text)


@pytest.mark.parametrize(
    "case",
    [
        f"t -> d / _ {'Phone* ' * 16}zh",
        f"t -> d / zh {'Phone* Vowel ' * 16}_",
        f"t -> d / _ # {'Cons* Stop* ' * 8}zh",
        f"t {'... Phone ' * 16}-> 0",
    ],
)
def test_a_rule_that_could_search_for_ever_is_refused(mine, case):
    with pytest.raises(VoicekitError, match=r"mine\.toml.*do_x.*could take too long"):
        mine(f'[rules.do_x]\ncases = ["{case}"]')


def test_any_number_of_runs_that_end_in_one_place_is_allowed(mine):
    transcriber = mine(f'[rules.do_x]\ncases = ["t -> d / _ {"Cons* Vowel " * 16}#"]')
    for syllables, first in ((16, "d"), (17, "t")):
        keys = "{ t * a" + " . s @" * (syllables - 1) + " }"
        assert transcriber.lattice_of_keys(keys).best()[0].phones[0] == first


@pytest.mark.festival
def test_festival_does_the_same(mine, tmp_path):
    scots = "conv_alternation = 2\nconv_ouu = 2\n"
    transcriber = mine(SETS + TOOTH + MOVED.replace("[rules", f"{scots}[rules"))
    write_festlex(transcriber, tmp_path / "out")
    voice = tmp_path / "out/mine_voice.scm"
    texts = ["book books put café cook good", "hot air, toothy", "good stone house", "Stone."]
    texts += ["good Stone", "Stone House", 'good. House, "Stone"']
    assert spoken(voice, texts) == [phones(transcriber.transcribe(text)) for text in texts]
    first = "(set! voicekit_sample t) (srand 7) (set! after_synth_hooks nil)"
    first += "(defUttType Text (apply_hooks (list Initialize Text Token Phrasify Word) utt))"
    (drawn,) = spoken(voice, ["toothy " * 200], first)
    shares = {form: count / 200 for form, count in Counter(re.findall("t .*? iy", drawn)).items()}
    assert shares == pytest.approx(said(transcriber, "toothy"), abs=0.1)
