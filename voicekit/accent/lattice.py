"""The variant lattice: every way of saying a text, in a size that grows linearly with it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import islice, takewhile
from math import inf, log, log10
from typing import TYPE_CHECKING, Literal, NamedTuple

from voicekit.accent.derivation import Deriver, Form
from voicekit.accent.ranking import rank_paths
from voicekit.lexicon import Entry

if TYPE_CHECKING:
    from random import Random


class Word(NamedTuple):
    """A spoken word with one of its entries; or a pause or a noise, which has none."""

    text: str
    entry: Entry | None = None
    start: int = 0
    end: int = 0
    """The span of the written text that it reads."""
    kind: Literal["word", "pause", "noise"] = "word"


class Choice(NamedTuple):
    """Alternative sequences, each with its probability. An empty one makes the rest optional."""

    options: Sequence[tuple[float, Sequence["Word | Choice"]]]


class Node(NamedTuple):
    """One form of one word, at one place in the text."""

    word: Word
    form: Form
    before: tuple[tuple[int, float], ...]
    """The nodes that can precede it, each with the probability of the choices between the two."""


class Variant(NamedTuple):
    """One transcription of the text, without the pauses at its two ends."""

    nodes: tuple[Node, ...]
    log_probability: float

    @property
    def words(self) -> list[Node]:
        return [node for node in self.nodes if node.word.kind == "word"]

    @property
    def phones(self) -> list[str]:
        return [segment.name for node in self.words for segment in node.form.segments]


EDGE = Word("", kind="pause")


def _transcription(node: Node) -> Hashable:
    return node.word.kind, node.form.coded


class Lattice(NamedTuple):
    """A path's probability is the product of those of its forms and of the links between them."""

    nodes: tuple[Node, ...]
    """Each after all that can precede it. The first and the last are pauses."""

    @classmethod
    def build(cls, deriver: Deriver, items: Sequence[Word | Choice]) -> "Lattice":
        nodes = [Node(EDGE, deriver.pause, ())]

        def add(item: Word | Choice, ends: list[tuple[int, float]]) -> list[tuple[int, float]]:
            if isinstance(item, Choice):
                return [
                    end
                    for probability, option in item.options
                    if probability
                    for end in add_all(option, [(node, p * probability) for node, p in ends])
                ]
            forms: Sequence[Form] = [deriver.noise if item.kind == "noise" else deriver.pause]
            if item.entry:
                forms = deriver.forms(item.entry.keys, item.entry.word)
            first = len(nodes)
            links: dict[Hashable, tuple[tuple[int, float], ...]] = {}
            for form in forms:
                if (edge := (form.left, form.meets)) not in links:
                    links[edge] = tuple(end for end in ends if form.can_follow(nodes[end[0]].form))
                if links[edge]:
                    nodes.append(Node(item, form, links[edge]))
            return [(node, 1.0) for node in range(first, len(nodes))]

        def add_all(
            items: Sequence[Word | Choice], ends: list[tuple[int, float]]
        ) -> list[tuple[int, float]]:
            for item in items:
                ends = add(item, ends)
            return ends

        add_all([*items, EDGE], [(0, 1.0)])
        lattice = cls(tuple(nodes))
        return lattice._only([score > -inf for score in lattice._best_onward()])

    def variants(
        self, prune: float | None = None, key: Callable[[Node], Hashable] = _transcription
    ) -> Iterator[Variant]:
        """The distinct transcriptions, likeliest first, each found only when it is asked for.

        `prune` stops at those so many orders of magnitude less likely than the best. Paths whose
        nodes have equal keys are one transcription, and their probabilities add up.
        """
        steps = [(key(node), node.form.probability, node.before) for node in self.nodes]
        ranked = (
            Variant(tuple(self.nodes[node] for node in path[1:-1]), score)
            for path, score in rank_paths(steps)
        )
        best = next(ranked)
        floor = -inf if prune is None else best.log_probability - prune * log(10) - 1e-9
        yield best
        yield from takewhile(lambda variant: variant.log_probability >= floor, ranked)

    def guesses(self) -> list[Entry]:
        """The entries that were guessed, since the lexicon lacks their words."""
        entries = (node.word.entry for node in self.nodes)
        return list(dict.fromkeys(entry for entry in entries if entry and entry.is_guess))

    def best(self, count: int = 1) -> list[Variant]:
        return list(islice(self.variants(), count))

    def sample(self, random: "Random") -> Variant:
        """A path drawn by its probability."""
        reach = self._reach()
        path, score, node = [], 0.0, self.nodes[-1]
        while node.before:
            ((i, p),) = random.choices(node.before, [reach[i] * p for i, p in node.before])
            node = self.nodes[i]
            path.append(node)
            score += log(p * node.form.probability)
        return Variant(tuple(reversed(path[:-1])), score)

    def shares(self) -> list[float]:
        """The probability that a path passes through each node."""
        reach = self._reach()
        shares = [0.0] * (len(reach) - 1) + [1.0]
        for number, node in reversed(list(enumerate(self.nodes))):
            for before, p in node.before:
                shares[before] += (
                    shares[number] * reach[before] * p * node.form.probability / reach[number]
                )
        return shares

    def pruned(self, orders: float) -> "Lattice":
        """Without the nodes whose best path is so many orders of magnitude below the best."""
        onward, reach = self._best_onward(), [0.0]
        for node in self.nodes[1:]:
            reach.append(
                log10(node.form.probability) + max(reach[i] + log10(p) for i, p in node.before)
            )
        floor = reach[-1] - orders - 1e-9
        return self._only([a + b >= floor for a, b in zip(reach, onward, strict=True)])

    def _reach(self) -> list[float]:
        """For each node, the summed probability of the paths up to and with it."""
        reach = [1.0]
        for node in self.nodes[1:]:
            reach.append(node.form.probability * sum(reach[i] * p for i, p in node.before))
        return reach

    def _best_onward(self) -> list[float]:
        scores = [-inf] * (len(self.nodes) - 1) + [0.0]
        for number, node in reversed(list(enumerate(self.nodes))):
            if scores[number] > -inf:
                score = scores[number] + log10(node.form.probability)
                for i, p in node.before:
                    scores[i] = max(scores[i], score + log10(p))
        return scores

    def _only(self, keep: list[bool]) -> "Lattice":
        numbers = {old: new for new, old in enumerate(i for i, kept in enumerate(keep) if kept)}
        return Lattice(
            tuple(
                Node(word, form, tuple((numbers[i], p) for i, p in before if keep[i]))
                for word, form, before in map(self.nodes.__getitem__, numbers)
            )
        )
