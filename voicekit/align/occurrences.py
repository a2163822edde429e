"""Each word of an aligned utterance, with how badly it fits and what is needed to hear it again."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from voicekit.accent import Lattice
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.decoder import WINDOW
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.network import STATES
from voicekit.acoustic.threads import one_thread
from voicekit.align.alignment import Alignment
from voicekit.align.analysed import Analysed
from voicekit.align.options import Item
from voicekit.align.spelling import unspelt
from voicekit.align.trained import Trained
from voicekit.phonology import SILENCE

_CONTEXT, _CONTEXT_FRAMES = 2, 30
"""The most phones on each side that are heard again with a word, and the most frames of one."""
_SHORTEST = 6
"""A phone counts as so many frames at least, since one that was not said is squeezed."""


class Occurrence(NamedTuple):
    """One saying of a word, in values that JSON can hold."""

    word: str
    is_guess: bool
    misfit: float
    """How far its worst phone, or a pause beside it, falls short of the best sounds."""
    seconds: float
    """When it starts."""
    first: int
    last: int
    """Its frames, with those of the phones in `before` and `after`."""
    before: str
    phones: str
    after: str
    """Each has names with spaces between them."""
    unspelt: int
    """How many keysymbols of its entry its letters do not allow for."""


def occurrences(
    item: Item, lattice: Lattice, alignment: Alignment, trained: Trained
) -> list[Occurrence]:
    """Empty if the model hears cepstra alone, which tell single phones apart too poorly."""
    if (own := trained.speakers[item.speaker].centres) is None:
        return []
    embeddings = Analysed.load(item.path).features.embeddings
    names = [phone.name for phone in alignment.phones]
    edges = [min(round(phone.start / SHIFT), len(embeddings) - 1) for phone in alignment.phones]
    edges.append(len(embeddings))
    models = np.repeat([trained.model.names.index(name) for name in names], np.diff(edges))
    sums = np.append(0, np.cumsum(_gaps(embeddings, own, models), dtype=np.float64)).tolist()
    misfits = [
        (sums[end] - sums[start]) * max(_SHORTEST / max(end - start, 1), 1)
        for start, end in pairwise(edges)
    ]
    found, nodes = [], [lattice.nodes[index] for index in alignment.path]
    starts = accumulate((len(node.form.segments) for node in nodes), initial=0)
    for node, (start, end) in zip(nodes, pairwise(starts), strict=True):
        if not (entry := node.word.entry):
            continue
        before, first = _context(names, edges, start, -1)
        after, last = _context(names, edges, end, 1)
        if last - first >= STATES * (len(before) + end - start + len(after)):
            worst = max(misfits[start:end])
            if names[start - 1] == SILENCE:
                worst = max(worst, sums[edges[start]] - sums[max(edges[start - 1], first)])
            if names[end] == SILENCE:
                worst = max(worst, sums[min(edges[end + 1], last)] - sums[edges[end]])
            occurrence = Occurrence(
                entry.word,
                entry.is_guess,
                round(worst, 1),
                alignment.phones[start].start,
                first,
                last,
                " ".join(before),
                " ".join(names[start:end]),
                " ".join(after),
                unspelt(entry.word, entry.keys),
            )
            found.append(occurrence)
    return found


def _gaps(embeddings: Floats, centres: Floats, models: Ints) -> Floats:
    """How far each frame's score in its phone falls short of its score in the best phone."""
    gaps = np.zeros(len(models), np.float32)
    with one_thread():
        for start in range(0, len(models), WINDOW):
            frames = slice(start, start + WINDOW)
            # As `centres.scores`, but with a row for each state, which is quicker to reduce.
            scores = centres @ embeddings[frames].astype(np.float32).T
            scores -= 0.5 * np.square(centres).sum(1, keepdims=True)
            by_phone = scores.reshape(-1, STATES, scores.shape[1]).max(1)
            gaps[frames] = by_phone.max(0) - by_phone[models[frames], np.arange(scores.shape[1])]
    return gaps


def _context(
    names: Sequence[str], edges: Sequence[int], edge: int, step: int
) -> tuple[list[str], int]:
    """The phones that lie beyond an edge in one direction, and the frame at which they end."""
    found: list[str] = []
    frame = edges[edge]
    while len(found) < _CONTEXT and 0 <= edge + step < len(edges):
        found.append(names[min(edge, edge + step)])
        edge += step
        if abs(edges[edge] - frame) > _CONTEXT_FRAMES:
            return found[::step], frame + step * _CONTEXT_FRAMES
        frame = edges[edge]
    return found[::step], frame
