"""Words that the lexicon lacks, listed so that the user can correct them and pass them back."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from voicekit.lexicon import Entry
from voicekit.output import OutputFolder
from voicekit.relabel import addenda

_HEADER = """\
# These words are not in the lexicon, so their pronunciations are guesses.
# Correct the keysymbols, then give this file to `voicekit relabel` with --addenda.
# word:identifier:part of speech: keysymbols :morphemes:frequency
"""


class Guess(NamedTuple):
    entry: Entry
    utterances: int
    first: str
    """The id of one that has it."""


def collect(found: Iterable[tuple[str, Iterable[Entry]]]) -> list[Guess]:
    """From each id's guessed entries; the commonest first."""
    counts: Counter[str] = Counter()
    first: dict[str, tuple[Entry, str]] = {}
    for name, entries in found:
        for entry in entries:
            counts[entry.word] += 1
            first.setdefault(entry.word, (entry, name))
    ordered = sorted(counts, key=lambda word: (-counts[word], word))
    return [Guess(first[word][0], counts[word], first[word][1]) for word in ordered]


def write(guesses: list[Guess], folder: OutputFolder) -> str | None:
    """Give the name written, if there are any."""
    # Without the mark of a guess, an entry that is passed back counts as settled.
    lines = "".join(f"{guess.entry._replace(identifier='')}\n" for guess in guesses)
    return addenda.write(folder, "guessed", _HEADER + lines) if guesses else None
