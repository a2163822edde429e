import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import soundfile

from voicekit.formats import festival_utt, mmf, tsv, xlabel

ROOT = Path(__file__).parents[2]


def recipe(*arguments, **options):
    command = [sys.executable, "-m", "recipes.htk", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, **options)


def test_the_tools_are_checked_first(tmp_path):
    done = recipe(tmp_path / "corpus", tmp_path / "out", env={"PATH": str(tmp_path)})
    assert done.returncode == 1 and "not on PATH: HCopy" in done.stderr
    assert not any(tmp_path.iterdir())


@pytest.mark.htk
def test_from_recordings_to_utterances_and_again(tmp_path):
    corpus, out = tmp_path / "my corpus", tmp_path / "my voice"
    corpus.mkdir()
    recordings = sorted((ROOT / "examples/corpus/wav").iterdir())
    texts = [
        "The little house stands down by the river.",
        "My brother bought butter and fresh bread.",
    ]
    for name, source, text in zip(("take é", "b"), recordings, texts, strict=False):
        shutil.copy(source, corpus / f"{name}{source.suffix}")
        (corpus / f"{name}.txt").write_text(text)
    samples, rate = soundfile.read(recordings[0])
    soundfile.write(corpus / "short.wav", samples[: rate // 8], rate)
    (corpus / "short.txt").write_text(" ".join(texts))

    done = recipe(corpus, out, "--accent", "gla")
    assert done.returncode == 3 and "short failed: HVite could not align it" in done.stderr
    labels = xlabel.read(out / "lab/take é.lab")
    assert labels[-1].end == pytest.approx(len(samples) / rate, abs=1e-6)
    words = [word.text for word in festival_utt.read(out / "utt/take é.utt").words if word.text]
    assert words == texts[0].lower().rstrip(".").split()
    assert tsv.read(out / "unexplained.tsv") == []
    models = mmf.read(out / "hmm/models").hmms
    assert models["sp"].states == [models["sil"].states[1]] and models["sp"].transitions[0, 2] > 0
    assert len(models["sil"].states[1].weights) == 8 and "Q_cl" in models

    logs = out / ".voicekit/htk/log"
    before = {path.name: path.stat().st_mtime_ns for path in logs.glob("*.log")}
    (logs / "variants0.last.done").unlink()
    assert recipe(corpus, out, "--accent", "gla").returncode == 3
    again = [name for name, time in before.items() if (logs / name).stat().st_mtime_ns != time]
    assert again == ["variants0.last.log"] and xlabel.read(out / "lab/take é.lab") == labels
