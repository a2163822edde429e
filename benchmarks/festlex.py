"""`festlex` as a whole process, against espeak-ng: python -m benchmarks.festlex [ACCENT ...]"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.relabelling import processor_time, timed
from voicekit.lexicon import Lexicon

PEER_WORDS = 8000


def espeak(words: list[str]) -> float:
    """Words in a second of processor time, for the words as one text, its fastest way."""
    command = ["espeak-ng", "-q", "-x", "--stdin", "-v", "en-gb-x-rp"]
    start = processor_time()
    subprocess.run(command, input="\n".join(words), text=True, capture_output=True, check=True)
    return len(words) / (processor_time() - start)


def main() -> None:
    if not shutil.which("espeak-ng"):
        sys.exit("this benchmark needs espeak-ng")
    words = [entry.word for entry in Lexicon.load().entries()]
    peer = espeak(words[:: len(words) // PEER_WORDS])
    print(f"espeak-ng: {peer:,.0f} words a second of processor time")
    print(f"festlex on {len(words):,} entries (targets: 15 times, 1024 MB)")
    for accent in sys.argv[1:] or ("rpx", "edi", "gam", "gla"):
        with tempfile.TemporaryDirectory() as folder:
            cost = timed("voicekit", "festlex", "--accent", accent, "-o", folder)
            written = Path(folder, f"{accent}.out").read_bytes().count(b"\n") - 2
        print(
            f"{accent}: {written:,} written in {cost.processor:.1f} s and {cost.megabytes:.0f} MB:"
            f" {written / cost.processor / peer:.1f} times"
            f" ({len(words) / cost.processor / peer:.1f} not counting variants)"
        )


if __name__ == "__main__":
    main()
