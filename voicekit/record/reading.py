"""Faults of a take that aligning it shows: misread, or the wrong variant."""

import re
from collections.abc import Iterator, Mapping

from voicekit.accent import Lattice
from voicekit.labelled.aligner import Alignment
from voicekit.labels.label import between
from voicekit.labels.search import best_steps
from voicekit.record.prompts import Prompt

_SURE = 15.0
"""The margin by which another variant must fit better before the speaker is told."""
_REDUCTION = "do_reduction"


def reading_faults(
    prompt: Prompt, lattice: Lattice, found: Alignment, ipa: Mapping[str, str]
) -> list[str]:
    if found.doubt:
        return [f"Misread? {_where(found)} not sound like the prompt."]

    def sound(names: str) -> str:
        return f"[{''.join(ipa.get(name, name) for name in names.split())}]" if names else "nothing"

    return [
        f"Wrong variant? “{word}” has {sound(heard)} where {sound(wanted)} is wanted."
        for word, heard, wanted in dict.fromkeys(_wrong_variants(prompt, lattice, found))
    ]


def _where(found: Alignment) -> str:
    named = re.findall(r'"([^"]+)"', found.doubt)
    if not named and (times := re.search(r"from ([\d.]+) to ([\d.]+) s", found.doubt)):
        named = [w.name for w in between(found.words, float(times[1]), float(times[2])) if w.name]
    return f"The part at “{' '.join(named)}” does" if named else "This does"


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
    sure = {(s.word, s.rule, s.chosen) for s in found.sites if s.margin >= _SURE}
    for word, form, _ in map(lattice.nodes.__getitem__, found.path):
        for each in form.decisions:
            heard = each.outcomes[each.chosen]
            other = wanted.get((word.start, word.entry, each.rule, each.place), heard)
            is_sure = (word.text, each.rule, heard or "0") in sure
            if other != heard and is_sure and each.rule != _REDUCTION:
                yield word.text, heard, other
