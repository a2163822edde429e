"""A prompt for each diphone of an accent, after section 3 of Fitt and Isard (1999)."""

from collections import Counter
from collections.abc import Container, Iterable
from itertools import count
from typing import NamedTuple

from voicekit.accent import Accent, Transcriber
from voicekit.files import StrPath
from voicekit.wordlist.candidates import Candidate, Candidates, find_candidates
from voicekit.wordlist.compact import compacted
from voicekit.wordlist.pairs import find_pairs
from voicekit.wordlist.possible import Position, possible_diphones
from voicekit.wordlist.prompts import Prompt, Prompter


class Row(NamedTuple):
    id: str
    """The name of the prompt's recording. Several diphones may share a prompt."""
    diphone: str
    prompt: Prompt


class WordList(NamedTuple):
    """A row for each diphone to record."""

    accent: Accent
    rows: list[Row]
    missing: dict[str, Position]
    """Diphones that could occur, but that no word or pair of words holds."""
    plain_prompts: int
    """How many prompts the list has without `compact`."""
    recorded: int
    """How many diphones were left out because they are recorded already."""

    @property
    def prompts(self) -> dict[str, Prompt]:
        return {row.id: row.prompt for row in self.rows}


class SentenceList(WordList):
    """One whose prompts are sentences, as those of `make_script` are."""


class Recorded(NamedTuple):
    """What a corpus holds already."""

    diphones: Counter[str]
    """How many recordings hold each."""
    texts: set[str]
    ids: set[str]

    def new_prefix(self, prefix: str) -> str:
        """Further recordings must not take the names of earlier ones."""
        used = {name.rpartition("/")[2].rpartition("_")[0] for name in self.ids}
        further = (f"{prefix}_more{number if number > 1 else ''}" for number in count(1))
        return next(name for name in further if name not in used) if self.ids else prefix


def what_is_recorded(have: StrPath | None, prompter: Prompter) -> Recorded:
    if have is None:
        return Recorded(Counter(), set(), set())
    from voicekit.wordlist.recorded import read_recorded

    return read_recorded(have, prompter)


def missing_of(possible: dict[str, Position], covered: Container[str]) -> dict[str, Position]:
    ordered = sorted(possible.items(), key=lambda item: item[::-1])
    return {diphone: position for diphone, position in ordered if diphone not in covered}


def make_wordlist(
    transcriber: Transcriber, compact: bool = False, have: StrPath | None = None
) -> WordList:
    """The most frequent easy word for each diphone, or else a pair of words, or else a rarer word.

    `compact` takes fewer, fuller prompts. `have` is a corpus whose diphones are not needed.
    """
    prompter = Prompter(transcriber)
    recorded = what_is_recorded(have, prompter)
    candidates, possible = find_candidates(prompter), possible_diphones(transcriber)
    chosen = _choose(prompter, candidates, possible)
    needed = {name: prompt for name, prompt in chosen.items() if name not in recorded.diphones}
    final = compacted(needed, prompter, candidates.familiar) if compact else needed
    return WordList(
        transcriber.accent,
        _numbered(final, recorded.new_prefix(transcriber.accent.code)),
        missing_of(possible, {*chosen, *recorded.diphones}),
        len(set(needed.values())),
        len(chosen) - len(needed),
    )


def _choose(
    prompter: Prompter, candidates: Candidates, possible: dict[str, Position]
) -> dict[str, Prompt]:
    chosen: dict[str, Prompt] = {}

    def offer(diphone: str, text: str) -> None:
        if diphone not in chosen and (prompt := prompter.holding(text, diphone)):
            chosen[diphone] = prompt

    def offer_words(words: Iterable[Candidate], only: Container[str] | None = None) -> None:
        for word in words:
            for diphone in prompter.diphones.of_word(word.coded):
                if diphone not in chosen and (only is None or diphone in only):
                    offer(diphone, word.text)

    def offer_pairs(words: Iterable[Candidate]) -> None:
        for diphone, text in find_pairs(prompter, words):
            offer(diphone, text)

    def is_well_formed(word: Candidate) -> bool:
        return all(
            name in chosen or name in possible for name in prompter.diphones.of_word(word.coded)
        )

    easy = [word for word in candidates.familiar if word.is_easy]
    harder = [word for word in candidates.familiar if not word.is_easy]
    offer_words(easy)
    # Two sounds of one syllable are not quite the same where two words meet.
    offer_words(harder, {name for name, place in possible.items() if place == "within-syllable"})
    offer_pairs(easy)
    offer_words(word for word in candidates.rare if word.is_easy)
    # A word that ends as only a foreign one can would be asked for beside every other sound.
    pairable = list(filter(is_well_formed, harder))
    offer_words(harder)
    offer_pairs([*easy, *pairable])
    offer_words((word for word in candidates.rare if not word.is_easy), possible)
    return chosen


def _numbered(chosen: dict[str, Prompt], prefix: str) -> list[Row]:
    diphones: dict[Prompt, list[str]] = {}
    for diphone, prompt in chosen.items():
        diphones.setdefault(prompt, []).append(diphone)
    return [
        Row(f"{prefix}_{number:04}", diphone, prompt)
        for number, (prompt, names) in enumerate(diphones.items(), 1)
        for diphone in names
    ]
