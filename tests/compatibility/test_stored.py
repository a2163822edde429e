"""What users stored with release 0.1.0 still opens, and means what it meant."""

import subprocess
from pathlib import Path

import pytest
import soundfile

from voicekit.formats import festival_utt, tsv, xlabel

pytestmark = pytest.mark.usefixtures("stored")
LABELLED = Path("corpus/relabelled")


def variants(voicekit, accent, text, count=3):
    options = "--accent", accent, "--format", "phones", "--variants", count
    return voicekit("transcribe", *options, text).stdout.splitlines()


def test_an_accent_file(voicekit):
    assert variants(voicekit, "dundee.toml", "old house") == [
        "0.42\tou l | h ow s",
        "0.28\tou l d | h ow s",
        "0.18\tou l | h uu s",
    ]
    assert variants(voicekit, "dundee.toml", "city") == ["1\ts i t ii"]


def test_a_speakers_rates(voicekit):
    said = variants(voicekit, LABELLED / "speaker.toml", "house")
    assert said == ["0.8509\th uu s", "0.1491\th ow s"]


def test_an_abbreviation_file(voicekit):
    done = voicekit("normalize", "--abbreviations", "abbreviations.toml", "Cdr Bell ran 2 fur")
    assert done.stdout == "commander bell ran two furlongs\n"


def test_a_lexicon(voicekit):
    done = voicekit("transcribe", "-a", "edi", "--lexicon", "small.lex", "--format=phones", "cat")
    assert done.stdout == "k a ?\n"


def test_a_p2p_model(voicekit):
    done = voicekit("transcribe", "--accent", "learnt.toml", "hop", "pith")
    assert done.stdout == "#{ * o p }#.#{ p * i f }#\n"


def test_an_acoustic_model_labels_as_it_did(voicekit):
    voicekit("relabel", "corpus", "--model", LABELLED / "model", "-o", "again", "--jobs", 1)
    old, new = (xlabel.read(folder / "lab/demo_01.lab") for folder in (LABELLED, Path("again")))
    assert [label.name for label in new] == [label.name for label in old]
    assert [label.end for label in new] == pytest.approx([label.end for label in old], abs=0.01)


def test_an_output_folder_gives_its_utterances_again(voicekit):
    before = festival_utt.read(LABELLED / "utt/demo_01.utt")
    (LABELLED / "utt/demo_01.utt").unlink()
    voicekit("utts", LABELLED)
    after = festival_utt.read(LABELLED / "utt/demo_01.utt")
    assert [segment[:3] for segment in after.segments] == [s[:3] for s in before.segments]


def test_a_later_run_replaces_its_own_files_and_keeps_the_edited_one(voicekit):
    edited = LABELLED / "lab/demo_01.lab"
    edited.write_text(text := edited.read_text().replace("0.247200", "0.250000"))
    done = voicekit("relabel", "corpus", "--jobs", 1)
    assert "kept lab/demo_01.lab: edited" in done.stderr and "not written by" not in done.stderr
    assert edited.read_text() == text
    assert [row["status"] for row in tsv.read(LABELLED / "utterances.tsv")] == ["ok", "ok"]


@pytest.mark.festival
def test_a_festlex_folder_speaks():
    command = ["text2wave", "-eval", "festlex_edi/edi_voice.scm", "-o", "said.wav"]
    subprocess.run(command, input=b"Hello there.", check=True)
    assert soundfile.info("said.wav").duration > 0.5


@pytest.mark.parametrize(
    ("command", "file"), [("festlex", "edi.out"), ("wordlist", "wordlist.tsv")]
)
def test_a_folder_is_written_again(voicekit, command, file):
    path = Path(f"{command}_edi", file)
    assert "butter" in path.read_text()
    lines = Path("small.lex").read_text().splitlines(keepends=True)
    Path("small.lex").write_text("".join(line for line in lines if "butter" not in line))
    voicekit(command, "--accent", "edi", "--lexicon", "small.lex", "-o", path.parent)
    assert "butter" not in path.read_text()


def test_an_output_folder_is_exported(voicekit):
    voicekit("export", "table", LABELLED, "-o", "phones.tsv")
    rows = [line.split("\t") for line in Path("phones.tsv").read_text("utf-8").splitlines()]
    labels = [label.name for label in xlabel.read(LABELLED / "lab/demo_01.lab")]
    phones = [row[rows[0].index("phone")] for row in rows if row[0] == "demo_01"]
    assert phones == [name for name in labels if name != "#"]
