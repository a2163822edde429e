"""`script` against sentences drawn at random: python -m benchmarks.script [ACCENT ...]"""

import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import mean

import soundfile

from benchmarks.relabelling import arctic
from voicekit.accent import Transcriber
from voicekit.wordlist import make_script
from voicekit.wordlist.script import estimated_seconds

DRAWS = 20


def diphones(transcriber: Transcriber, text: str) -> set[str]:
    """Plain pairs of phones, with a silence at each pause and at both ends."""
    nodes = transcriber.transcribe(text).nodes
    phones = ["#", *(segment.name for node in nodes for segment in node.form.segments), "#"]
    return {f"{a}-{b}" for a, b in pairwise(phones)}


def main() -> None:
    texts = [text for _, text in arctic()]
    print("accent  random half: diphones  words  script: words  share (40%)  minutes", end="")
    print("  all: diphones  minutes  times transcribing")
    for accent in sys.argv[1:] or ["rpx", "gam", "gla"]:
        transcriber, start = Transcriber.load(accent), time.process_time()
        held = {text: diphones(transcriber, text) for text in texts}
        peer = time.process_time() - start
        halves = [Random(seed).sample(texts, len(texts) // 2) for seed in range(DRAWS)]
        wanted = mean(len(set().union(*map(held.__getitem__, half))) for half in halves)
        words = mean(len(" ".join(half).split()) for half in halves)

        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "text.txt")).write_text("\n".join(texts), "utf-8")
            transcriber, start = Transcriber.load(accent), time.process_time()
            script = make_script(transcriber, [path])
            ours = time.process_time() - start
        # The script is read from the top until it has as many diphones as the random half.
        covered: set[str] = set()
        used, seconds = 0, 0.0
        for prompt in script.wordlist.prompts.values():
            if len(covered) < wanted:
                used += len(prompt.text.split())
                seconds += estimated_seconds(transcriber.transcribe(prompt.text))
            covered |= diphones(transcriber, prompt.text)
        share = f"{used / words:.1%}" if len(covered) >= wanted else "never"
        print(
            f"{accent:<6}{wanted:>23.0f}{words:>7.0f}{used:>15}{share:>13}{seconds / 60:>9.1f}"
            f"{len(covered):>15}{script.minutes:>9.1f}{ours / peer:>20.1f}",
            flush=True,
        )
    transcriber = Transcriber.load("gam")
    for speaker in ("slt", "bdl"):
        takes = arctic(speaker)
        real = sum(soundfile.info(path).duration for path, _ in takes)
        guess = sum(estimated_seconds(transcriber.transcribe(text)) for _, text in takes)
        print(f"{speaker}: {real / 60:.1f} minutes recorded, {guess / 60:.1f} estimated")


if __name__ == "__main__":
    main()
