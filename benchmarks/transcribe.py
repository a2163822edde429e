"""How fast `transcribe` starts, and how it grows: python -m benchmarks.transcribe"""

import os
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from statistics import median

from benchmarks.relabelling import processor_time
from voicekit.accent import Transcriber, load_accent

SENTENCE = "her brother thought that the wee butter dish was out there near our house"
# Ten sentences with few words in common, so that the long one gains little from remembered words.
LONG = f"""{SENTENCE}
where did father put three letters after writing about forty little matters last year
nothing better ever turned round without other workers starting down towards that dirty water
every mother sat right here waiting for thirty short hours before getting another bottle
what sort of weather brought their smart daughter north through rather wet winter nights
four birds were eating bitter fruit while certain farmers shouted at both poor cattle
something rotten hit your sister hard when she tried cutting thick rope with it
all those girls from town might gather round later or go off south together
either doctor could foot part of the rent but neither wanted more thanks now
rare white heather grew over each quiet corner beyond Arthur's great grey stone tower"""


def medians(rounds: int, *jobs: Callable[[], object]) -> list[float]:
    """Of processor time. The jobs take turns, so that a busy moment slows them alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for job, taken in zip(jobs, times, strict=True):
            start = processor_time()
            job()
            taken.append(processor_time() - start)
    return [median(taken) for taken in times]


def python(*arguments: str) -> Callable[[], object]:
    return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)


def main() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would add to the peer's time
    transcribe = partial(python, "-m", "voicekit", "transcribe", "--accent")
    numpy, *ours = medians(
        21, python("-c", "import numpy"), transcribe("rpx", SENTENCE), transcribe("gla", SENTENCE)
    )
    print(f"import numpy: {numpy:.3f} s (target: at most 3 times that)")
    for accent, seconds in zip(("rpx", "gla"), ours, strict=True):
        print(f"transcribe --accent {accent}: {seconds:.3f} s, {seconds / numpy:.1f} times")

    texts = SENTENCE, " ".join(LONG.split())
    print(f"10 best of {len(texts[1].split())} words against {len(texts[0].split())} (target: 10)")
    short, long = medians(7, *(transcribe("gla", "--variants", "10", text) for text in texts))
    print(f"whole process: {long:.3f} s against {short:.3f} s, {long / short:.1f} times")
    gla = load_accent("gla")
    short, long = medians(
        21, *(partial(lambda text: Transcriber(gla).lattice(text).best(10), t) for t in texts)
    )
    print(f"within Python: {long:.4f} s against {short:.4f} s, {long / short:.1f} times")
    few, many = (len(Transcriber(gla).lattice(text).nodes) for text in texts)
    print(f"nodes of the lattice: {many} against {few}, {many / few:.1f} times")


if __name__ == "__main__":
    main()
