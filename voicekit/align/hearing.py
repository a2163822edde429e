"""What the sound is heard through, besides its cepstra."""

import functools
from collections.abc import Sequence
from contextlib import suppress
from math import sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.acoustic import store, wav2vec2
from voicekit.acoustic.arrays import Floats, Mask
from voicekit.acoustic.network import STATES
from voicekit.acoustic.neural import NeuralNetwork, in_blocks
from voicekit.align import phones
from voicekit.align.suspicion import Signs
from voicekit.errors import InputError
from voicekit.output import file_digest

MODELS = Path(__file__).with_name("models")
_CACHE_FORMAT = "embeddings", 1
_BLOCK, _MARGIN = 1200, 100
"""The frames of a long recording that wav2vec2 takes at once, and those that it sees beyond."""
_digest = functools.cache(file_digest)


class Hearing(NamedTuple):
    name: str
    networks: tuple[tuple[Path, float], ...] = ()
    """Each with the weight of its scores. The first hears mel bands, and a second wav2vec2."""
    pretrained: str = ""
    """The name or folder of wav2vec2."""
    signs: Signs = Signs()
    """How a transcript is judged. Surer networks make more of each slip, so theirs weigh less."""
    margin_scale: float = 30.0
    """The margin that makes a variant e times less likely to be the right one."""

    def identity(self) -> list[str]:
        """Differs if the embeddings would, so that stored centres are not mistaken for theirs."""
        return [self.name, *(f"{_digest(path)} {weight}" for path, weight in self.networks)]

    def centres(self, names: Sequence[str], inventory: phones.Inventory) -> Floats:
        """For each state of these phones. One that the networks lack has its nearest sound's."""
        parts = [np.zeros((STATES * len(names), 0), np.float32)]
        for path, weight in self.networks:
            network = NeuralNetwork.load(path)
            rows = phones.nearest_rows(names, network.sounds, inventory)
            parts.append(sqrt(weight) * network.centres[rows])
        return np.hstack(parts)

    def embed(self, samples: Floats, cache: Path | None, bands: Floats, active: Mask) -> Floats:
        """`cache` is a file for the slow part, which then outlives a change of text or accent."""
        parts = [np.zeros((len(active), 0), np.float16)]
        for path, weight in self.networks[:1]:
            parts.append(sqrt(weight) * NeuralNetwork.load(path).of_bands(bands, active))
        for path, weight in self.networks[1:]:
            parts.append(sqrt(weight) * self._of_pretrained(path, samples, len(active), cache))
        return np.hstack(parts)

    def _of_pretrained(
        self, path: Path, samples: Floats, length: int, cache: Path | None
    ) -> Floats:
        source, network = [self.pretrained, _digest(path)], NeuralNetwork.load(path)
        with suppress(InputError):
            if cache and (stored := store.load(cache, *_CACHE_FORMAT))[0] == source:
                return stored[1]["embeddings"]

        def embedded(frames: slice) -> Floats:
            hop = wav2vec2.HOP // 2
            own = samples[frames.start * hop : frames.stop * hop]
            return network.of_layers(wav2vec2.layers(own, self.pretrained))

        embeddings = in_blocks(embedded, length, _BLOCK, _MARGIN)[:length]
        if cache:
            store.save(cache, *_CACHE_FORMAT, source, {"embeddings": embeddings})
        return embeddings


CEPSTRA = Hearing("cepstra")
BUILT_IN = Hearing("built-in", ((MODELS / "built_in.network", 1.0),), margin_scale=26.0)
ACCURATE = Hearing(
    "accurate",
    ((MODELS / "built_in.network", 0.25), (MODELS / "accurate.network", 0.95)),
    wav2vec2.NAME,
    Signs(
        short_word_gap=-0.19,
        frail_gap=-0.05,
        summed_gap=0.0,
        cepstral_gap=0.015,
        squeezed=0.62,
        frail_squeezed=-0.25,
        squeezed_word=1.28,
        silent=0.65,
        usual=1.05,
        loud_in_pause=0.037,
        vowel_in_pause=0.86,
        usual_pause=0.28,
        strictness=1.05,
    ),
    margin_scale=33.0,
)
HEARINGS = {each.name: each for each in (CEPSTRA, BUILT_IN, ACCURATE)}
