"""How often context picks the right homograph: `python -m benchmarks.homographs [--errors]`.

The baseline always takes the lexicon's first entry. A choice is right if it has the marked tag.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from voicekit.files import read_lines
from voicekit.lexicon import Entry, Lexicon
from voicekit.text import read_aloud

SENTENCES = Path(__file__).with_suffix(".tsv")
MARK = re.compile(r"\[(\w+)/(\w+)\]")


def has_tag(entry: Entry, tag: str) -> bool:
    return tag in entry.tags or (tag == "VBP" and "VB" in entry.tags)


def main() -> None:
    lexicon = Lexicon.load()
    counts: dict[str, Counter[str]] = {}
    for _, line in read_lines(SENTENCES, ("#",)):
        part, marked = line.split("\t")
        tokens = {token.start: token for token in read_aloud(MARK.sub(r"\1", marked), lexicon)}
        for mark in MARK.finditer(marked):
            start, tag = len(MARK.sub(r"\1", marked[: mark.start()])), mark[2]
            chosen = tokens[start].readings[0].words[0].pronunciations[0][0]
            right, first = has_tag(chosen, tag), has_tag(lexicon.lookup(mark[1])[0], tag)
            counts.setdefault(part, Counter()).update(all=1, right=right, first=first)
            if not right and part == "tuning" and "--errors" in sys.argv:
                print(f"{marked}\t{chosen}")
    for part, count in counts.items():
        right_share, first_share = count["right"] / count["all"], count["first"] / count["all"]
        print(f"{part}: {right_share:.1%} of {count['all']} right; first entry {first_share:.1%}")


if __name__ == "__main__":
    main()
