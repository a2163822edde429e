"""Accounting for files that have no partner, and keeping ids apart."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from voicekit.corpus import transcript
from voicekit.corpus.listing import NO_RECORDING, NO_TRANSCRIPT
from voicekit.corpus.utterance import Utterance
from voicekit.corpus.walk import AUDIO_SUFFIXES
from voicekit.output.names import is_safe

_MOST_COMPARISONS = 40_000


def _folded(name: str) -> str:
    """A name without what people overlook: its folder, case, spaces and a second suffix."""
    last = Path(name.casefold())
    known = last.suffix in AUDIO_SUFFIXES + transcript.SUFFIXES
    return re.sub(r"[\W_]+", "", last.stem if known else last.name)


def with_near_matches(utterances: list[Utterance], lists: set[Path]) -> Iterator[Utterance]:
    """Name the file that lacks a partner, and the partnerless file that was probably meant."""
    lonely: dict[str, dict[str, dict[str, Utterance]]] = {NO_RECORDING: {}, NO_TRANSCRIPT: {}}
    for utterance in utterances:
        if utterance.problem in lonely:
            by_speaker = lonely[utterance.problem].setdefault(_folded(utterance.id), {})
            by_speaker.setdefault(utterance.speaker, utterance)
    few = len(lonely[NO_RECORDING]) * len(lonely[NO_TRANSCRIPT]) <= _MOST_COMPARISONS

    def shown(utterance: Utterance) -> str:
        file = utterance.audio or utterance.transcript or Path()
        return f"'{utterance.id}' in {file}" if file in lists else f"'{file}'"

    for utterance in utterances:
        if utterance.problem not in lonely:
            yield utterance
            continue
        others = lonely[NO_TRANSCRIPT if utterance.problem == NO_RECORDING else NO_RECORDING]
        key = _folded(utterance.id)
        if key not in others and few:
            key = next(iter(get_close_matches(key, others, 1, cutoff=0.85)), key)
        problem = f"{shown(utterance)} {utterance.problem}"
        if near := others.get(key):
            best = near.get(utterance.speaker) or next(iter(near.values()))
            problem += f"; did you mean {shown(best)}? Folders and names must match exactly"
        yield utterance._replace(problem=problem)


def distinct(utterances: Iterable[Utterance]) -> Iterator[Utterance]:
    """Keep ids apart, and refuse those that cannot name a file."""
    taken: set[str] = set()
    counts: dict[str, int] = {}
    for utterance in sorted(utterances, key=lambda utterance: bool(utterance.problem)):
        name = utterance.id
        if not is_safe(name):
            cause = "is too long, starts with a dot or leads out of the folder; rename it"
            utterance = utterance._replace(problem=f"the id '{name}' {cause}")
        while name in taken:
            counts[utterance.id] = counts.get(utterance.id, 1) + 1
            name = f"{utterance.id} ({counts[utterance.id]})"
        taken.add(name)
        yield utterance if name == utterance.id else utterance._replace(id=name)
