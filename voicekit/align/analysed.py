"""One utterance, ready to be searched many times, and the file in which it waits."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from voicekit.accent import Lattice
from voicekit.acoustic import store
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import BANDS, SHIFT, Features, analyse
from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.network import STATES, Network
from voicekit.acoustic.neural import NeuralNetwork
from voicekit.acoustic.threads import one_thread
from voicekit.align.graph import Graph, Variable
from voicekit.align.hearing import BUILT_IN, Hearing
from voicekit.align.options import AlignmentError
from voicekit.labels import Label
from voicekit.labels.broad import broad
from voicekit.labels.label import without_gaps

_FORMAT = "utterance", 3


@dataclass(frozen=True)
class Analysed:
    features: Features
    graph: Graph
    seconds: float
    hand: Sequence[Label]
    """A person's labels as broad phones, if there are any."""

    def save(self, path: Path) -> None:
        features, graph = self.features, self.graph
        rivals = [*graph.rivals.items()]
        facts = features.narrow, graph.names, graph.variables, rivals, self.seconds, self.hand
        arrays = {
            "cepstra": features.cepstra,
            "active": features.active,
            "blank": features.blank,
            "embeddings": features.embeddings,
            "models": graph.network.models,
            "sources": graph.network.sources,
            "targets": graph.network.targets,
            "weights": graph.network.weights,
            "forms": graph.forms,
            "variable": graph.variable,
            "decisions": graph.decisions,
        }
        store.save(path, *_FORMAT, facts, arrays)

    @classmethod
    def load(cls, path: Path) -> "Analysed":
        (narrow, names, variables, rivals, seconds, hand), arrays = store.load(path, *_FORMAT)
        network = Network(arrays["models"], arrays["sources"], arrays["targets"], arrays["weights"])
        variables = [Variable(rule, where, tuple(chances)) for rule, where, chances in variables]
        return cls(
            Features(
                arrays["cepstra"], arrays["active"], arrays["blank"], narrow, arrays["embeddings"]
            ),
            Graph(
                names,
                network,
                arrays["forms"],
                arrays["variable"],
                variables,
                arrays["decisions"],
                dict(rivals),
            ),
            seconds,
            [Label(*label) for label in hand],
        )


def prepare(
    path: Path,
    samples: Floats,
    lattice: Lattice,
    hand: Sequence[Label] | None = None,
    hearing: Hearing = BUILT_IN,
    cache: Path | None = None,
) -> None:
    """Save what training and alignment need of an utterance. `samples` are mono, at `RATE`.

    `cache` is a file in which `hearing` may keep what it makes of these samples.
    """
    seconds, needed = len(samples) / RATE, _shortest(lattice)
    if seconds < needed:
        raise AlignmentError(
            f"the recording is too short for its text: {seconds:.2f} s, "
            f"and the words need at least {needed:.2f} s"
        )
    samples = np.asarray(samples, np.float32)
    with one_thread():
        features = analyse(samples, partial(hearing.embed, samples, cache))
    if features is None:
        raise AlignmentError("the recording is all silence or steady noise")
    Analysed(features, Graph.of(lattice), seconds, broad(without_gaps(hand or ()))).save(path)


def load_network(hearing: Hearing) -> None:
    """Workers that are forked later share it, and one copy can stay in the processor's cache."""
    frame = np.zeros((1, 2 * BANDS), np.float32)
    with one_thread():
        for path, _ in hearing.networks[:1]:  # its layers are made when they are first used
            NeuralNetwork.load(path).of_bands(frame, np.ones(1, bool))


def _shortest(lattice: Lattice) -> float:
    frames: list[int] = []
    for word, form, before in lattice.nodes:
        own = STATES * len(form.segments) if word.kind == "word" else 1
        frames.append(own + min((frames[i] for i, _ in before), default=0))
    return frames[-1] * SHIFT
