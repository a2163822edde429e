"""Which words and pauses were said, settled once so that every accent is asked about the same."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from voicekit.accent import Form, Transcriber
from voicekit.acoustic.arrays import Floats
from voicekit.align import phones, search_lattice
from voicekit.align.graph import Graph
from voicekit.identify.sounds import sounds
from voicekit.text import Token
from voicekit.text.tokens import Reading, SpokenWord

NEUTRAL = "keysymbols"
"""The accent with no merger and no loss, whose phones are the places where others may differ."""


class Said(NamedTuple):
    """A word with the one entry that was heard, or a pause or a noise."""

    token: Token
    """Its `start` is its place in the list."""
    form: Form
    """In the neutral accent."""
    frame: int
    sounds: tuple[str, ...]
    """What each phone of the form is heard as."""


def words_said(neutral: Transcriber, text: str, scores: Floats, is_cut: bool) -> list[Said]:
    """From a pause to a pause, or empty if the text cannot be aligned.

    The text of a recording that `is_cut` goes on, and a pause takes the place of its last word.
    """
    tokens = neutral.tokens(text)
    lattice = search_lattice(neutral, tokens)
    graph, known = Graph.of(lattice), sounds()
    heard = known.nearest(graph.names, phones.inventory([neutral.accent]))
    models = np.array([known.numbers[heard[name]] for name in graph.names], np.int32)
    network = replace(graph.network, models=models[graph.network.models])
    if not (result := known.search(network, scores, open_end=is_cut)):
        return []
    arcs = result.path()
    nodes, firsts = np.unique(graph.forms[network.visited(arcs)], return_index=True)
    frames = np.append(0, result.arc_frames[arcs])[firsts].astype(int).tolist()
    written = {token.start: token for token in tokens}
    said: list[Said] = []
    for place, (node, frame) in enumerate(zip(nodes.tolist(), frames, strict=True)):
        word, form, _ = lattice.nodes[node if place < len(nodes) - 1 else -1]
        token = Token(word.text, place, place + 1, word.kind)
        if word.start in written and word.end:  # its capitals and stops tell a name
            token = written[word.start]._replace(start=place, end=place + 1, kind=word.kind)
        if word.entry:
            spoken = SpokenWord(word.text, ((word.entry, 1.0),))
            token = token._replace(readings=(Reading((spoken,), 1.0),))
        said.append(Said(token, form, frame, tuple(heard[s.name] for s in form.segments)))
    return said
