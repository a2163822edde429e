"""What each model-written accent is known for, and mistakes that other accents once made."""

from functools import cache
from math import exp

import pytest

from voicekit.accent import Transcriber, load_accent
from voicekit.accent.display import write
from voicekit.lexicon import Entry, Lexicon

transcriber = cache(Transcriber.load)


def said(code, text):
    """Each variant with its probability, the likeliest first."""
    own = transcriber(code)
    return {
        write(variant, own.accent, "phones"): round(exp(variant.log_probability), 6)
        for variant in own.lattice(text).variants()
    }


def best(code, text):
    return next(iter(said(code, text)))


def rows(table):
    return [tuple(map(str.strip, line.split(":"))) for line in table.strip().split("\n")]


MERGERS = """
liv ncl bir dub: putt put: ssb lon bel can
liv bel: fair fur: ssb lon ncl bir dub can
ssb lon: poor pour: bel dub
ssb lon liv ncl bir can: horse hoarse: bel dub
ssb lon liv ncl bir bel can: which witch: dub
ssb lon liv ncl bir bel dub: dune june: can
can: cot caught: ssb lon liv ncl bir bel dub
can: marry merry: ssb lon liv ncl bir bel dub
bel: pull pool: ssb lon liv ncl bir dub can
bel: sam psalm: ssb lon liv ncl bir dub can
ssb lon liv ncl bir: father farther: bel dub can
ssb liv ncl bir dub can: days daze: bel
ssb liv ncl bir bel dub can: bored board: lon
ssb lon liv bir dub can: tide tied: ncl bel
"""


@pytest.mark.parametrize(("merged", "pair", "distinct"), rows(MERGERS))
def test_mergers_and_splits(merged, pair, distinct):
    first, second = pair.split()
    codes = f"{merged} {distinct}".split()
    assert [code for code in codes if best(code, first) == best(code, second)] == merged.split()


LIKELIEST = """
ssb: bath: b aa th
ssb: law and order: l oo r | @ n d | oo d @
ssb: ten boys: t e n | b oi z
lon: little: l i ? u
lon: milk: m i w k
lon: water: w oo ? @
liv: bath: b a th
liv: back: b a x
liv: water: w oo tf @
liv: merry: m e t^ iy
liv: singer: s i ng g @
liv: attack: @ t a x
ncl: happy: h a ? p iy
ncl: feel: f ii l
ncl: dinner: d i n @a
bir: singer: s i ng g @
bir: one: w o n
bel: film: f i l @ m
bel: car: k ar r
dub: right: r ai tf
dub: film: f i l @ m
can: writer: r uhi t^ @r r
can: rider: r ai t^ @r r
can: house: h uhw s
can: loud: l ow d
can: psychology: s ai k aa lw @ jh ii
can: sorry: s or r ii
can: z: z e d
gau: hunting: h uh n t i ng
gnz: hat: h a t
gau: law and order: l oo r | @ n d | oo d @
gnz: law and order: l oo r | @ n d | oo d @
ccl1: vision: v i zh n!
gla: Mr Stone: m i s t @r r | s t ou n
"""


@pytest.mark.parametrize(("code", "text", "phones"), rows(LIKELIEST))
def test_the_likeliest_form(code, text, phones):
    assert best(code, text) == phones


OFFERED = """
ssb: ten boys: t e m | b oi z
ssb: ten girls: t e ng | g @@r lw z
ssb: good boy: g u b | b oi
ssb: next day: n e k s | d ei
ssb: law and order: l oo | @ n d | oo d @
lon: three: f r ii
lon: brother: b r uh v @
lon: house: ow s
liv: book: b uu x
liv: what: w o h
liv: get off: g e t^ | o f
ncl: town: t uu n
ncl: night: n ii t
ncl: walk: w aa k
bir: line: l oi n
bel: mother: m uh @r r
bel: pull: p uh l
dub: thin: t i n
dub: my: m i
can: new: n y uu
gau: hunting: uh n t @ n
"""


@pytest.mark.parametrize(("code", "text", "phones"), rows(OFFERED))
def test_a_less_likely_form_is_offered(code, text, phones):
    assert phones in list(said(code, text))[1:]


@pytest.mark.parametrize(
    ("code", "text", "phone"),
    [
        ("liv", "good", "uu"),
        ("liv", "cat", "h"),
        ("ncl", "hat", "ii"),
        ("ncl", "ward off", "i@"),
        ("ncl", "caught", "aa"),
        ("ssb", "ten, boys", "m"),
    ],
)
def test_a_rule_keeps_to_its_place(code, text, phone):
    assert not any(phone in variant.split() for variant in said(code, text))


@pytest.mark.parametrize(
    ("code", "keys", "phones"),
    [
        ("edi", "{ * ir r }.{ r - i ng }", "irr t^ i ng"),
        ("ccl1", "{ ~ ou . v @r r }.{ r * uh n }", "ou v @r r uh n"),
        ("ccl1", "{ y * uu . z y uu @ l }", "y uu zh uw @ l"),
        ("ccl1", "{ * i . s y uu }", "i s y uw"),
        ("lds", "{ s @ . h * ar . r @ }", "s @ aa r @"),
        ("lds", "{ g * a . l @ . h @r r }", "g a l @ @"),
        ("lds", "{ n aa . * ii v }", "n aa ii v"),
        ("lds", "#{ @ }#.#{ h * ow s }#", "@ ow s"),
        ("lds", "{ d r * oo }.> i ng >", "d r oo r i n"),
    ],
)
def test_r_and_y_stand_only_where_they_should(code, keys, phones):
    assert " ".join(transcriber(code).lattice_of_keys(keys).best()[0].phones) == phones


@pytest.mark.parametrize("code", ["liv", "ncl", "dub"])
def test_arpabet_has_one_plain_stop_for_a_fricative_or_reinforced_one(code):
    own = transcriber(code)
    written = write(own.transcribe("pretty happy"), own.accent, "arpabet")
    assert written == "P R IH1 T IY0 | HH AE1 P IY0"


def test_the_manuals_australian_can_be_had():
    manual = load_accent("gau").changed({"do_non_rhotic": 2}, {"do_h_drop": 1, "do_ing": 1})
    (only,) = Transcriber(manual).lattice("saw hunting").best(2)
    assert only.phones == "s oo uh n t @ n".split()


@pytest.mark.parametrize(
    ("text", "scots"),
    [
        ("a stone", True),
        ("Stone fell", True),
        ('He said, "Stone."', True),
        ("a house", True),
        ("Mr Stone", False),
        ("Mr. Brown's", False),
        ("the Home Office", False),
        ("Home Office staff", False),
        ("in South Africa", False),
    ],
)
def test_names_take_no_scots_form(text, scots):
    nodes = transcriber("gla").lattice(text).nodes
    rules = {decision.rule for node in nodes for decision in node.form.decisions}
    assert bool(rules & {"conv_alternation", "conv_ouu"}) == scots


@pytest.mark.parametrize(
    ("keys", "phones"), [("{ h * ou+ei m }", "h ou m"), ("{ hw * i ch }", "hw i ch")]
)
def test_a_tie_goes_to_the_standard_form(keys, phones):
    gla = Transcriber(load_accent("gla"), Lexicon.of([Entry("w", "", "", keys, "", 0)]))
    ((_, ((coded, probability), _)),) = gla.pronounce()
    assert probability == 0.5
    assert gla.accent.alphabet.names(coded) == phones.split()
    assert gla.lattice_of_keys(keys).best()[0].phones == phones.split()
