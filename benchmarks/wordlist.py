"""Size, coverage and speed of word-lists: python -m benchmarks.wordlist [ACCENT ...]"""

import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from benchmarks.relabelling import arctic, timed
from voicekit.accent import Transcriber, accent_codes
from voicekit.formats import tsv
from voicekit.wordlist import make_wordlist
from voicekit.wordlist.diphones import plain


def arctic_diphones(transcriber: Transcriber) -> set[str]:
    """With a silence at each pause, and at the ends of each sentence."""
    found = set()
    for _, text in arctic():
        nodes = transcriber.transcribe(text).nodes
        phones = ["#", *(segment.name for node in nodes for segment in node.form.segments), "#"]
        found |= {f"{a}-{b}" for a, b in pairwise(phones)}
    return found


def main() -> None:
    print("accent  diphones  prompts  compact  of ARCTIC (99.5%)  seconds  times festlex (2)")
    for accent in sys.argv[1:] or accent_codes():
        with tempfile.TemporaryDirectory() as folder:
            peer = timed("voicekit", "festlex", "--accent", accent, "-o", folder).seconds
            ours = timed("voicekit", "wordlist", "--accent", accent, "-o", folder).seconds
            rows = tsv.read(Path(folder, "wordlist.tsv"))
        transcriber = Transcriber.load(accent)
        needed = arctic_diphones(transcriber)
        lacking = needed - {plain(row["diphone"]) for row in rows}
        compact = make_wordlist(transcriber, compact=True)
        print(
            f"{accent:<6}{len(rows):>10}{compact.plain_prompts:>9}{len(compact.prompts):>9}"
            f"{1 - len(lacking) / len(needed):>19.2%}{ours:>9.1f}{ours / peer:>19.2f}",
            *sorted(lacking),
            flush=True,
        )


if __name__ == "__main__":
    main()
