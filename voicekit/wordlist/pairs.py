"""Pairs of words for the diphones that only arise where two words meet."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from voicekit.accent import Form
from voicekit.accent.derivation import Needs
from voicekit.wordlist.candidates import UNLIKELY, Candidate
from voicekit.wordlist.prompts import Prompter

T = TypeVar("T")


class Edge(NamedTuple):
    """All that matters about a form at the place where it meets another word."""

    phone: str
    needs: Needs
    meets: int


def ending(candidate: Candidate) -> tuple[str, str, bool]:
    """Words with one ending are treated alike by the cross-word rules."""
    symbols = candidate.entry.keys.strip("{}<>$ ").split()
    return candidate.coded.strip("{}<>$")[-2:], symbols[-1], "*" in symbols[-3:]


def beginning(candidate: Candidate) -> Hashable:
    symbols = candidate.entry.keys.strip("{}<> ").split()
    return candidate.coded.lstrip("{<*~-")[:1], *symbols[: 2 if symbols[0] in "*~-" else 1]


def can_pair(candidate: Candidate) -> bool:
    """A name or an exclamation may begin or end as no other word does."""
    return candidate.flaw != UNLIKELY and not candidate.entry.pos.startswith(("NNP", "UH", "FW"))


def _awkwardness(candidate: Candidate) -> tuple[bool, bool, bool, int]:
    """A speaker would weaken a function word in a pair, so nouns and adjectives come first."""
    is_noun = candidate.entry.pos.startswith(("NN", "JJ"))
    return not candidate.is_easy, not candidate.is_common, not is_noun, candidate.flaw


def find_pairs(prompter: Prompter, usable: Iterable[Candidate]) -> Iterator[tuple[str, str]]:
    """Diphones, each with a pair of words that should hold it; the most suitable pairs first."""
    deriver, diphones = prompter.transcriber.deriver, prompter.diphones
    words = sorted(filter(can_pair, usable), key=_awkwardness)

    def forms(kind: Callable[[Candidate], Hashable]) -> Iterable[tuple[Candidate, Form]]:
        for word in _first_of_each(words, kind):
            found = deriver.forms(word.entry.keys, word.entry.word)
            for form in sorted(found, key=lambda form: -form.probability):
                if form.segments:
                    yield word, form

    firsts = [(word, form) for word, form in forms(ending) if form.can_follow(deriver.pause)]
    seconds = [(word, form) for word, form in forms(beginning) if deriver.pause.can_follow(form)]
    ends = _first_of_each(firsts, lambda w: Edge(w[1].segments[-1].name, w[1].right, w[1].meets))
    starts = _first_of_each(seconds, lambda w: Edge(w[1].segments[0].name, w[1].left, w[1].meets))

    joins = [(a, b) for a in ends for b in starts if b[1].can_follow(a[1]) and a[0] is not b[0]]
    joins.sort(key=lambda join: max(_awkwardness(word) for word, _ in join))
    for (first, form), (second, following) in joins:
        yield (
            f"{form.segments[-1].name}-{following.segments[0].name}",
            f"{first.text} {second.text}",
        )

    # A cross-word rule also makes diphones inside a word, as in the a-t^ of "that old".
    for first, form in firsts:
        if form.right != Needs():
            for second, _ in [start for start in starts if start[1].can_follow(form)][:1]:
                for name in diphones.of_word(form.coded)[:-1]:
                    yield name, f"{first.text} {second.text}"
    for second, form in seconds:
        if form.left != Needs():
            for first, _ in [end for end in ends if form.can_follow(end[1])][:1]:
                for name in diphones.of_word(form.coded)[1:]:
                    yield name, f"{first.text} {second.text}"


def _first_of_each(items: Iterable[T], kind: Callable[[T], Hashable]) -> list[T]:
    first: dict[Hashable, T] = {}
    for item in items:
        first.setdefault(kind(item), item)
    return list(first.values())
