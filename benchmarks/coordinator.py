"""The coordinating process's peak memory as the corpus grows: python -m benchmarks.coordinator

It takes one hour of ARCTIC and then the same several times over, or the sizes in utterances that
are given. Its peer is its own first run.
"""

import resource
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle, islice
from multiprocessing import get_context
from pathlib import Path

from benchmarks.relabelling import arctic, linked_corpus
from voicekit.relabel import Settings, relabel

SIZES = (1132, 4528)


def coordinate(corpus: Path) -> tuple[float, float]:
    """The hours of sound, and this process's peak in megabytes."""
    summary = relabel(corpus, Settings(accent="gam", jobs=2))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return summary.seconds / 3600, peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    peaks: list[float] = []
    for size in map(int, sys.argv[1:] or SIZES):
        with (
            tempfile.TemporaryDirectory() as folder,
            ProcessPoolExecutor(1, get_context("spawn")) as fresh,
        ):
            corpus = linked_corpus(Path(folder), list(islice(cycle(arctic()), size)))
            hours, peak = fresh.submit(coordinate, corpus).result()
        peaks.append(peak)
        ratio = f"{peak / peaks[0]:.2f} times the first"
        print(f"{size:6} utterances, {hours:4.1f} h: {peak:4.0f} MB, {ratio}", flush=True)


if __name__ == "__main__":
    main()
