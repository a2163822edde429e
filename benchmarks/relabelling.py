"""What the benchmarks of `relabel` share: corpora made of the evaluation data, and timed runs."""

import argparse
import os
import resource
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.formats import prompts
from voicekit.output import write_text

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
THESIS_SIZE = 283
"""The utterances in the corpus of Grant (2005)."""


class Cost(NamedTuple):
    seconds: float
    processor: float
    """Seconds of all processes together."""
    megabytes: float
    """The peak of the largest process."""


def hearings(about: str | None) -> list[tuple[str, list[str]]]:
    """The title and the options of each way of hearing that the command line asks to measure."""
    known = {"built-in": [], "accurate": ["--accurate"], "flat-start": ["--flat-start"]}
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("--only", choices=known, help="default: built-in and accurate")
    only = parser.parse_args().only
    return [(title, known[title]) for title in ([only] if only else ["built-in", "accurate"])]


def arctic(speaker: str = "slt") -> list[tuple[Path, str]]:
    """Each recording of a CMU ARCTIC speaker, with its text."""
    corpus = DATA / f"arctic_{speaker}"
    if not corpus.is_dir():
        sys.exit(f"this benchmark needs {corpus}")
    return [(corpus / "wav" / f"{p.id}.flac", p.text) for p in prompts.read(corpus / "utts.data")]


def scots(folder: Path) -> Path:
    """A corpus of the nine Scots of VCTK, on whom no model is trained."""
    for speaker in (DATA / "speakers").glob("scottish_*"):
        (folder / speaker.name).mkdir(parents=True)
        for path in speaker.iterdir():
            (folder / speaker.name / path.name).symlink_to(path)
    return folder


def linked_corpus(folder: Path, utterances: Sequence[tuple[Path, str]]) -> Path:
    """A corpus of links to these recordings, which may recur."""
    (folder / "wav").mkdir(parents=True)
    for number, (audio, _) in enumerate(utterances):
        (folder / "wav" / f"u{number:05}{audio.suffix}").symlink_to(audio)
    listed = [(f"u{number:05}", text) for number, (_, text) in enumerate(utterances)]
    write_text(folder / "utts.data", prompts.dumps(listed))
    return folder


def processor_time() -> float:
    """Seconds that this process has used, with those of its children that have ended."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(module: str, *arguments: object, codes: Sequence[int] = (0,)) -> Cost:
    """Run `python -m module` as a process of its own, which must exit with one of `codes`."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as process:
        said = process.stderr.read() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in codes:
        sys.exit(f"{' '.join(command)} failed:\n{said}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def relabel(corpus: Path, output: Path, accent: object, *options: object) -> Cost:
    return timed("voicekit", "relabel", corpus, "--accent", accent, "-o", output, *options)
