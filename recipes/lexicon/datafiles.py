"""The recipe's own data: model-labelled words, lists and tables."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from recipes.lexicon.forms import LABELLED, Form, Morph, parse_segments

DATA = Path(__file__).with_name("data")


def rows(name: str) -> list[str]:
    """A file's lines, less comments. An indented line continues the one above."""
    text = (DATA / name).read_text("utf-8").replace("\n ", " ")
    return [line for line in text.splitlines() if line and not line.startswith("#")]


def lists(name: str) -> Iterator[tuple[str, list[str]]]:
    """Lines of `heading: word word ...`."""
    for row in rows(name):
        heading, _, words = row.partition(":")
        yield heading.strip(), words.split()


def word_lists(name: str) -> dict[str, set[str]]:
    found = defaultdict(set)
    for heading, words in lists(name):
        found[heading].update(words)
    return found


def warn_idle(what: str, items: list[str]) -> None:
    if items:
        print(f"{what} that change nothing: {', '.join(items)}", file=sys.stderr)


def parse_morphs(word: str, keys: str) -> tuple[Morph, ...]:
    """Read a word and its keysymbols, both divided alike by `prefix<`, `root+root` or `>suffix`."""
    marks = ["+", *re.findall("[<+>]", word), "+"]
    parts = zip(re.split("[<+>]", word), re.split(" [<+>] ", keys), strict=True)
    morphs = []
    for index, (spelling, part) in enumerate(parts):
        kind: Literal["prefix", "root", "suffix"] = "root"
        if marks[index] == ">" or marks[index + 1] == "<":
            kind = "suffix" if marks[index] == ">" else "prefix"
        segments = parse_segments(part.removesuffix(" $"))
        morphs.append(Morph(kind, spelling.strip("-"), segments, part.endswith(" $")))
    return tuple(morphs)


def read_labelled() -> dict[str, list[Form]]:
    """The entries in data/words/, whose format data/words/corrections.txt describes."""
    words: dict[str, list[Form]] = {}
    for path in sorted((DATA / "words").glob("*.txt")):
        found = defaultdict(list)
        for row in rows(f"words/{path.name}"):
            entry, _, note = row.partition(";")
            spellings, tags, keys = entry.strip().split(maxsplit=2)
            for word in spellings.split(","):
                morphs = parse_morphs(word, keys)
                given = () if tags == "-" else tuple(tags.split("/"))
                found[re.sub("[<+>]", "", word)].append(Form(morphs, given, LABELLED, note.strip()))
        if twice := found.keys() & words.keys():
            raise ValueError(f"{path.name} repeats words of another file: {sorted(twice)}")
        words |= found
    return words
