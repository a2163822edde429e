"""`relabel --accurate`."""

import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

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


@pytest.fixture
def hub(tmp_path):
    """A stand-in for Hugging Face, which hangs up until it is given files, and an empty cache."""
    pytest.importorskip("onnxruntime")

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            server.asked.append(name := self.path.rpartition("/")[2])
            if name in server.files:
                self.send_response(200)
                self.send_header("X-Repo-Commit", "0" * 40)
                self.send_header("ETag", name.encode().hex())
                self.send_header("Content-Length", len(server.files[name]))
                self.end_headers()
                self.wfile.write(server.files[name] if self.command == "GET" else b"")

        def do_GET(self):
            self.do_HEAD()

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.files = [], {}
        server.env = {name: value for name, value in os.environ.items() if name[:3] != "HF_"} | {
            "HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "HF_HOME": str(tmp_path / "cache"),
            "HF_HUB_DISABLE_TELEMETRY": "1",
        }
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_without_the_network_it_asks_once_and_one_line_says_what_to_do(voicekit, corpus, hub):
    (line,) = voicekit("relabel", corpus, "--accurate", env=hub.env, code=1).stderr.splitlines()
    assert "could not download" in line and "--pretrained" in line
    assert hub.asked == ["config.json"]
    assert not (corpus / "relabelled").exists()


def test_once_it_is_downloaded_no_network_is_needed(hub):
    script = "from voicekit.acoustic import wav2vec2; print(wav2vec2.locate())"

    def located():
        found = subprocess.check_output([sys.executable, "-c", script], env=hub.env, text=True)
        return {path.name: path.read_bytes() for path in Path(found.strip()).iterdir()}

    hub.files = files = {"config.json": b"{}", "model.safetensors": b"weights"}
    assert located() == files
    hub.files, hub.asked = {}, []
    assert located() == files and not hub.asked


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
