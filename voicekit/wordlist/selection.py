"""A prompt for each diphone of an accent, after section 3 of Fitt and Isard (1999)."""

from collections.abc import Iterable
from typing import NamedTuple

from voicekit.accent import Accent, Transcriber
from voicekit.files import StrPath
from voicekit.wordlist.candidates import Candidate, find_candidates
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


def make_wordlist(
    transcriber: Transcriber, compact: bool = False, have: StrPath | None = None
) -> WordList:
    """The most frequent suitable word for each diphone, or else a pair of words.

    `compact` takes fewer, fuller prompts. `have` is a corpus whose diphones are not needed.
    """
    prompter, recorded = Prompter(transcriber), set()
    if have is not None:
        from voicekit.wordlist.recorded import recorded_diphones

        recorded = recorded_diphones(have, prompter)
    candidates = find_candidates(transcriber)
    chosen: dict[str, Prompt] = {}

    def offer(diphone: str, text: str) -> None:
        if diphone not in chosen and (prompt := prompter.holding(text, diphone)):
            chosen[diphone] = prompt

    def offer_words(words: Iterable[Candidate]) -> None:
        for word in words:
            for diphone in prompter.diphones.of_word(word.coded):
                if diphone not in chosen:
                    offer(diphone, word.text)

    offer_words(candidates.familiar)
    for diphone, text in find_pairs(prompter, candidates):
        offer(diphone, text)
    offer_words(candidates.rare)

    covered = chosen.keys() | recorded
    missing = {d: place for d, place in possible_diphones(transcriber).items() if d not in covered}
    needed = {diphone: prompt for diphone, prompt in chosen.items() if diphone not in recorded}
    final = compacted(needed, prompter, candidates.familiar) if compact else needed
    # Further recordings must not take the names of those that were made from the whole list.
    rows = _numbered(final, transcriber.accent.code + ("_more" if have is not None else ""))
    return WordList(
        transcriber.accent,
        rows,
        dict(sorted(missing.items(), key=lambda item: item[::-1])),
        len(set(needed.values())),
        len(chosen) - len(needed),
    )


def _numbered(chosen: dict[str, Prompt], prefix: str) -> list[Row]:
    diphones: dict[Prompt, list[str]] = {}
    for diphone, prompt in chosen.items():
        diphones.setdefault(prompt, []).append(diphone)
    return [
        Row(f"{prefix}_{number:04}", diphone, prompt)
        for number, (prompt, names) in enumerate(diphones.items(), 1)
        for diphone in names
    ]
