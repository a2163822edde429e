"""Boundaries against TIMIT's human-placed labels: `python -m benchmarks.boundaries`.

The scorer is ../shared/checks/boundaries.py. viter is run if it is installed; the other peers'
figures are from ../shared/data/README.md.
"""

import runpy
import shutil
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import viter
from benchmarks.relabelling import DATA, SHARED
from voicekit.relabel import Settings, relabel

TIMIT, LABELS = DATA / "timit", DATA / "timit_labels"
WAYS = {
    "default": Settings(),
    "--accurate": Settings(accurate=True),
    "--flat-start": Settings(flat_start=True),
}
PEERS = {
    "HTK, Multisyn schedule": "49.9% within 10 ms, 71.2% within 20 ms; mean 23.0 ms",
    "HTK at its best": "50.2% within 10 ms, 77.9% within 20 ms; mean 15.4 ms",
    "pocketsphinx 5.1.1": "49.8% within 10 ms, 75.7% within 20 ms; mean 14.8 ms",
}


def labels_of(speakers: Iterable[str], folder: Path) -> Path:
    for speaker in speakers:
        shutil.copytree(LABELS / speaker, folder / speaker, copy_function=shutil.copyfile)
    return folder


def main() -> None:
    if not LABELS.is_dir():
        sys.exit(f"this benchmark needs {LABELS}")
    score = runpy.run_path(str(SHARED / "checks" / "boundaries.py"))["score"]
    speakers = sorted(path.name for path in LABELS.iterdir() if path.is_dir())
    for peer, figures in PEERS.items():
        print(f"{peer:28}{figures}")
    with TemporaryDirectory() as name:
        work = Path(name)
        if viter.is_installed():
            viter.label(TIMIT, work / "viter")
            print(f"{'viter':28}{score(LABELS, work / 'viter' / 'lab')}", flush=True)
        for title, settings in WAYS.items():
            relabel(TIMIT, replace(settings, accent="gam", output=work / "all"))
            print(f"{title:28}{score(LABELS, work / 'all' / 'lab')}", flush=True)

        halves = labels_of(speakers[:4], work / "first"), labels_of(speakers[4:], work / "second")
        for given, other in (halves, halves[::-1]):
            relabel(TIMIT, Settings(accent="gam", output=work / "all", hand_labels=given))
            title = f"--hand-labels, {given.name} half"
            print(f"{title:28}{score(other, work / 'all' / 'lab')}", flush=True)

        for speaker in speakers:
            relabel(TIMIT / speaker, Settings(accent="gam", output=work / speaker))
            shutil.copytree(work / speaker / "lab", work / "alone" / speaker)
        print(f"{'each speaker alone':28}{score(LABELS, work / 'alone')}")
        shares = [score(LABELS / s, work / "alone" / s).within(20) for s in speakers]
        print(f"{'':28}from {min(shares):.1f}% to {max(shares):.1f}% within 20 ms")


if __name__ == "__main__":
    main()
