"""Training the network that `--accurate` puts on top of wav2vec2."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from tqdm import tqdm

from recipes.hearing import pretrained
from recipes.hearing.fitting import fit
from recipes.hearing.frames import Frames
from recipes.hearing.labels import Labelled
from recipes.hearing.layers import CLASSES, OfLayers
from recipes.hearing.neighbours import Neighbours
from voicekit.output import replacing

_BATCH, _LENGTH = 192, 12
"""Stretches in a batch, and wav2vec2's frames in each."""
_HOP, _SPLICED_FRAMES = 160, 300


def stacked(frames: Frames, work: Path) -> Tensor:
    """wav2vec2's layers for all the speech: a row for each two frames."""
    rows = torch.empty(0)
    for each, start, end in zip(frames.labelled, frames.starts, frames.starts[1:], strict=False):
        own = np.load(work / "layers" / f"{each.recording.name}.npy")
        if not len(rows):
            rows = torch.empty(len(frames.states) // 2, own.shape[1], dtype=torch.bfloat16)
        own = own.take(np.arange((end - start) // 2), 0, mode="clip")
        rows[start // 2 : end // 2] = torch.from_numpy(own)
    return rows


def splice(labelled: Sequence[Labelled], path: Path, count: int) -> None:
    """Save wav2vec2's layers for nonsense that is spliced from the speech, some of it in noise."""
    frames = Frames(labelled, random := np.random.default_rng(0))
    sound, layers, targets = np.concatenate([*frames.sounds(), np.zeros(_HOP, np.float32)]), [], []
    # Windows that overlap by half add up to 1, so only a jump is a cross-fade.
    reach, window = np.arange(2 * _HOP) - _HOP // 2, np.hanning(2 * _HOP + 1)[:-1]
    for number in tqdm(range(count), "splicing", mininterval=30):
        if number % 100 == 0:
            frames.shuffle()
        rows = frames.stretches(1, _SPLICED_FRAMES + 1, splicing=0.4)
        pieces = sound[rows[0, :, None] * _HOP + reach] * window
        samples = (pieces[:-1, _HOP:] + pieces[1:, :_HOP]).ravel()[_HOP // 2 :]
        samples += random.normal(0, 10 ** random.uniform(-3.5, -0.6), len(samples))
        layers.append(pretrained.hear(np.pad(samples, (0, _HOP)).astype(np.float32))[0])
        targets.append(frames.targets(rows[:, 1:])[0])
    with replacing(path) as partial:
        torch.save([torch.from_numpy(np.concatenate(each)) for each in (layers, targets)], partial)


def train(
    labelled: Sequence[Labelled], work: Path, path: Path, steps: int, spliced: Path | None = None
) -> None:
    frames = Frames(labelled, np.random.default_rng(0))
    layers = stacked(frames, work)
    network, neighbours = OfLayers(layers.shape[1]), Neighbours(frames.states)
    more_layers, more_targets = torch.load(spliced, mmap=True) if spliced else (None, None)

    def step() -> tuple[Tensor, Tensor, Tensor, float]:
        rows = frames.stretches(_BATCH // 2 if spliced else _BATCH, 2 * _LENGTH)
        rows = (rows - rows[:, :1] % 2) % len(frames.states)
        heard, targets = layers[rows[:, ::2] // 2], torch.from_numpy(frames.targets(rows))
        if more_layers is not None and more_targets is not None:
            more = torch.randint(len(more_layers) - _LENGTH, (len(rows), 1)) + torch.arange(_LENGTH)
            heard = torch.cat([heard, more_layers[more].bfloat16()])
            targets = torch.cat([targets, more_targets.view(-1, 2)[more].flatten(1)])
        wanted = torch.nn.functional.one_hot(targets, CLASSES)
        clues = torch.zeros(targets.numel(), CLASSES)
        clues[: rows.size] = torch.from_numpy(neighbours.clues(rows))
        return network(heard), 0.98 * wanted + 0.02 / CLASSES, clues, 0.0

    fit(network, step, steps, work / f"{path.stem}.checkpoint")
    network.save(path)
