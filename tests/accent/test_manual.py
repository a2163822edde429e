"""The published examples of the Unisyn manual."""

from pathlib import Path

import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.display import write
from voicekit.files import read_lines, read_toml
from voicekit.lexicon import Entry, Lexicon

ROWS = [
    line.split("\t")
    for _, line in read_lines(Path(__file__).with_name("manual_examples.tsv"), ("#",))
]
ENTRIES = """
absentee::JJ: { ~ a b . s == n t }.> * ii > :{abs==ent}>ee>:132
landlord::NN: { l * a n d }.{ l - or r d } :{land}{lord}:4567
horses::NNS/VBZ: { h * or r s }.> I7 z > :{horse}>s>:20865
horses'::NNS|POS: { h * or r s }.> I7 z > :{horse}>es'>:0
gi:1,us-soldier:NN: { jh - ii }.{ * ae } :{g}{i}:2421
gi:2,judo-costume:NN: { g * ii } :{gi}:2421
i::PRP: { ai } :{i}:1
have:1:VB/VBP: { h * a v } :{have}:1
have:2:VB/VBP: { h @ v } :{have}:1
gone::VBN: { g * o n } :{gone}:1
a::DT: { @ } :{a}:1
dream::NN: { d r * ii m } :{dream}:1
we::PRP: { w * ii } :{we}:1
are:1:VBP: { * ar r } :{are}:1
are:2:VBP: { @r r } :{are}:1
there::RB: { dh * eir r } :{there}:1
""".strip().split("\n")


@pytest.mark.parametrize("row", ROWS, ids=[f"{row[0]}:{row[1]}" for row in ROWS])
def test_rule_examples(row):
    _, settings, keys, *changed = row
    if "=" in settings:
        scores = {name: int(score) for name, score in (s.split("=") for s in settings.split())}
        accent = load_accent("keysymbols").changed(scores)
        accent.rules = tuple(rule for rule in accent.rules if rule.name in scores)
        accent.mappings = {}
    else:
        accent = load_accent(settings)
    (variant,) = Transcriber(accent, Lexicon.of([])).lattice_of_keys(keys).best(2)
    assert write(variant, accent).strip("#") == (changed[0] if changed else keys).strip("#")


def test_every_score_of_the_manuals_rules_has_an_example():
    accent = load_accent("gla")
    glasgow = {"conv_alternation", "conv_ouu", "do_reduction", "do_tapped_r=4", "do_glottal_stop=3"}
    glasgow |= {name for name in accent.scores if accent.scores[name].source == "gla"} - {
        "do_tapped_r",
        "do_glottal_stop",
    }
    shown = {setting for row in ROWS for setting in row[1].split()}
    rules = read_toml(accent.layers[0].path.parent.parent / "rules.toml")["rules"]
    wanted = {
        f"{name}={digit}"
        for name, table in rules.items()
        for digit in "".join(table)
        if digit.isdigit() and name not in glasgow
    }
    assert wanted - glasgow - shown == set()
    assert len(wanted) > 80


@pytest.mark.parametrize("line", ENTRIES)
def test_entries_are_read_and_written_whole(line):
    assert str(Entry.parse(line)) == line


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("i have gone", "#{ ai }#.#{ h @ v }#.#{ g * o n }#"),
        ("i have a dream", "#{ ai }#.#{ h * a v }#.#{ @ }#.#{ d r * ii m }#"),
        ("absentee landlord", "#{ ~ a b . s == n t }.> - ii >#.#{ l * a n d }.{ l - or r d }#"),
        ("we are there", "#{ w * ii }#.#{ @r r }#.#{ dh * eir r }#"),
        ("we are", "#{ w * ii }#.#{ * ar r }#"),
        ("gi", "#{ jh - ii }.{ * ae }#"),
    ],
)
def test_running_text_before_the_rules(text, keys):
    transcriber = Transcriber(load_accent("keysymbols"), Lexicon.of(map(Entry.parse, ENTRIES)))
    words = transcriber.transcribe(text).words
    assert "#" + "#.#".join(node.word.entry.keys for node in words) + "#" == keys


def test_the_accents_of_section_5_are_all_here():
    manual = "rpx lds lds1 edi abd1 cdf abc ccl1 gau gnz gam sca nyc nyc1".split()
    assert set(manual) < set(accent_codes())
