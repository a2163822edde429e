"""The networks in torch. `voicekit.acoustic.neural` runs the same layers in numpy."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.hearing.labels import SOUNDS
from voicekit.acoustic import store
from voicekit.acoustic.frontend import BANDS
from voicekit.acoustic.network import STATES
from voicekit.acoustic.neural import FORMAT

CLASSES = STATES * len(SOUNDS)
SIZE = 48
"""Of an embedding."""


class Layer(nn.Module):
    """A convolution over time, as one matrix product, which is fastest on a processor."""

    def __init__(self, inputs: int, outputs: int, width: int = 1, norm: bool = True) -> None:
        super().__init__()
        self.width = width
        self.linear = nn.Linear(width * inputs, outputs)
        self.norm = nn.BatchNorm1d(outputs) if norm else None

    def forward(self, frames: Tensor, stride: int = 1) -> Tensor:
        if self.width > 1:
            length = frames.shape[1]
            padded = functional.pad(frames, (0, 0, (self.width - 1) // 2, self.width // 2))
            frames = torch.cat([padded[:, n : n + length : stride] for n in range(self.width)], 2)
        result: Tensor = self.linear(frames)
        return self.norm(result.flatten(0, 1)).view_as(result) if self.norm else result

    def folded(self) -> Tensor:
        """The weights and then the bias, with the normalisation worked in."""
        weight, bias = self.linear.weight, self.linear.bias
        if norm := self.norm:
            weight, bias = nn.utils.fuse_linear_bn_weights(
                weight, bias, norm.running_mean, norm.running_var, norm.eps, norm.weight, norm.bias
            )
        return torch.cat([weight.T, bias[None]])


class Embedder(nn.Module):
    """What the two networks share: residual layers at half rate, and a centre for each state."""

    def __init__(self, coarse: int, fine: int, depth: int, dropout: float) -> None:
        super().__init__()
        self.depth, self.dropout = depth, dropout
        self.layers = nn.ModuleDict(
            {f"residual{n}": Layer(coarse, coarse, 3) for n in range(depth)}
        )
        self.layers["upsample"] = Layer(coarse, 2 * fine)
        self.layers["embed"] = Layer(fine, SIZE, norm=False)
        self.centres = nn.Parameter(0.1 * torch.randn(CLASSES, SIZE))

    def dropped(self, frames: Tensor, rate: float) -> Tensor:
        """Dropout of whole channels, since a random number for each value would cost too much."""
        ones = frames.new_ones(len(frames), 1, frames.shape[2])
        return frames * functional.dropout(ones, rate, self.training)

    def deepened(self, coarse: Tensor) -> Tensor:
        for n in range(self.depth):
            coarse = coarse + self.dropped(self.layers[f"residual{n}"](coarse).relu(), self.dropout)
        return coarse

    def doubled(self, coarse: Tensor) -> Tensor:
        result: Tensor = self.layers["upsample"](coarse)
        return result.view(len(coarse), 2 * coarse.shape[1], -1)

    def scores(self, embeddings: Tensor) -> Tensor:
        return embeddings.float() @ self.centres.T - 0.5 * self.centres.square().sum(1)

    @torch.no_grad()
    def save(self, path: Path) -> None:
        tensors = {
            name: layer.folded() for name, layer in self.layers.items() if isinstance(layer, Layer)
        }
        # Silence and noise are one class each, which stands for all their states.
        states = torch.arange(CLASSES)
        tensors["centres"] = self.centres[states - states % STATES * (states < 2 * STATES)]
        arrays = {name: tensor.numpy().astype(np.float16) for name, tensor in tensors.items()}
        store.save(path, *FORMAT, SOUNDS, arrays)


class OfLayers(Embedder):
    """The teacher, which hears wav2vec2's layers."""

    def __init__(self, inputs: int) -> None:
        super().__init__(coarse=192, fine=128, depth=1, dropout=0.1)
        self.layers["first"] = Layer(inputs, 192)

    def forward(self, layers: Tensor) -> Tensor:
        coarse = self.deepened(self.layers["first"](self.dropped(layers, 0.25)))
        embeddings: Tensor = self.layers["embed"](self.doubled(coarse).relu())
        return embeddings


class OfBands(Embedder):
    """The built-in network, which sees a quarter of a second: too little to know a word by."""

    def __init__(self, hints: int) -> None:
        coarse, fine = 320, 128
        super().__init__(coarse, fine, depth=5, dropout=0.05)
        self.layers["voice"] = Layer(2 * BANDS, coarse, norm=False)
        self.layers["first"] = Layer(2 * BANDS, fine, 3)
        self.layers["downsample"] = Layer(fine, coarse, 4)
        self.layers["last"] = Layer(fine, fine, 3)
        self.hint = nn.Linear(coarse, hints)

    def forward(self, bands: Tensor, voice: Tensor) -> tuple[Tensor, Tensor]:
        """The embeddings; and a guess at wav2vec2's features, which only training asks for."""
        layers = self.layers
        fine = layers["first"](bands).relu()
        coarse = self.deepened((layers["downsample"](fine, 2) + layers["voice"](voice)).relu())
        fine = layers["last"]((fine + self.doubled(coarse)).relu()).relu()
        return layers["embed"](fine), self.hint(coarse)
