"""The words that a speaker may be handed, the most suitable first."""

import re
from collections import Counter
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.files import read_lines
from voicekit.lexicon import Entry
from voicekit.lexicon.builtin import DATA
from voicekit.lexicon.entry import EXCEPTION, GUESS

FAMILIAR_WORDS = 30_000
"""A word less frequent than these is used only where no pair of familiar words will do."""

# The reasons to prefer another word, the mildest first.
CLEAN, NAME, REDUCIBLE, VARIABLE, AMBIGUOUS, UNLIKELY = range(6)

_PLAIN_WORD = re.compile(r"(?=.*[aeiouy])[a-z]{2,}")
_BRACKETED_OR_CAPITAL = re.compile(r"[\[A-Z]")
_ROOT = re.compile(r"\{(\w+)\}")


class Candidate(NamedTuple):
    flaw: int
    text: str
    entry: Entry
    coded: str
    """One of its forms when said alone."""


class Candidates(NamedTuple):
    familiar: list[Candidate]
    rare: list[Candidate]


def is_name(entry: Entry) -> bool:
    return entry.pos.startswith("NNP")


def find_candidates(transcriber: Transcriber) -> Candidates:
    unsuitable = {word for _, word in read_lines(DATA / "unsuitable.txt", ("#",))}
    entries = transcriber.lexicon.entries()
    counts = Counter(entry.word for entry in entries)
    # A word alone is read as its first strong entry, so no other can be asked for.
    first = {entry.word: entry for entry in reversed(entries) if not entry.is_weak}
    usable = [
        entry
        for word, entry in reversed(first.items())
        if _PLAIN_WORD.fullmatch(word)
        and word not in unsuitable
        and "abbreviation" not in entry.identifier
        and unsuitable.isdisjoint(_ROOT.findall(entry.morphemes))
    ]
    usable.sort(key=lambda entry: -entry.frequency)
    # Nobody could be expected to know a word that is too rare to have a frequency.
    usable[FAMILIAR_WORDS:] = [entry for entry in usable[FAMILIAR_WORDS:] if entry.frequency]
    found = Candidates([], [])
    for rank, (entry, forms) in enumerate(transcriber.pronounce(usable)):
        if counts[entry.word] > 1 or (entry.identifier and {EXCEPTION, GUESS} & {*entry.notes}):
            flaw = AMBIGUOUS
        elif len(forms) > 1:
            flaw = VARIABLE
        else:
            flaw = REDUCIBLE if _BRACKETED_OR_CAPITAL.search(entry.keys) else NAME * is_name(entry)
        text = entry.word.capitalize() if is_name(entry) else entry.word
        group = found.familiar if rank < FAMILIAR_WORDS else found.rare
        for number, (coded, _) in enumerate(forms):
            group.append(Candidate(UNLIKELY if number else flaw, text, entry, coded))
    for group in found:
        group.sort(key=lambda candidate: candidate.flaw)
    return found
