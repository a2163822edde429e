"""Ids and phone names keep their meaning through other programs' spellings."""

import subprocess
from unicodedata import normalize

import pytest

from voicekit.accent import Transcriber
from voicekit.export.htk import HtkCorpus
from voicekit.export.htk.entries import Models
from voicekit.formats import festival_utt, htk_text, mlf, xlabel
from voicekit.labelled.compare import correct_files, score_files
from voicekit.labelled.rebuild import utts
from voicekit.labels import Label
from voicekit.labels.broad import is_arpabet
from voicekit.plan import Settings

LONG = ["запись" * 12 + ending for ending in "аб"]
SAMPA = {
    f"{first}{ending}": f"{first} {phones}"
    for first in "hpdb"
    for ending, phones in zip(
        "ot op it ip od id og ig".split(), "Q ?,Q p,I ?,I p,Q d,I d,Q g,I g".split(","), strict=True
    )
}


def timed(phones):
    return [Label(name, n / 10, (n + 1) / 10) for n, name in enumerate(phones.split())]


def corpus_of(folder, texts):
    folder.mkdir()
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text)
        (folder / f"{name}.wav").touch()
    return folder


def master_file(path, phones):
    path.write_text(mlf.dumps((n, (mlf.Line(*x) for x in timed(p))) for n, p in phones.items()))
    return path


def segments(path):
    return " ".join(segment.name for segment in festival_utt.read(path).segments)


def test_a_name_from_a_mac_pairs_with_the_same_from_linux(tmp_path):
    for form in ("NFC", "NFD"):
        (tmp_path / form).mkdir()
        (tmp_path / form / normalize(form, "zoë_1.lab")).write_text(xlabel.dumps(timed("# a #")))
    assert list(score_files(tmp_path / "NFD", tmp_path / "NFC").each) == ["zoë_1"]
    assert list(correct_files(tmp_path / "NFC", tmp_path / "NFD").labels) == ["zoë_1"]


def test_long_ids_come_back_from_a_master_label_file(tmp_path):
    corpus = corpus_of(tmp_path / "c", dict(zip(LONG, ["sea", "tea"], strict=True)))
    labels = master_file(tmp_path / "a.mlf", {LONG[0]: "sil s ii sil", LONG[1]: "sil t ii sil"})
    assert not utts(tmp_path / "out", labels, corpus, Settings(accent="rpx")).failed
    assert segments(tmp_path / f"out/utt/{LONG[1]}.utt") == "# t ii #"
    (tmp_path / f"out/{LONG[0]}.lab").write_text(xlabel.dumps(timed("# s ii #")))
    assert list(correct_files(labels, tmp_path / "out" / f"{LONG[0]}.lab").labels) == LONG[:1]


@pytest.mark.htk
def test_htk_reads_long_ids(tmp_path):
    source = HtkCorpus(corpus_of(tmp_path / "c", dict.fromkeys(LONG, "sea")), Settings())
    source.write_lattices(tmp_path / "lattices")
    names = {htk_text.safe_name(name) for name in LONG}
    assert {path.stem for path in tmp_path.glob("lattices/*.lat")} == names
    master_file(tmp_path / "in.mlf", dict.fromkeys(LONG, "s ii"))
    (tmp_path / "none.led").touch()
    subprocess.run("HLEd -l * -i out.mlf none.led in.mlf".split(), cwd=tmp_path, check=True)
    assert mlf.read(tmp_path / "out.mlf").keys() == names


def test_a_learnt_q_stays_apart_from_the_glottal_stop(voicekit, tmp_path):
    (tmp_path / "a.dict").write_text("".join(f"{w}\t{p}\n" for w, p in SAMPA.items()))
    voicekit(*"p2p train a.dict -a edi -o a.json".split(), cwd=tmp_path)
    (accent := tmp_path / "a.toml").write_text('parent = "edi"\nmodel = "a.json"')
    models = Models(Transcriber.load(accent).accent)("# h Q ? #".split())
    assert len(set(models)) == 4 and "?" not in "".join(models)
    corpus = corpus_of(tmp_path / "c", {"one": "hot"})
    (tmp_path / "one.lab").write_text(xlabel.dumps(timed("# h Q ? #")))
    for labels in (
        tmp_path / "one.lab",
        master_file(tmp_path / "a.mlf", {"one": " ".join(models)}),
    ):
        utts(tmp_path / "out", labels, corpus, Settings(accent=accent))
        assert segments(tmp_path / "out/utt/one.utt") == "# h Q ? #"


def test_sampa_is_not_taken_for_arpabet():
    assert not is_arpabet("# D I s T I N S Q t".split())
    assert is_arpabet("sil DH IH1 S spn".split())
