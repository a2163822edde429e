"""A model as an accent, and the South African rules."""

import pytest

from voicekit.accent import Transcriber
from voicekit.errors import InputError, VoicekitWarning
from voicekit.p2p.keysymbols import PHONES
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.store import write_model
from voicekit.p2p.tree import Leaf


def accent_file(folder, changes, kind=Kind.KEYSYMBOLS, parent="reducible"):
    """An accent whose model puts each keysymbol in capitals, but for `changes`."""
    likes = {p.name.upper(): symbol for symbol, p in PHONES.items() if "prerule" not in p.features}
    chunks = dict.fromkeys(PHONES, "A") | {symbol: name for name, symbol in likes.items()} | changes
    trees = {symbol: Leaf(tuple(chunk.split()), 1) for symbol, chunk in chunks.items()}
    likes |= {phone: "a" for t in trees.values() for phone in t.chunk if phone not in likes}
    vowels = frozenset(name for name, symbol in likes.items() if PHONES[symbol].is_vowel)
    write_model(folder / "m.json", Model(kind, trees, frozenset(), vowels, likes, "reducible"))
    (folder / "new.toml").write_text(f'parent = "{parent}"\nmodel = "m.json"\n')
    return folder / "new.toml"


def said(accent, keys):
    transcriber = Transcriber.load(accent)
    (form,) = [n.form for n in transcriber.lattice_of_keys(keys).nodes if n.word.kind == "word"]
    return transcriber.accent.alphabet.keys(form.coded)


@pytest.mark.parametrize(
    ("changes", "keys", "expected"),
    [
        ({"t": ""}, "{ b * a t }.> i ng >", "{ B * A }.> I NG >"),
        ({"l!": "@ L"}, "{ b * o . t l }", "{ B * O . T @ L }"),
        ({"l!": "L"}, "{ b * o . t l }", "{ B * O . T L }"),
        ({"uu": "Y UU"}, "{ n * uu }", "{ N Y * UU }"),
        ({"m": "@ M"}, "{ f * i l m }", "{ F * I . L @ M }"),
        ({"@": ""}, "{ p @ . l * ii s }", "{ P L * II S }"),
        ({"@": ""}, "{ k * a . r @ t }", "{ K * A R T }"),
    ],
)
def test_syllables_and_stress_survive(tmp_path, changes, keys, expected):
    assert said(accent_file(tmp_path, changes), keys) == expected


def test_a_phone_has_the_features_of_its_keysymbol(tmp_path):
    accent = Transcriber.load(accent_file(tmp_path, {})).accent
    assert accent.phones["NG"].features == {"consonant", "voiced", "nasal", "velar"}
    assert (accent.phones["NG"].like, accent.ipa["NG"]) == ("ng", "ŋ")


def test_a_model_of_phones_is_no_accent(tmp_path):
    with pytest.raises(InputError, match="needs a model of keysymbols"):
        Transcriber.load(accent_file(tmp_path, {}, Kind.PHONES))


def test_a_phone_that_would_break_the_notation_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot have phones named \{; rename"):
        Transcriber.load(accent_file(tmp_path, {"a": "{"}))


def test_another_parent_than_the_model_learnt_from_is_pointed_out(tmp_path):
    with pytest.warns(VoicekitWarning, match='parent = "reducible"'):
        Transcriber.load(accent_file(tmp_path, {}, parent="gam"))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("{ k * i t }", "k i t"),
        ("{ h * i t }", "h i t"),
        ("{ th * i n }", "th @ n"),
        ("{ f * i sh }", "f i sh"),
        ("{ p * i n ch }", "p i n ch"),
        ("{ * i t }", "i t"),
        ("{ p * a . k I2 t }", "p a k @ t"),
        ("{ E0 n . g * ee jh }", "e n g ei jh"),
        ("{ d * i . n @r r }", "d @ n @"),
        ("{ m * i . n i . m @ m }", "m @ n @ m @ m"),
        ("{ * i . m i . t ee t }", "i m @ t ei t"),
        ("{ d i . l * ei }", "d i l ei"),
        ("{ w * i . d ouw }", "w i d ou"),
        ("{ s * i . t iy }> z >", "s i t i z"),
        ("< ~ uh n <.{ * i . t @ m }", "uh n i t @ m"),
        ("{ b * o . t l }", "b o t @ l"),
        ("{ h * or r s }.> I7 z >", "h oo s @ s"),
        ("{ t * ii ch }.> @r r >> z >", "t ii ch @ z"),
        ("{ b * ah dh $}> z >", "b aa th s"),
        ("{ @ . g r * ii }", "@ g r ii"),
    ],
)
def test_south_african_rules(keys, expected):
    assert " ".join(s for s in said("saf", keys).split() if s.strip(".{}<>$*~")) == expected
