"""`relabel` against HTK on the Multisyn schedule: `python -m benchmarks.speed`, with HTK on PATH.

Each is a whole process that labels the first 283 utterances of ARCTIC slt into an empty folder.
viter is a second peer, if it is installed.
"""

import argparse
import compileall
import os
import shutil
import sys
from math import nan
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import viter
from benchmarks.relabelling import ROOT, THESIS_SIZE, Cost, arctic, linked_corpus, relabel, timed

REPEATS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without-htk", action="store_true", help="time voicekit alone")
    has_peer = not parser.parse_args().without_htk
    if has_peer and not shutil.which("HERest"):
        sys.exit("HTK is not on PATH; add it, or give --without-htk")
    compileall.compile_dir(ROOT / "voicekit", quiet=1)  # as installing does
    with TemporaryDirectory() as name:
        work = Path(name)
        corpus = linked_corpus(work / "corpus", arctic()[:THESIS_SIZE])
        # The first run after installing compiles the kernels. The later ones load them.
        os.environ["NUMBA_CACHE_DIR"] = str(work / "kernels")
        costs = {"first run after installing": relabel(corpus, work / "first", "gam")}

        def median(title: str, accent: str, *options: str) -> None:
            runs = [relabel(corpus, work / f"{title}{n}", accent, *options) for n in range(REPEATS)]
            costs[title] = sorted(runs)[REPEATS // 2]

        median("gam", "gam")
        median("gla, the default accent", "gla")
        median("gam --flat-start", "gam", "--flat-start")
        median("gam --jobs 1", "gam", "--jobs", "1")
        costs["gam --accurate"] = relabel(corpus, work / "accurate", "gam", "--accurate")
        if viter.is_installed():
            costs["viter"] = Cost(viter.label(corpus, work / "viter"), nan, nan)
        peer: Cost | None = None
        if has_peer:
            peer = timed("recipes.htk", corpus, work / "htk", "--accent", "gam", "--multisyn-only")
            costs["HTK, Multisyn schedule"] = peer
    print(f"{os.cpu_count()} cores; the median of {REPEATS} runs where there are several")
    for title, cost in costs.items():
        ratio = f"{peer.seconds / cost.seconds:5.1f} times as fast as HTK" if peer else ""
        print(f"{title:28}{cost.seconds:6.1f} s ({cost.processor:5.1f} s of processor) {ratio}")


if __name__ == "__main__":
    main()
