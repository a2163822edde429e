"""How `relabel`'s time and memory grow with the speech: `python -m benchmarks.scaling`.

With `--jobs 1` all work is in one process, so its peak is the whole run's.
"""

from collections.abc import Sequence
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import soundfile

from benchmarks.relabelling import THESIS_SIZE, arctic, hearings, linked_corpus, relabel
from voicekit.formats import tsv
from voicekit.output import write_text

HOUR = 1200
"""Utterances of ARCTIC slt."""


def one_recording(folder: Path, utterances: Sequence[tuple[Path, str]]) -> Path:
    write_text(folder / "long.txt", "\n".join(text for _, text in utterances))
    with soundfile.SoundFile(folder / "long.wav", "w", 16000, 1) as joined:
        for audio, _ in utterances:
            joined.write(soundfile.read(audio, dtype="int16")[0])
    return folder


def main() -> None:
    def speech(size: int) -> list[tuple[Path, str]]:
        return list(islice(cycle(arctic()), size))

    wanted = hearings(__doc__)
    with TemporaryDirectory() as name:
        work = Path(name)
        small = linked_corpus(work / "small", speech(THESIS_SIZE))
        large = linked_corpus(work / "large", speech(10 * THESIS_SIZE))
        relabel(small, work / "compiled", "gam")
        once, tenfold = (relabel(corpus, corpus / "out", "gam") for corpus in (small, large))
        print(f"{THESIS_SIZE} utterances: {once.seconds:.1f} s; ten times as many: ", end="")
        print(f"{tenfold.seconds:.1f} s, or {tenfold.seconds / once.seconds:.1f} times as long")
        for layout, make in (("in sentences", linked_corpus), ("in one recording", one_recording)):
            corpus = make(work / layout, speech(HOUR))
            for title, options in wanted:
                cost = relabel(corpus, work / title / layout, "gam", "--jobs", 1, *options)
                rows = tsv.read(work / title / layout / "utterances.tsv")
                minutes = sum(float(row["seconds"]) for row in rows) / 60
                good = sum(row["status"] == "ok" for row in rows)
                print(f"{title}, {minutes:.0f} minutes {layout}, --jobs 1: ", end="")
                print(f"{cost.megabytes:.0f} MB, {cost.seconds:.0f} s, {good} of {len(rows)} ok")


if __name__ == "__main__":
    main()
