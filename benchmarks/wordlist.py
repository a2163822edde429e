"""Size, coverage and speed of word-lists: python -m benchmarks.wordlist [ACCENT ...]"""

import sys
import tempfile
from pathlib import Path

from benchmarks.relabelling import arctic, timed
from benchmarks.script import diphones
from voicekit.accent import Transcriber, accent_codes
from voicekit.formats import tsv
from voicekit.wordlist import make_wordlist
from voicekit.wordlist.diphones import plain


def main() -> None:
    print("accent  diphones  prompts  compact  of ARCTIC (99.5%)    CPU s  times festlex (2)")
    for accent in sys.argv[1:] or accent_codes():
        with tempfile.TemporaryDirectory() as folder:
            peer = timed("voicekit", "festlex", "--accent", accent, "-o", folder).processor
            ours = timed("voicekit", "wordlist", "--accent", accent, "-o", folder).processor
            rows = tsv.read(Path(folder, "wordlist.tsv"))
        transcriber = Transcriber.load(accent)
        needed = {name for _, text in arctic() for name in diphones(transcriber, text)}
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
