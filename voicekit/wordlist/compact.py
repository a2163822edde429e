"""Covering the same diphones with fewer prompts."""

import heapq
from collections import Counter
from collections.abc import Callable, Hashable, Iterable

from voicekit.wordlist.candidates import VARIABLE, Candidate
from voicekit.wordlist.pairs import beginning, can_pair, ending
from voicekit.wordlist.prompts import Prompt, Prompter

COMPACT_WORDS = 12_000
"""Long words hold the most diphones but are seldom easy, so only so many are drawn on."""


class _Pool:
    """Words, by how many wanted diphones each holds. That only falls, so it is counted lazily."""

    def __init__(self, words: Iterable[tuple[str, frozenset[str]]]) -> None:
        self._heap = [(-len(held), rank, text, held) for rank, (text, held) in enumerate(words)]
        heapq.heapify(self._heap)

    def best(self, wanted: set[str]) -> tuple[str, set[str]]:
        while self._heap:
            promised, rank, text, held = self._heap[0]
            if len(gain := wanted & held) == -promised:
                return text, gain
            heapq.heapreplace(self._heap, (-len(gain), rank, text, held))
        return "", set()


def compacted(
    plain: dict[str, Prompt], prompter: Prompter, familiar: list[Candidate]
) -> dict[str, Prompt]:
    """A greedy set cover. Each pair is needed anyway, so its two words are put to work first."""
    usable = [
        candidate for candidate in familiar if candidate.flaw <= VARIABLE and candidate.is_easy
    ]
    usable = sorted(usable, key=lambda candidate: -candidate.entry.frequency)[:COMPACT_WORDS]
    usable.sort(key=lambda candidate: candidate.flaw)
    held = {candidate.text: prompter.diphones.of_word(candidate.coded) for candidate in usable}
    by_text = {candidate.text: candidate for candidate in reversed(familiar)}

    def pools(kind: Callable[[Candidate], Hashable], part: slice) -> dict[Hashable, _Pool]:
        groups: dict[Hashable, list[tuple[str, frozenset[str]]]] = {}
        for word in filter(can_pair, usable):
            groups.setdefault(kind(word), []).append((word.text, frozenset(held[word.text][part])))
        return {key: _Pool(words) for key, words in groups.items()}

    def last_sound(candidate: Candidate) -> Hashable:
        return held.get(candidate.text, [""])[-1], ending(candidate)[1]

    firsts, seconds = pools(last_sound, slice(-1)), pools(beginning, slice(1, None))
    wanted, chosen = set(plain), []

    def take(prompt: Prompt) -> None:
        chosen.append(prompt)
        wanted.difference_update(prompt.diphones)

    for diphone, prompt in plain.items():
        if " " in prompt.text and diphone in wanted:
            first, second = (by_text[text] for text in prompt.text.split())
            a, gain = firsts.get(last_sound(first), _Pool([])).best(wanted)
            b, _ = seconds.get(beginning(second), _Pool([])).best(wanted - gain)
            take(prompter.holding(f"{a or first.text} {b or second.text}", diphone) or prompt)
    words = _Pool((text, frozenset(names)) for text, names in held.items())
    while gain := (best := words.best(wanted))[1]:
        take(prompter.holding(best[0], min(gain)) or plain[min(gain)])
    for diphone, prompt in plain.items():
        if diphone in wanted:
            take(prompt)

    # A prompt taken early may have been overtaken by later ones.
    counts = Counter(name for prompt in chosen for name in prompt.diphones)
    kept = []
    for prompt in reversed(chosen):
        if all(counts[name] > 1 for name in prompt.diphones if name in plain):
            counts.subtract(prompt.diphones)
        else:
            kept.append(prompt)
    return {name: prompt for prompt in kept for name in sorted(prompt.diphones) if name in plain}
