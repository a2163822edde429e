"""The small networks that turn each frame into an embedding: a point near its sound's centre.

`recipes/hearing` defines the same layers in torch, and trains them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

from voicekit.acoustic import store
from voicekit.acoustic.arrays import Floats, Mask
from voicekit.acoustic.convolution import Convolution

FORMAT = "neural network", 1
_BLOCK, _MARGIN = 2000, 20
"""The frames of a long recording that are taken at once, and those that a network sees beyond."""


@dataclass(frozen=True)
class NeuralNetwork:
    sounds: tuple[str, ...]
    centres: Floats
    """The embedding that is typical of each state of each sound."""
    weights: store.Arrays
    _layers: dict[str, Convolution] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    @cache
    def load(path: Path) -> "NeuralNetwork":
        sounds, stored = store.load(path, *FORMAT)
        arrays = {name: array.astype(np.float32) for name, array in stored.items()}
        return NeuralNetwork(tuple(sounds), arrays.pop("centres"), arrays)

    def of_bands(self, bands: Floats, active: Mask) -> Floats:
        """From log mel bands. The average of the `active` frames tells it of the voice."""
        voice = self._layer("voice", bands[active].mean(0, keepdims=True))

        def embedded(frames: slice) -> Floats:
            fine = _rectified(self._layer("first", bands[frames]))
            coarse = _rectified(self._layer("downsample", fine, stride=2) + voice)
            fine += self._doubled(coarse)[: len(fine)]
            return self._layer("embed", _rectified(self._layer("last", _rectified(fine))))

        return in_blocks(embedded, len(bands), _BLOCK, _MARGIN)

    def of_layers(self, layers: Floats) -> Floats:
        """From wav2vec2's layers, side by side. Each of their frames gives two."""
        return self._layer("embed", _rectified(self._doubled(self._layer("first", layers))))

    def _doubled(self, coarse: Floats) -> Floats:
        """The residual layers, which work at half the frame rate; and then the full rate again."""
        for name in (name for name in self.weights if name.removeprefix("residual").isdigit()):
            coarse += _rectified(self._layer(name, coarse))
        return self._layer("upsample", coarse).reshape(2 * len(coarse), -1)

    def _layer(self, name: str, frames: Floats, stride: int = 1) -> Floats:
        if name not in self._layers:
            self._layers[name] = Convolution(self.weights[name], frames.shape[1], stride)
        return self._layers[name](frames)


def _rectified(values: Floats) -> Floats:
    return values.clip(0, np.inf, out=values)  # three times as fast as `np.maximum`


def in_blocks(embed: Callable[[slice], Floats], length: int, block: int, margin: int) -> Floats:
    """Embed the frames a block at a time, each with a margin of its neighbours."""
    parts = []
    for start in range(0, length, block):
        first = max(start - margin, 0)
        whole = embed(slice(first, min(start + block + margin, length)))
        parts.append(whole[start - first :][:block].astype(np.float16))
    return np.concatenate(parts)
