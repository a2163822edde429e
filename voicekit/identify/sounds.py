"""The sounds that the network tells apart, and searching a recording for them."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from voicekit.acoustic import centres
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import SIZE, Features
from voicekit.acoustic.network import STATES, Network
from voicekit.acoustic.neural import NeuralNetwork
from voicekit.acoustic.search import Result, search
from voicekit.align import BUILT_IN, phones
from voicekit.align.scorer import NeuralScorer
from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE

_BEAMS = (200.0, 2000.0)
_PENALTIES = {SILENCE: NeuralScorer.UNWRITTEN_PENALTY, NOISE: NeuralScorer.NOISE_PENALTY}
"""The most that these pay for a frame. A pause can so pass over a slip."""


class Sounds:
    """They are never adapted to the speaker, since that would take the accent out of the scores."""

    def __init__(self) -> None:
        known = NeuralNetwork.load(BUILT_IN.networks[0][0]).sounds
        # The network has not heard hw, which is put together from h and w.
        model = phones.flat([*KEYSYMBOLS.keys() & known, "hw"], np.zeros(SIZE))
        self.names, self._transitions = model.names, model.transitions
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self._centres = BUILT_IN.centres(self.names, KEYSYMBOLS)

    def nearest(self, names: Sequence[str], inventory: phones.Inventory) -> dict[str, str]:
        """The sound that each of these phones is heard as."""
        rows = phones.nearest_rows(names, self.names, inventory)[::STATES]
        return {name: self.names[row // STATES] for name, row in zip(names, rows, strict=True)}

    def scores(self, features: Features) -> Floats:
        """Each frame's log-likelihood in each state, less that in its best."""
        scores = centres.scores(features.embeddings.astype(np.float32), self._centres)
        by_sound = scores.reshape(len(scores), -1, STATES)
        for name, penalty in _PENALTIES.items():
            by_sound[:, self.numbers[name]] = by_sound[:, self.numbers[name]].clip(-penalty)
        by_sound[features.blank, self.numbers[SILENCE]] = 0
        return scores

    def search(self, network: Network, scores: Floats, open_end: bool = False) -> Result | None:
        return search(network, scores, self._transitions, _BEAMS, open_end=open_end)


@cache
def sounds() -> Sounds:
    return Sounds()
