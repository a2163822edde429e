"""Choosing a cheap set of sentences that holds the wanted diphones."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from typing import NamedTuple


class Offer(NamedTuple):
    text: str
    diphones: tuple[str, ...]
    seconds: float
    effort: float
    """What it costs the speaker: its time, and its words, the hard ones most."""


def _lowest_first(offers: Sequence[Offer], key: Callable[[Offer], float]) -> Iterator[Offer]:
    """By a key that rises as offers are used, and so is worked out again only at the top."""
    heap = sorted((key(offer), number) for number, offer in enumerate(offers))
    while heap:
        before, number = heap[0]
        if (now := key(offers[number])) == before:
            yield offers[heapq.heappop(heap)[1]]
        else:
            heapq.heapreplace(heap, (now, number))


def _greedy(offers: Sequence[Offer], worth: dict[str, float]) -> list[Offer]:
    """Each time the offer that adds most for its effort, until every diphone of `worth` is held."""
    lacking, chosen = dict(worth), []

    def loss(offer: Offer) -> float:
        return -sum(lacking.get(name, 0) for name in offer.diphones) / offer.effort

    for offer in _lowest_first(offers, loss):
        if not loss(offer):
            break
        chosen.append(offer)
        for name in offer.diphones:
            lacking.pop(name, None)
    return chosen


def _most_useful_first(offers: Sequence[Offer], wanted: Set[str]) -> list[Offer]:
    """Found backwards, by dropping each time the offer that would be missed least."""
    counts = Counter(name for offer in offers for name in offer.diphones if name in wanted)
    dropped = []

    def missed(offer: Offer) -> float:
        return sum(counts.get(name) == 1 for name in offer.diphones) / offer.effort

    for offer in _lowest_first(sorted(offers, key=lambda offer: -offer.effort), missed):
        if missed(offer):
            dropped.append(offer)
        counts.subtract(offer.diphones)
    return dropped[::-1]


def _within(seconds: float, offers: Iterable[Offer]) -> list[Offer]:
    fitting = []
    for offer in offers:
        if offer.seconds <= seconds:
            seconds -= offer.seconds
            fitting.append(offer)
    return fitting


def _best_plan(offers: Sequence[Offer], wanted: Set[str], seconds: float) -> list[Offer]:
    # Rare diphones are sought first, since their sentences bring the common ones along.
    holders = Counter(name for offer in offers for name in offer.diphones)
    cover = _most_useful_first(
        _greedy(offers, {name: 1 / holders[name] for name in wanted}), wanted
    )
    if len(fitting := _within(seconds, cover)) == len(cover):
        return cover
    # In a short time the rare ones are out of reach, and counting all alike may do better.
    plans = fitting, _within(seconds, _greedy(offers, dict.fromkeys(wanted, 1)))
    return max(plans, key=lambda plan: len(wanted & {n for offer in plan for n in offer.diphones}))


def choose(
    offers: Sequence[Offer], held: Counter[str], seconds: float | None
) -> Iterator[tuple[Offer, set[str]]]:
    """Offers with the diphones that each is taken for, the most useful first.

    `held` counts the examples that there are already. With no limit of `seconds`, each diphone gets
    one example. Time that is left after that goes to second examples, then third ones.
    """
    held, left = held.copy(), float("inf") if seconds is None else seconds
    taken: set[str] = set()
    while offers := [o for o in offers if o.seconds <= left and o.text not in taken]:
        names = {name for offer in offers for name in offer.diphones}
        fewest = min(held[name] for name in names)
        if fewest and seconds is None:
            return
        wanted = {name for name in names if held[name] == fewest}
        for offer in _best_plan(offers, wanted, left):
            yield offer, wanted.intersection(offer.diphones)
            wanted.difference_update(offer.diphones)
            left -= offer.seconds
            held.update(offer.diphones)
            taken.add(offer.text)
