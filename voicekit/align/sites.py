"""What was chosen at each variable site of an utterance, and by what margin."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from voicekit.accent import Decision, Lattice, Node
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.network import NEVER
from voicekit.align.confidence import confidence
from voicekit.align.graph import Graph
from voicekit.labels import Label
from voicekit.phonology import SILENCE

MAX_MARGIN = 100.0
"""The beam may drop an alternative that is further behind, so greater margins are given as this."""
NOTHING = "0"

Rivals = Iterable[tuple[str, float]]
"""Other forms, each with the score of the best path that has it, less that of the best of all."""


class Site(NamedTuple):
    word: str
    start: float
    end: float
    rule: str
    """A rule of the accent, or else `weak_form`, `homograph`, `reading` or `pause`."""
    chosen: str
    alternatives: tuple[str, ...]
    """The best first."""
    margin: float
    """How much lower the utterance's best score is with any of the alternatives."""
    confidence: float
    """The probability that the choice is right."""


def sites(
    lattice: Lattice,
    graph: Graph,
    arc_scores: Floats,
    path: Sequence[int],
    phones: Sequence[Sequence[Label]],
    scale: float,
) -> list[Site]:
    """The sites along `path`. `phones` has the labels of each of its nodes.

    `scale` turns margins into confidence.
    """
    nodes, found = lattice.nodes, []
    labels = [label for own in phones for label in own]
    best = np.full(len(nodes), NEVER)
    np.maximum.at(best, graph.forms[graph.network.targets], arc_scores)
    scores: list[float] = best.tolist()

    def add(word: str, start: float, end: float, rule: str, chosen: str, rivals: Rivals) -> None:
        others = sorted((-score, form or NOTHING) for form, score in rivals if form != chosen)
        if others:
            margins = {form: abs(margin) for margin, form in reversed(others)}
            forms = tuple(dict.fromkeys(form for _, form in others))
            following = labels[bisect_left(labels, end, key=lambda label: label.start)]
            sure = confidence(chosen, margins, following.name, scale)
            margin = min(abs(others[0][0]), MAX_MARGIN)
            found.append(Site(word, start, end, rule, chosen or NOTHING, forms, margin, sure))

    tokens: dict[tuple[int, int], list[int]] = {}
    for index, node in enumerate(nodes):
        if node.word.kind == "word":
            tokens.setdefault((node.word.start, node.word.end), []).append(index)
    on_path = set(path)
    for step in range(1, len(path) - 1):
        before, index, after = path[step - 1 : step + 2]
        word, form, _ = node = nodes[index]
        start, end = phones[step][0].start, phones[step][-1].end
        if word.kind == "pause":
            skip = _best_without(graph, arc_scores, path[step - 2] if step > 1 else 0, index)
            add(nodes[before].word.text, start, end, "pause", SILENCE, [("", skip)])
            continue
        token = tokens.get((word.start, word.end), []) if word.entry else []
        same = [i for i in token if before < i < after and nodes[i].word.text == word.text]
        if token and before not in token:
            said = [nodes[i].word.text for i in token if i in on_path]
            unsaid = [
                (nodes[i].word.text, scores[i]) for i in token if nodes[i].word.text not in said
            ]
            add(word.text, start, end, "reading", " ".join(said), unsaid)
        if entries := [i for i in same if nodes[i].word.entry != word.entry]:
            weak = len({_is_stressed(nodes[i]) for i in [index, *entries]}) > 1
            rivals = [(_spelt(nodes[i]), scores[i]) for i in entries]
            add(word.text, start, end, "weak_form" if weak else "homograph", _spelt(node), rivals)
        for decision in form.decisions:
            forms = [(nodes[i], scores[i]) for i in same if nodes[i].word.entry == word.entry]
            times = _span(node, decision, phones[step])
            chosen = decision.outcomes[decision.chosen]
            add(word.text, *times, decision.rule, chosen, _other_outcomes(decision, forms))
        if nodes[after].word.kind != "pause":
            pauses = [i for i in range(index, after) if nodes[i].word.kind == "pause"]
            rivals = [(SILENCE, scores[i]) for i in pauses if _follows(nodes, i, node)]
            add(word.text, end, end, "pause", "", rivals)
    return found


def _spelt(node: Node) -> str:
    return " ".join(segment.name for segment in node.form.segments)


def _is_stressed(node: Node) -> bool:
    return any(segment.stress == 1 for segment in node.form.segments)


def _follows(nodes: Sequence[Node], pause: int, node: Node) -> bool:
    return any(nodes[i].word.end == node.word.end for i, _ in nodes[pause].before)


def _other_outcomes(
    decision: Decision, forms: Iterable[tuple[Node, float]]
) -> Iterator[tuple[str, float]]:
    for node, score in forms:
        for other in node.form.decisions:
            if (other.rule, other.place) == (decision.rule, decision.place):
                yield other.outcomes[other.chosen], score


def _span(node: Node, decision: Decision, phones: Sequence[Label]) -> tuple[float, float]:
    """The time of the phones that a decision made; or, of a deletion, the point where it fell."""
    placed = list(zip((segment.place for segment in node.form.segments), phones, strict=True))
    if own := [label for place, label in placed if place == decision.place]:
        return own[0].start, own[-1].end
    later = next((label for place, label in placed if place > decision.place), None)
    if later and decision.outcomes[decision.chosen] == later.name:  # the y of the lexicon's x+y
        return later.start, later.end
    point = later.start if later else phones[-1].end
    return point, point


def _best_without(graph: Graph, arc_scores: Floats, since: int, pause: int) -> float:
    """The score of the best path that jumps over a lattice node, from node `since` or later."""
    network = graph.network
    arcs = slice(*network.first_arc[np.searchsorted(graph.forms, [since, pause])])
    return float(arc_scores[arcs][graph.forms[network.targets[arcs]] > pause].max(initial=NEVER))
