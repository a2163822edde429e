"""Files as users and other programs write them."""

import numpy as np
import pytest
from praatio import textgrid as praat

from tests import htk_features
from voicekit.errors import InputError, InputErrors, OutputError
from voicekit.formats import htk_dictionary, mlf, mmf, prompts, textgrid, tsv, xlabel
from voicekit.formats.htk_dictionary import Pronunciation
from voicekit.formats.label_files import find_labels, read_labels
from voicekit.labels import Label

LABELS = [Label("#", 0, 0.25), Label("t^", 0.25, 0.5)]
SHORT = (
    'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n1\n<exists>\n3\n'
    '"TextTier"\n"tones"\n0\n1\n1\n0.5\n"H*"\n'
    '"IntervalTier"\n"speech"\n0\n1\n1\n0\n1\n"say ""café""\nagain"\n'
    '"IntervalTier"\n"speech"\n0\n1\n2\n0\n5e-05\n""\n5e-05\n1\n"b"'
)


@pytest.fixture
def saved(tmp_path):
    def save(text, name="file", encoding="utf-8"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding)
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.lab", "separator ;\nnfields 1\n#\n\t0.25 26 # ; score -30.5 ;\n\n0.5\t121\tt^\n"),
        ("a.lab", "0.25 26 #\n0.5 26 t^"),
        ("a.lab", "0 2500000 # -1.5 SIL\n2500000 5000000 t^\n"),
        ("a.PHN", "0 4000 #\n4000 8000 t^\n"),
        ("a.TextGrid", textgrid.dumps({"words": [Label("a", 0, 0.5)], "Phones": LABELS})),
    ],
)
def test_every_kind_of_label_file_gives_the_same_labels(saved, name, text):
    assert read_labels(saved(text, name)) == LABELS


def test_every_bad_label_line_is_named(saved):
    with pytest.raises(InputErrors) as caught:
        xlabel.read(saved("#\n0.5 26 a\n0,6 26 b\n0.4 26 c\n0.7 d\n"))
    assert [fault.line for fault in caught.value.faults] == [3, 4, 5]
    assert "decimal point" in str(caught.value) and "before it starts" in str(caught.value)


def test_a_transcript_is_not_taken_for_labels(saved):
    with pytest.raises(InputError, match="not an xlabel file"):
        read_labels(saved("Where is the loch?", "a.lab"))


def test_starts_and_ends_in_seconds_are_not_misread(saved):
    with pytest.raises(InputErrors, match="an end time, a colour number and a name"):
        read_labels(saved("0 0.25 sil\n0.25 0.5 a\n", "a.lab"))


def test_xlabel_fills_gaps_and_refuses_what_festival_would_cut(saved):
    assert xlabel.read(saved(xlabel.dumps(LABELS[1:]))) == LABELS
    with pytest.raises(OutputError, match="ii;"):
        xlabel.dumps([Label("ii;", 0, 1)])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be", "cp1252"])
def test_a_short_textgrid_with_quotes_newlines_and_no_last_newline(saved, encoding):
    first, second = textgrid.read(saved(SHORT, encoding=encoding))
    assert first == ("speech", [Label('say "café"\nagain', 0, 1)])
    assert second == ("speech", [Label("", 0, 5e-5), Label("b", 5e-5, 1)])


def test_repeated_tiers_are_chosen_by_number(saved):
    for name in (None, "speech", "speach"):
        with pytest.raises(InputError, match="1 'speech', 2 'speech'"):
            textgrid.read_tier(saved(SHORT), name)
    assert textgrid.read_tier(saved(SHORT), "2")[1].name == "b"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SHORT[:-12], "cut short"),
        ("ooBinaryFile\x08TextGrid\0", "cut short"),
        ("ooBinaryFile\x05Sound\0", "holds a Praat Sound"),
        (SHORT.replace("2\n0\n", "2\n-1\n"), "starts at -1 s, and a recording starts at 0"),
    ],
)
def test_a_textgrid_is_never_read_in_part(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        textgrid.read(saved(text))


def test_praatio_opens_what_is_written(saved):
    grid = praat.openTextgrid(str(saved(textgrid.dumps({"phones": LABELS[1:]}, end=1))), True)
    assert list(map(tuple, grid.getTier("phones").entries)) == [
        (0, 0.25, ""),
        (0.25, 0.5, "t^"),
        (0.5, 1, ""),
    ]


def test_a_broken_prompt_is_named_and_the_rest_go_on(saved):
    lines = [
        "; a comment",
        "( a \"Get 'em, \\\"goin'\\\" 'n' all.\" )",
        '(take 2 "He said "no"." )',
        '( c "No closing quote )',
        '( a "Again." )',
        '( d "One." ) ( e "Two." )',
        "( f “Curly.” )",
    ]
    found = prompts.read(saved("\n".join(lines)))
    assert [prompt[:2] for prompt in found if not prompt.fault] == [
        ("a", "Get 'em, \"goin'\" 'n' all."),
        ("take 2", 'He said "no".'),
        ("f", "Curly."),
    ]
    assert [(p.id, p.fault.line) for p in found if p.fault] == [("c", 4), ("a", 5), ("d", 6)]


def test_a_spreadsheet_finds_no_formula():
    rows = [["=1+1", -2.5, "@-n"], [" @SUM(A1)", "-3", "@"], ["'em", None, "a\tb"]]
    assert tsv.dumps(["text", "score", "diphone"], rows, verbatim=["diphone"]).splitlines()[1:] == [
        "'=1+1\t-2.5\t@-n",
        "' @SUM(A1)\t-3\t@",
        '\'em\t\t"a\tb"',
    ]


def test_a_table_saved_with_commas_is_refused(saved):
    with pytest.raises(InputError, match="no column 'id'"):
        tsv.read(saved("id,status\na,ok\n"), required=["id"])


def test_mlf_octal_escapes_alternatives_and_joined_files(saved):
    text = '#!MLF!#\n"/x/a.rec"\ncaf\\303\\251\n///\nb\n.\n#!MLF!#\n"*/b.v2.lab"\n"\'em"\n.\n'
    assert mlf.read(saved(text)) == {"a": [mlf.Line("café")], "b.v2": [mlf.Line("'em")]}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("a\n", "cut short"),
        ("'em\n.\n", "open quote"),
        ("1984\n.\n", "in quotes"),
        ('.\n"*/a.lab"\n.', "twice"),
    ],
)
def test_mlf_faults(saved, body, cause):
    with pytest.raises(InputError, match=cause):
        mlf.read(saved(f'#!MLF!#\n"*/a.lab"\n{body}'))


def test_the_dictionary_is_in_byte_order_with_no_tiny_probability():
    entries = [Pronunciation(word, ("a",), 1e-9) for word in ("é", "b", "'em", "B")]
    assert htk_dictionary.dumps(entries).split(" 0.000010 a\n") == ["\\'em", "B", "b", "é", ""]


def test_a_folder_of_labels_ignores_hidden_files(saved, tmp_path):
    for name in ("day1/01.lab", "day2/01.lab", "day1/._01.lab", ".cache/x.lab"):
        saved(xlabel.dumps(LABELS), name)
    assert {name: read() for name, read in find_labels(tmp_path).items()} == {
        "day1/01": LABELS,
        "day2/01": LABELS,
    }


def test_real_htk_features(shared, tmp_path):
    def path(kind):
        return shared / f"data/htk_reference/arctic_a0003.{kind}.mfc"

    plain = htk_features.read(path("plain"))
    assert (plain.frames.shape, plain.shift, plain.kind) == ((319, 13), 0.01, "MFCC_E")
    assert htk_features.dumps(plain) == path("plain").read_bytes()
    for kind in ("default", "compressed"):
        np.testing.assert_allclose(htk_features.read(path(kind)).frames, plain.frames, atol=1e-3)
    damaged = bytearray(path("default").read_bytes())
    damaged[99] ^= 1
    (tmp_path / "a.mfc").write_bytes(damaged)
    with pytest.raises(InputError, match="checksum"):
        htk_features.read(tmp_path / "a.mfc")


def test_real_htk_models_and_labels(shared):
    folder = shared / "data/htk_reference"
    models = mmf.read(folder / "hmmdefs.mmf")
    assert models.hmms.keys() == set((folder / "phone_list").read_text().split())
    assert models.hmms["sp"].states == [models.hmms["sil"].states[1]]
    original = (folder / "hmmdefs.mmf").read_text().splitlines()
    assert mmf.dumps(models).splitlines() == [line for line in original if "GCONST" not in line]
    (lines,) = mlf.read(folder / "aligned.mlf").values()
    assert sum(line.score for line in lines) == pytest.approx(-24303.2, abs=0.1)
