"""`festlex` as a whole process, against espeak-ng: python -m benchmarks.festlex [ACCENT ...]"""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.relabelling import timed
from voicekit.lexicon import Lexicon

PEER_WORDS = 8000


def espeak(words: list[str]) -> tuple[float, float]:
    """Seconds on the clock and of the processor, for the words as one text, its fastest way."""
    command = ["espeak-ng", "-q", "-x", "--stdin", "-v", "en-gb-x-rp"]
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, input="\n".join(words), text=True, capture_output=True, check=True)
    seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    return seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    if not shutil.which("espeak-ng"):
        sys.exit("this benchmark needs espeak-ng")
    words = [entry.word for entry in Lexicon.load().entries()]
    sample = words[:: len(words) // PEER_WORDS]
    clock, processor = (len(sample) / seconds for seconds in espeak(sample))
    print(f"espeak-ng: {clock:,.0f} words a second")
    print(f"festlex on {len(words):,} entries (targets: 15 times, 1024 MB)")
    for accent in sys.argv[1:] or ("rpx", "edi", "gam", "gla"):
        with tempfile.TemporaryDirectory() as folder:
            cost = timed("voicekit", "festlex", "--accent", accent, "-o", folder)
            written = Path(folder, f"{accent}.out").read_bytes().count(b"\n") - 2
        rate = written / cost.seconds
        print(
            f"{accent}: {written:,} written in {cost.seconds:.1f} s and {cost.megabytes:.0f} MB:"
            f" {rate / clock:.1f} times ({written / cost.processor / processor:.1f} by processor"
            f" time; {len(words) / cost.seconds / clock:.1f} not counting variants)"
        )


if __name__ == "__main__":
    main()
