"""Faults of a take that aligning it shows: misread, or the wrong variant."""

import re
from collections.abc import Iterator, Mapping

from voicekit.accent import Lattice
from voicekit.labelled.aligner import Alignment
from voicekit.labels.search import best_steps
from voicekit.record.prompts import Prompt

_SURE = 0.9
"""The confidence with which another variant must be heard before the speaker is told."""
_FEW_WORDS, _FEW_WORDS_MISFIT = 4, 0.6
"""A model fitted to a few words bends to them, right or wrong, so their misfit must be lower."""
_REDUCTION = "do_reduction"


def is_short(prompt: Prompt) -> bool:
    return len(prompt.text.split()) <= _FEW_WORDS


def reading_faults(
    prompt: Prompt, lattice: Lattice, found: Alignment, ipa: Mapping[str, str]
) -> list[str]:
    if found.doubt or (is_short(prompt) and found.misfit > _FEW_WORDS_MISFIT):
        return [f"Misread? It does not sound like the prompt{_where(found)}."]

    def sound(names: str) -> str:
        return f"[{''.join(ipa.get(name, name) for name in names.split())}]" if names else "nothing"

    return [
        f"Wrong variant? “{word}” has {sound(heard)} where {sound(wanted)} is wanted."
        for word, heard, wanted in dict.fromkeys(_wrong_variants(prompt, lattice, found))
    ]


def _where(found: Alignment) -> str:
    place = re.search(r'(\w+) "([^"]+)"', found.doubt)
    return f", {place[1]} “{place[2]}”" if place else ""


def _wrong_variants(
    prompt: Prompt, lattice: Lattice, found: Alignment
) -> Iterator[tuple[str, str, str]]:
    """Each word with the form that was clearly heard in it, and the form that was asked for."""
    if not (prompt.variant and prompt.phones):
        return
    asked = (lattice.nodes[step.node] for step in best_steps(lattice, prompt.phones))
    wanted = {
        (word.start, word.entry, each.rule, each.place): each.outcomes[each.chosen]
        for word, form, _ in asked
        for each in form.decisions
    }
    sure = {(s.word, s.rule, s.chosen) for s in found.sites if s.confidence >= _SURE}
    for word, form, _ in map(lattice.nodes.__getitem__, found.path):
        for each in form.decisions:
            heard = each.outcomes[each.chosen]
            other = wanted.get((word.start, word.entry, each.rule, each.place), heard)
            is_sure = (word.text, each.rule, heard or "0") in sure
            if other != heard and is_sure and each.rule != _REDUCTION:
                yield word.text, heard, other
