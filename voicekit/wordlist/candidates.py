"""The words that a speaker may be handed, the most suitable first."""

import re
from collections import Counter
from typing import NamedTuple

from voicekit.lexicon import Entry
from voicekit.lexicon.entry import EXCEPTION, GUESS
from voicekit.wordlist.familiarity import COMMON_WORDS, FAMILIAR_WORDS, KNOWN_WORDS, is_name
from voicekit.wordlist.prompts import Prompter

# The reasons to prefer another word, the mildest first.
CLEAN, NAME, REDUCIBLE, VARIABLE, AMBIGUOUS, UNLIKELY = range(6)

_PLAIN_WORD = re.compile(r"(?=.*[aeiouy])[a-z]{2,}")
_BRACKETED_OR_CAPITAL = re.compile(r"[\[A-Z]")


class Candidate(NamedTuple):
    flaw: int
    text: str
    entry: Entry
    coded: str
    """One of its forms when said alone."""
    is_easy: bool
    is_common: bool


class Candidates(NamedTuple):
    familiar: list[Candidate]
    rare: list[Candidate]


def find_candidates(prompter: Prompter) -> Candidates:
    transcriber, entries, familiarity = prompter.transcriber, prompter.entries, prompter.familiarity
    counts = Counter(entry.word for entry in entries)
    # A word alone is read as its first strong entry, so no other can be asked for.
    first = {entry.word: entry for entry in reversed(entries) if not entry.is_weak}
    usable = [
        entry
        for word, entry in reversed(first.items())
        if _PLAIN_WORD.fullmatch(word)
        and "abbreviation" not in entry.identifier
        and not familiarity.is_offensive(entry)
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
        is_easy = familiarity.is_easy(entry)
        if rank >= KNOWN_WORDS and not is_easy:
            continue
        group = found.familiar if rank < FAMILIAR_WORDS else found.rare
        for number, (coded, _) in enumerate(forms):
            group.append(
                Candidate(
                    UNLIKELY if number else flaw, text, entry, coded, is_easy, rank < COMMON_WORDS
                )
            )
    for group in found:
        group.sort(key=lambda candidate: (not candidate.is_easy, candidate.flaw))
    return found
