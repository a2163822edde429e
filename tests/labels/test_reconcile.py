from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.accent import Transcriber, load_accent
from voicekit.errors import VoicekitError
from voicekit.labels import Label
from voicekit.labels.diphones import needed_diphones
from voicekit.labels.reconcile import from_path, reconcile
from voicekit.labels.utterance import join
from voicekit.lexicon import Entry, Lexicon

ENTRIES = """
butter::NN: { b * uh . t @r r } :{butter}:30
is:1:VBZ: { i z } :{is}:90
is:2:VBZ: { * i z } :{is}:90
out::RB: { * ouu t } :{out}:50
""".strip().splitlines()
GLASGOW = Transcriber(load_accent("gla"), Lexicon.of(map(Entry.parse, ENTRIES)))
TEXT = "Butter is out."


def timed(names, start=0):
    return [Label(name, n, n + 1) for n, name in enumerate(names.split(), start)]


def reconciled(names, text=TEXT):
    return reconcile(text, GLASGOW.lattice(text, alternatives=True, pause=0.1), timed(names))


def shape(utterance):
    """Words parted by `|` and syllables by `.`, with `*` for stress."""
    return " | ".join(
        " . ".join("* " * s.stress + " ".join(x.name for x in s.segments) for s in word.syllables)
        for word in utterance.words
    )


def test_words_syllables_and_stress_carry_the_labels():
    utterance, unexplained = reconciled("# b uh ? @r i z uu t #")
    assert shape(utterance) == "# | * b uh . ? @r | i z | * uu t | #" and not unexplained
    assert [word.label for word in utterance.words[1:3]] == [("butter", 1, 5), ("is", 5, 7)]
    assert [(word.pos, word.span) for word in utterance.words[1:3]] == [
        ("NN", (0, 6)),
        ("VBZ", (7, 9)),
    ]


def test_htk_names_closures_and_empty_pauses():
    labels = [*timed("sil b_cl b uh Q_cl Q @r r"), Label("sp", 8, 8)]
    labels += timed("i z sp ow t sp sil", 8)
    utterance, unexplained = reconcile(TEXT, GLASGOW.lattice(TEXT), labels)
    assert shape(utterance) == "# | * b uh . ? @r r | i z | # | * ow t | #" and not unexplained
    assert utterance.segments[1] == ("b", 1, 3, None, 2)
    assert utterance.segments[-1][:3] == ("#", 13, 15)


def test_pauses_and_noises_come_and_go_between_words():
    utterance, unexplained = reconciled("b uh t @r noise # i z ow t", "Butter, is [laugh] out")
    assert [word.kind for word in utterance.words] == ["word", "noise", "pause", "word", "word"]
    assert not unexplained


@pytest.mark.parametrize(
    ("names", "expected", "message"),
    [
        (
            "# p uh t @r i z ow t",
            "# | * p uh . t @r | i z",
            "1.000 s in 'butter': no rule gives 'p' for 'b'",
        ),
        ("b uh t @r i ow t", "t @r | i | * ow t", "5.000 s in 'is': no rule leaves out 'z'"),
        ("b uh m t @r i z ow t", "* b uh m . t @r", "2.000 s in 'butter': no rule adds 'm'"),
        ("b uh t @r i z # h ow t", "# | * h ow t", "7.000 s in 'out': no rule adds 'h'"),
        ("b uh # t @r i z ow t", "* b uh # . t @r", "2.000 s in 'butter': no rule adds '#'"),
        ("b uh t @r # m # i z ow t", "# | m | #", "5.000 s: no rule adds 'm'"),
    ],
)
def test_a_label_that_no_rule_explains_is_kept_and_reported(names, expected, message):
    utterance, unexplained = reconciled(names)
    assert expected in shape(utterance)
    assert list(map(str, unexplained)) == [f"at {message}"]


def test_a_word_with_no_labels_is_left_out():
    utterance, unexplained = reconciled("b uh t @r ow t")
    assert [word.text for word in utterance.words] == ["butter", "out"]
    assert [(each.word, each.expected) for each in unexplained] == [("is", "i"), ("is", "z")]


@given(st.lists(st.sampled_from("# noise b uh t ? @r r i z uu zz".split()), max_size=14))
def test_no_label_is_ever_lost(names):
    names = [name for n, name in enumerate(names) if names[n - 1 : n + 1] != ["#", "#"]]
    utterance, _ = reconciled(" ".join(names))
    assert [segment[:3] for segment in utterance.segments] == timed(" ".join(names))


def test_a_known_path_gives_what_the_search_finds():
    lattice, random = GLASGOW.lattice(TEXT, pause=0.3), Random(0)
    for _ in range(20):
        nodes = lattice.sample(random).nodes
        path = [0, *map(lattice.nodes.index, nodes), len(lattice.nodes) - 1]
        labels = timed("# " + " ".join(s.name for node in nodes for s in node.form.segments))
        assert (from_path(TEXT, lattice, path, labels), []) == reconcile(TEXT, lattice, labels)
    with pytest.raises(VoicekitError, match="'butter'"):
        from_path(TEXT, lattice, path, labels[2:])


def test_a_long_text_is_reconciled_past_its_faults():
    said = ["b uh t @r i z ow t #"] * 120
    said[70] = "ow t #"
    utterance, unexplained = reconciled(" ".join(said), f"{TEXT} " * 120)
    assert sum(word.kind == "word" for word in utterance.words) == 358
    assert {each.time for each in unexplained} == {630}


def test_stretches_of_one_recording_are_joined():
    pieces = [
        reconcile(text, GLASGOW.lattice(text), timed(names, start)).utterance
        for text, names, start in [("is", "i z #", 1), ("out", "# uu ?", 6)]
    ]
    whole = join(pieces, end=10)
    assert [word.label for word in whole.words] == [
        ("", 0, 1),
        ("is", 1, 3),
        ("", 3, 7),
        ("out", 7, 9),
        ("", 9, 10),
    ]
    assert whole.text[slice(*whole.words[3].span)] == "out"


def test_needed_diphones_come_from_words_and_their_joins():
    needed = {row.diphone: row for row in needed_diphones(GLASGOW)}
    assert next(iter(needed)) == "i-z" and "z-uh" not in needed
    assert needed["uh-?"].example == "butter" and needed["z-b"].example == "is butter"
    assert needed["uh-?"].per_million_words == pytest.approx(
        4 * needed["uh-t"].per_million_words, 1e-4
    )
