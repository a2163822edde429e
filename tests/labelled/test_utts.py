import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

from voicekit.errors import InputError, VoicekitWarning
from voicekit.formats import festival_utt, mlf, scheme, textgrid, tsv, xlabel
from voicekit.labelled import utts
from voicekit.labels import Label
from voicekit.relabel import Settings

EXAMPLE = Path(__file__).parents[2] / "examples/corpus"
LEXICON = """
which::WDT: { hw * i ch } :{which}:20
boat::NN: { b * ou t } :{boat}:10
"""


@pytest.fixture
def corpus(tmp_path):
    """Two silent recordings of "Which boat?", for labels that are given."""
    folder = tmp_path / "corpus"
    folder.mkdir()
    for name in ("a", "take 2"):
        soundfile.write(folder / f"{name}.wav", np.zeros(16000), 16000)
        (folder / f"{name}.txt").write_text("Which boat?")
    (tmp_path / "words.txt").write_text(LEXICON)
    (folder / "voicekit.toml").write_text('accent = "gla"\nlexicon = "../words.txt"')
    return folder


def timed(names, start=0):
    return [Label(name, n / 10, (n + 1) / 10) for n, name in enumerate(names.split(), start)]


def names(path):
    return " ".join(segment.name for segment in festival_utt.read(path).segments)


def test_labels_from_htk(voicekit, corpus, tmp_path):
    said = {
        "a": "sil w i ch_cl ch sp b_cl b ou Q sil",
        "take 2": "sil hw i sh b ou t",
        "../x": "sil",
    }
    aligned, out = tmp_path / "aligned.mlf", tmp_path / "out"
    aligned.write_text(mlf.dumps((n, [mlf.Line(*x) for x in timed(s)]) for n, s in said.items()))
    done = voicekit("utts", out, "--corpus", corpus, "--labels", aligned, code=3)
    assert "take 2 at 0.300 s in 'which': no rule gives 'sh' for 'ch'" in done.stderr
    assert "../x failed" in done.stderr and len(list(tmp_path.rglob("*.utt"))) == 2
    assert names(out / "utt/a.utt") == "# w i ch # b ou ? #"
    assert tsv.read(out / "unexplained.tsv") == [
        {"id": "take 2", "time": "0.3", "word": "which", "label": "sh", "expected": "ch"}
    ]
    missing = {row["diphone"]: row["example"] for row in tsv.read(out / "missing_diphones.tsv")}
    assert missing["ch-b"] == "which boat" and not missing.keys() & {"w-i", "hw-i", "ou-?"}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (xlabel.dumps(timed("# s uu p @r m a n #")), "another text"),
        (
            "#\n.2 26 w\n.2 26 i\n.4 26 ch\n.6 26 b\n.8 26 ou\n1 26 t\n",
            "'i' at 0.200 s has no length",
        ),
        ("#\n2 26 w\n1 26 i\n", "a.lab:3"),
    ],
)
def test_one_bad_file_stops_no_other(corpus, tmp_path, text, reason):
    (tmp_path / "lab").mkdir()
    (tmp_path / "lab/a.lab").write_text(text)
    (tmp_path / "lab/take 2.lab").write_text(xlabel.dumps(timed("w i ch b ou t")))
    summary = utts(tmp_path, corpus=corpus)
    assert summary.written == 1 and reason in summary.failed["a"]


def test_a_recording_with_several_utterances(corpus, tmp_path):
    (corpus / "a.txt").unlink()
    spans = [Label("Which", 0.1, 0.4), Label("boat", 0.6, 0.9)]
    (corpus / "a.TextGrid").write_text(textgrid.dumps({"speech": spans}))
    (tmp_path / "a.lab").write_text(xlabel.dumps(timed("# w i ch # # b ou t #")))
    assert not utts(tmp_path, tmp_path / "a.lab", corpus).unexplained
    words = festival_utt.read(tmp_path / "utt/a.utt").words
    assert [word.label for word in words if word.text] == [("which", 0.1, 0.4), ("boat", 0.6, 0.9)]


def test_the_users_abbreviations(voicekit, corpus, tmp_path):
    (corpus / "a.txt").write_text("Which bt")
    (tmp_path / "a.lab").write_text(xlabel.dumps(timed("# w i ch b ou t #")))
    (own := tmp_path / "own.toml").write_text('version = 1\nanywhere.bt = "boat"')
    labels = "--labels", tmp_path / "a.lab"
    voicekit("utts", tmp_path, "--corpus", corpus, *labels, "--abbreviations", own, code=3)
    words = festival_utt.read(tmp_path / "utt/a.utt").words
    assert [word.text for word in words if word.text] == ["which", "boat"]


def test_labels_of_another_length_are_doubted(corpus, tmp_path):
    soundfile.write(corpus / "a.wav", np.zeros(48000), 16000)
    (tmp_path / "a.lab").write_text(xlabel.dumps(timed("# w i ch b ou t #")))
    with pytest.warns(VoicekitWarning, match=r"a: its labels end at 0.80 s and its sound at 3.00"):
        assert utts(tmp_path, tmp_path / "a.lab", corpus).written == 1


def test_an_utterance_that_fails_leaves_no_outdated_file(corpus, tmp_path):
    (tmp_path / "lab").mkdir()
    for name in ("a", "take 2"):
        (tmp_path / f"lab/{name}.lab").write_text(xlabel.dumps(timed("w i ch b ou t")))
    assert utts(tmp_path, corpus=corpus).written == 2
    (tmp_path / "lab/a.lab").write_text("#\n2 26 w\n1 26 i\n")
    assert list(utts(tmp_path, corpus=corpus).failed) == ["a"]
    assert [path.name for path in tmp_path.glob("utt/*")] == ["take 2.utt"]


def test_a_folder_of_something_else(tmp_path, corpus):
    with pytest.raises(InputError, match="--corpus"):
        utts(tmp_path)
    with pytest.raises(InputError, match="--labels"):
        utts(tmp_path, corpus=corpus)


@pytest.fixture(scope="module")
def relabelled(voicekit, tmp_path_factory):
    folder = tmp_path_factory.mktemp("utts") / "out"
    voicekit("relabel", EXAMPLE, "-o", folder, "--jobs", 1)
    return folder


def test_only_what_was_edited_changes(relabelled, tmp_path):
    folder = shutil.copytree(relabelled, tmp_path / "out")
    labels = xlabel.read(folder / "lab/demo_01.lab")
    labels[2] = labels[2]._replace(name="oi")
    (folder / "lab/demo_01.lab").write_text(xlabel.dumps(labels))
    tiers = dict(textgrid.read(folder / "textgrid/demo_02.TextGrid"))
    tiers["phones"][1] = tiers["phones"][1]._replace(name="zh")
    (folder / "textgrid/demo_02.TextGrid").write_text(textgrid.dumps(tiers), "utf-16")
    (folder / "utt/demo_03.utt").write_text("The user's own.")

    with pytest.warns(VoicekitWarning, match="demo_03.utt.*--force"):
        summary = utts(folder)
    assert [(name, each.label) for name, each in summary.unexplained] == [
        ("demo_01", "oi"),
        ("demo_02", "zh"),
    ]
    assert names(folder / "utt/demo_01.utt").split() == [label.name for label in labels]
    for path in sorted(folder.glob("utt/*.utt"))[3:]:
        assert path.read_text() == (relabelled / "utt" / path.name).read_text()
    assert utts(folder, settings=Settings(force=True)).written == 12


@pytest.mark.festival
def test_festival_loads_every_file(relabelled):
    paths = sorted(relabelled.glob("utt/*.utt"))
    show = """(define (show file)
      (mapcar (lambda (s) (format t "%s " (item.name s)))
              (utt.relation.items (utt.load nil file) 'Segment))
      (format t "\\n"))"""
    calls = [f"(show {scheme.quote(str(path))})" for path in paths]
    done = subprocess.run(["festival", "-b", show, *calls], capture_output=True, text=True)
    assert len(paths) == 12 and not done.stderr
    assert [line.split() for line in done.stdout.splitlines()] == [
        [label.name for label in xlabel.read(relabelled / f"lab/{path.stem}.lab")] for path in paths
    ]
