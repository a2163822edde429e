"""A peer: viter, which trains and aligns by the recipe of the Montreal Forced Aligner."""

import shutil
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

import soundfile

from voicekit.accent import Transcriber
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.formats import textgrid, xlabel
from voicekit.output import write_text

QUICK = ("--sat-rounds", "1")
"""One round of speaker-adaptive training. Its full schedule has four, and takes many minutes."""


def is_installed() -> bool:
    return bool(shutil.which("viter"))


def label(corpus: Path, work: Path, options: Sequence[str] = QUICK) -> float:
    """Write `work/lab` in `gam` phones, and give the seconds that viter itself took."""
    transcriber, entries = Transcriber.load("gam"), set()
    for utterance in find_utterances(corpus):
        assert utterance.audio
        words = transcriber.transcribe(utterance.text).words
        path = work / "corpus" / f"{utterance.id}.wav"
        write_text(path.with_suffix(".txt"), " ".join(node.word.text.lower() for node in words))
        soundfile.write(path, load_audio(utterance.audio), 16000)
        for word, form, _ in words:
            entries.add(f"{word.text.lower()}\t{' '.join(s.name for s in form.segments)}\n")
    write_text(work / "dictionary", "".join(sorted(entries)))
    command = "viter train corpus --dict dictionary --out-textgrids grids --cpu".split()
    start = time.perf_counter()
    subprocess.run([*command, *options], cwd=work, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    for path in (work / "grids").rglob("*.TextGrid"):
        phones = [p._replace(name=p.name or "#") for p in textgrid.read_tier(path, "phones")]
        lab = work / "lab" / path.relative_to(work / "grids").with_suffix(".lab")
        write_text(lab, xlabel.dumps(phones))
    return seconds
