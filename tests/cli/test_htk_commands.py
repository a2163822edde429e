import subprocess
from math import exp

import numpy as np
import pytest
import soundfile

from tests import htk_features
from voicekit.formats import htk_dictionary, mlf, mmf, slf
from voicekit.formats.htk_dictionary import Pronunciation

LEXICON = """
'em::PRP: { @ m } :{'em}:5
'n'::CC: { @ n } :{'n'}:5
close:1:JJ: { k l * ou s } :{close}:30
close:2:VB: { k l * ou z } :{close}:10
out::RB: { * ouu t } :{out}:50
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("htk")
    (folder / "words.txt").write_text(LEXICON)
    (folder / "corpus").mkdir()
    for name, text in {"a": "Out!", "take é": "Close 'em, [laugh] 'n' blick."}.items():
        soundfile.write(folder / f"corpus/{name}.wav", np.zeros(16000), 16000)
        (folder / f"corpus/{name}.txt").write_text(text, "utf-8")
    return folder


@pytest.fixture(scope="module")
def run(voicekit, folder):
    def run(line, code=0):
        options = ["--accent", "gla", "--lexicon", "words.txt"]
        return voicekit(*line.split(), *options, code=code, cwd=folder)

    return run


@pytest.fixture(scope="module")
def written(run, folder):
    run("htkdict -o whole.dict")
    run("htkdict --corpus corpus --closures -o corpus.dict")
    run("mlf corpus -o words.mlf --lattices lat")
    run("mlf corpus --variants 3 -o variants.mlf")
    return folder


def said(path):
    return {name: " ".join(x.name for x in lines) for name, lines in mlf.read(path).items()}


def test_the_dictionary_has_variants_likeliest_first(written):
    lines = (written / "whole.dict").read_text().splitlines()
    assert lines[0] == "\\'em 1.000000 @ m sp" and "SIL 1.000000 sil" in lines
    assert lines[-6:] == [
        "close 0.750000 k l ou s sp",
        "close 0.250000 k l ou z sp",
        "out 0.540000 uu Q sp",
        "out 0.360000 ow Q sp",
        "out 0.060000 uu t sp",
        "out 0.040000 ow t sp",
    ]
    phones = " ".join((written / "whole.dict.phones").read_text().split())
    assert phones == "@ Q k l m n noise ou ow s sil sp t uu z"


def test_a_corpus_dictionary_has_every_word_of_the_mlf(written):
    words = said(written / "words.mlf")
    assert words == {"a": "SIL out SIL", "take é": "SIL close 'em NOISE 'n' blick SIL"}
    entries = htk_dictionary.read(written / "corpus.dict")
    assert {entry.word for entry in entries} == set(" ".join(words.values()).split())
    assert Pronunciation("out", ("uu", "Q_cl", "Q", "sp"), 0.54) in entries


def test_variants_are_named_by_rank(written):
    assert list(said(written / "variants.mlf").items())[:3] == [
        ("a_1", "sil uu Q sp sil"),
        ("a_2", "sil ow Q sp sil"),
        ("a_3", "sil uu t sp sil"),
    ]


def test_a_lattice_holds_the_variants_with_their_probabilities(written):
    words, links = slf.read(written / "lat/a.lat")
    shares = {words[link.end]: exp(link.log_probability) for link in links if link.start == 0}
    assert shares["out/uu.Q"] == pytest.approx(0.54, abs=1e-5) and len(shares) == 4


def test_a_recording_with_no_transcript_is_named(voicekit, tmp_path):
    for name in "ab":
        soundfile.write(tmp_path / f"{name}.wav", np.zeros(16000), 16000)
    (tmp_path / "a.txt").write_text("me")
    done = voicekit("mlf", tmp_path, "--accent", "edi", "--level", "phones", code=3)
    assert "b failed" in done.stderr
    assert done.stdout.split() == ["#!MLF!#", '"*/a.lab"', "sil", "m", "iii", "sp", "sil", "."]


def htk(folder, line):
    done = subprocess.run(line.split(), cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.htk
def test_htk_reads_awkward_words_as_they_are(tmp_path):
    words = [
        "'em",
        "'n'",
        "goin'",
        "1984",
        "1st",
        ".",
        "a\\b",
        '"a"',
        "café",
        "-1",
        "[x]",
    ]
    (tmp_path / "in.mlf").write_text(mlf.dumps([("take é", map(mlf.Line, words))]), "utf-8")
    entries = [Pronunciation(word, (f"p{n}", "t^", "n!")) for n, word in enumerate(words)]
    (tmp_path / "in.dict").write_text(htk_dictionary.dumps(entries), "utf-8")
    (tmp_path / "expand").write_text("EX\nDE t^ n!\n")
    htk(tmp_path, "HLEd -l * -d in.dict -i out.mlf expand in.mlf")
    assert said(tmp_path / "out.mlf") == {"take é": " ".join(f"p{n}" for n in range(len(words)))}
    htk(tmp_path, "HDMan -m out.dict in.dict")
    assert sorted(htk_dictionary.read(tmp_path / "out.dict")) == sorted(entries)


@pytest.mark.htk
@pytest.mark.parametrize(
    ("network", "dictionary"),
    [("-a -I words.mlf", "corpus.dict"), ("-w -L lat -X lat", "lat/lattices.dict")],
)
def test_hvite_finds_the_variant_that_was_said(written, network, dictionary):
    """Each phone is a point on a line, and its frames stand on that point."""
    phones = sorted(
        {p for entry in htk_dictionary.read(written / dictionary) for p in entry.phones}
    )
    models = mmf.ModelSet()
    for n, phone in enumerate(phones):
        skip = 0.5 * (phone == "sp")
        state = mmf.State(np.ones(1), np.full((1, 1), 10.0 * n), np.ones((1, 1)))
        models.hmms[phone] = mmf.Hmm(
            [state], np.array([[0, 1 - skip, skip], [0, 0.5, 0.5], [0] * 3])
        )
    (written / "models").write_text(mmf.dumps(models))
    (written / "phones").write_text("\n".join(phones) + "\n")
    texts = {
        "a": "sil ow t_cl t sil",
        "take+20+C3+A9": "sil k_cl k l ou z @ m noise @ n b_cl b l i k_cl k sil",
    }
    spoken = [[p for p in text.split() if p in phones] for text in texts.values()]
    for name, own in zip(texts, spoken, strict=True):
        frames = np.repeat([[10.0 * phones.index(phone)] for phone in own], 3, axis=0)
        features = htk_features.Features(frames, 0.01, "USER")
        (written / f"{name}.fea").write_bytes(htk_features.dumps(features))
    files = " ".join(f"{name}.fea" for name in texts)
    htk(written, f"HVite -m -l * -H models -i out.mlf {network} {dictionary} phones {files}")
    found = mlf.read(written / "out.mlf")
    assert [[x.name for x in found[n] if x.end > x.start] for n in ("a", "take é")] == spoken
    assert "'em" in [line.word.split("/")[0] for line in found["take é"] if line.word]


def test_a_dictionary_has_the_words_that_an_abbreviation_gives_the_mlf(voicekit, tmp_path):
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus/a.txt").write_text("zq")
    soundfile.write(tmp_path / "corpus/a.wav", np.zeros(16000), 16000)
    (tmp_path / "mine.toml").write_text('[anywhere]\nzq = "out"')
    (tmp_path / "words.txt").write_text(LEXICON)
    files = "--abbreviations", "mine.toml", "--lexicon", "words.txt"
    assert "\nout\n" in voicekit("mlf", "corpus", *files, cwd=tmp_path).stdout
    assert "\nout " in voicekit("htkdict", "--corpus", "corpus", *files, cwd=tmp_path).stdout
