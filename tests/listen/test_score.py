"""`listen score`, against the figures in section 6.2 of Grant (2005)."""

import json
from math import comb
from xml.etree import ElementTree

import pytest

from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.formats import tsv
from voicekit.listen import Preference, score_answers, score_counts
from voicekit.listen.key import read_key
from voicekit.listen.plot import plot
from voicekit.listen.statistics import corrected, sign_test

TABLE_6_2 = """a b a_chosen b_chosen
gor+LC gor-LC 104 88
gor+LC edi+LC 97 95
gor+LC edi-LC 120 72
gor-LC edi+LC 86 106
gor-LC edi-LC 91 101
edi+LC edi-LC 103 89
""".replace(" ", "\t")


def test_the_thesis(voicekit, tmp_path):
    (tmp_path / "counts.tsv").write_text(TABLE_6_2)
    groups = ("--group", "corrected=gor+LC,edi+LC", "--group", "Gorbals=gor+LC,gor-LC")
    done = voicekit("listen", "score", "--counts", tmp_path / "counts.tsv", *groups, "-o", tmp_path)
    assert done.stdout == (tmp_path / "preferences.tsv").read_text()
    *pairs, correction, accent = tsv.read(tmp_path / "preferences.tsv")
    (clear,) = (row for row in pairs if float(row["p"]) < 0.05)
    assert (clear["a_chosen"], clear["b_chosen"]) == ("120", "72") and float(clear["p"]) < 0.001
    assert float(clear["p_corrected"]) == pytest.approx(6 * float(clear["p"]), rel=0.01)
    assert [correction[n] for n in ("a_chosen", "b_chosen", "chi_squared")] == [
        "433",
        "335",
        "12.505",
    ]
    assert float(correction["chi_squared_p"]) < 0.001 and float(accent["chi_squared_p"]) > 0.05
    totals = [(row["voice"], row["chosen"]) for row in tsv.read(tmp_path / "voices.tsv")]
    assert totals == [("gor+LC", "321"), ("edi+LC", "304"), ("gor-LC", "265"), ("edi-LC", "262")]


@pytest.mark.parametrize("counts", [(120, 72), (0, 9), (5, 5), (16, 5), (1, 0), (2400, 2600)])
def test_the_sign_test_is_exact(counts):
    tail = sum(comb(sum(counts), n) for n in range(min(counts) + 1))
    assert sign_test(*counts) == pytest.approx(min(1, 2 * tail / 2 ** sum(counts)))


def test_intervals_and_chi_squared_agree_with_scipy():
    stats = pytest.importorskip("scipy.stats")
    for a, b in [(120, 72), (0, 9), (3, 0)]:
        one = Preference("a", "b", a, b)
        wilson = stats.binomtest(a, a + b).proportion_ci(method="wilson")
        assert one.interval == pytest.approx(tuple(wilson))
        assert (one.chi_squared, one.chi_squared_p) == pytest.approx(tuple(stats.chisquare([a, b])))


def test_holms_correction_keeps_the_order():
    family = [Preference("a", "b", *counts) for counts in [(5, 0), (8, 0), (0, 5), (1, 1)]]
    assert [one.p_corrected for one in corrected(family)] == pytest.approx(
        [3 / 16, 4 / 128, 3 / 16, 1]
    )


def test_the_plot_puts_the_dot_towards_the_winner():
    picture = ElementTree.fromstring(
        plot([Preference("<a>", "b&", 9, 1, 0.02), Preference("c", "d", 2, 8)])
    )
    (first, second), half = picture.findall("{*}circle"), picture.find("{*}text[.='50%']")
    assert float(first.get("cx")) < float(half.get("x")) < float(second.get("cx"))
    assert first.get("fill") != second.get("fill") == "#fff"


def sheet(folder, path, listener, choices, **changes):
    """Each choice is a sentence, the voices played as A and B, and the side that was chosen."""
    key = read_key(folder)
    names = {owner: name for name, owner in key.sounds.items()}
    answers = [{"a": names[a, n], "b": names[b, n], "chosen": side} for n, a, b, side in choices]
    stored = {"version": 1, "test": key.test, "listener": listener, "name": "", "equipment": ""}
    path.write_text(json.dumps(stored | {"answers": answers} | changes))
    return path


def test_repeats_measure_consistency_and_are_not_counted_twice(made, tmp_path):
    first = [(0, "leith", "gorbals", "b"), (1, "gorbals", "leith", "a")]
    again = [(1, "leith", "gorbals", "a"), (0, "gorbals", "leith", "a")]
    sheet(made, tmp_path / "1.json", "x", first + again)
    sheet(made, tmp_path / "2 (saved early).json", "x", first[:1])
    sheet(made, tmp_path / "3.json", "y", [(0, "leith", "gorbals", "a")])
    with pytest.warns(VoicekitWarning, match="saved early.*the fuller one is used"):
        results = score_answers(made, [tmp_path])
    assert [one[:4] for one in results.pairs] == [("gorbals", "leith", 2, 1)]
    assert [one[3:] for one in results.listeners] == [(4, 3, 1, 1), (1, 1, 0, 0)]
    assert [one[2:4] for one in results.by_listener] == [(1, 1)]
    assert [pair[2:4] for _, pair in results.sentences] == [(1, 1), (1, 0)]


def test_every_bad_file_of_answers_is_named(made, tmp_path):
    sheet(made, tmp_path / "other.json", "x", [], test="0")
    sheet(made, tmp_path / "later.json", "x", [], version=2)
    sheet(made, tmp_path / "same.json", "x", [(0, "leith", "leith", "a")])
    (tmp_path / "cut.json").write_text('{"version": 1, "te')
    with pytest.raises(VoicekitError) as caught:
        score_answers(made, [tmp_path])
    causes = ["cut.json: is damaged", "is of version 2", "to another test", "answer 1 is not"]
    lines = str(caught.value).splitlines()
    assert all(cause in line for cause, line in zip(causes, lines, strict=True))


@pytest.mark.parametrize(
    ("row", "groups", "message"),
    [
        ("x y 1.5 2", {}, "'1.5' is not a count"),
        ("x x 1 2", {}, "two voices"),
        ("x y 0 0", {}, "counts no choices"),
        ("x y 1 2", {"g": ["z"]}, "unknown voice 'z'"),
        ("x y 1 2", {"g": ["x", "y"]}, "compared with one outside it"),
    ],
)
def test_bad_counts(tmp_path, row, groups, message):
    (tmp_path / "counts.tsv").write_text(f"a b a_chosen b_chosen\n{row}\n".replace(" ", "\t"))
    with pytest.raises(VoicekitError, match=message):
        score_counts(tmp_path / "counts.tsv", groups)
