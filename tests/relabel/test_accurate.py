"""`relabel --accurate`."""

import os
import sys

import pytest

from voicekit.acoustic import wav2vec2
from voicekit.align import hearing
from voicekit.errors import SettingError
from voicekit.relabel import Settings


@pytest.fixture
def few(corpus):
    prompts = corpus / "utts.data"
    prompts.write_text("".join(prompts.read_text().splitlines(keepends=True)[:5]))
    for path in sorted((corpus / "wav").iterdir())[5:]:
        path.unlink()
    return corpus


def mouth_vowels(output):
    rows = output.table("variants.tsv")
    return {row["word"]: row["chosen"] for row in rows if row["rule"] == "conv_ouu"}


@pytest.mark.download
def test_it_hears_the_variants_and_keeps_what_it_heard(run, few, wav2vec2_folder, monkeypatch):
    output = run(few, accurate=True)
    said = {"house": "uu", "down": "uu", "out": "uu", "brown": "ow", "mouse": "ow"}
    assert mouth_vowels(output) == said
    labels = output.files()

    spread = run(few, pretrained=wav2vec2_folder, jobs=2, output=few.parent / "spread").files()
    assert spread["lab/demo_01.lab"] == labels["lab/demo_01.lab"]

    # Its model asks for the same hearing, and another accent needs no second listening.
    reused = run(few, model=output.path, output=few.parent / "reused").files()
    assert reused["variants.tsv"] == labels["variants.tsv"]
    monkeypatch.setattr(wav2vec2, "layers", None)
    assert {row["status"] for row in run(few, accurate=True, accent="edi").rows.values()} == {"ok"}


@pytest.mark.download
def test_a_long_recording_is_heard_a_block_at_a_time(run, few, wav2vec2_folder, monkeypatch):
    lengths, layers = [], wav2vec2.layers
    monkeypatch.setattr(hearing, "_BLOCK", 100)
    monkeypatch.setattr(hearing, "_MARGIN", 40)
    monkeypatch.setattr(wav2vec2, "layers", lambda x, s: lengths.append(len(x)) or layers(x, s))
    assert {row["status"] for row in run(few, accurate=True).rows.values()} == {"ok"}
    assert max(lengths) == 180 * 160


def test_without_the_extra_one_line_says_what_to_install(run, corpus, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    with pytest.raises(SettingError, match=r"pip install '\.\[accurate\]'"):
        run(corpus, accurate=True)
    assert not (corpus / "relabelled").exists()


def test_without_the_network_one_line_says_what_to_do(voicekit, corpus, tmp_path):
    pytest.importorskip("onnxruntime")
    offline = os.environ | {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path / "empty")}
    (line,) = voicekit("relabel", corpus, "--accurate", env=offline, code=1).stderr.splitlines()
    assert "could not download" in line and "--pretrained" in line


def test_it_excludes_a_flat_start():
    with pytest.raises(SettingError, match="exclude each other"):
        Settings(accurate=True, flat_start=True)


@pytest.mark.download
def test_a_cluster_hears_the_same(run, few, wav2vec2_folder):
    distributed = pytest.importorskip("distributed")
    place = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **place) as cluster:
        spread = run(few, accurate=True, scheduler=cluster.scheduler_address).files()
    assert (
        spread["variants.tsv"]
        == run(few, accurate=True, output=few.parent / "here").files()["variants.tsv"]
    )
