"""Training the built-in network, from the labels and from what the teacher hears."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import pad

from recipes.hearing import rooms
from recipes.hearing.fitting import fit
from recipes.hearing.frames import Frames
from recipes.hearing.labels import SOUNDS, Labelled
from recipes.hearing.layers import CLASSES, OfBands
from recipes.hearing.neighbours import Neighbours
from voicekit.acoustic import centres, frontend
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.network import STATES
from voicekit.acoustic.neural import NeuralNetwork
from voicekit.phonology import NOISE

_BATCH, _LENGTH = 72, 112
_SPLICING = 0.2
_SAMPLED = 24
"""Frames from all over the utterance, which tell the network of the voice better than a stretch."""
_HINTS = 128
"""The principal components of wav2vec2's layers that the student learns to guess as well."""
_TEACHER = 0.5
"""The teacher's share in what is wanted of a frame. The rest is the label's."""
_NOISE = STATES * SOUNDS.index(NOISE)


def _spectra(frames: Frames) -> Tensor:
    """Two rows for each frame, with each recording's speech at a variance of 1."""
    bins = np.eye(frontend.WINDOW // 2 + 1, dtype=np.float32)
    return torch.cat(
        [torch.from_numpy(frontend.spectra(each, bins)).bfloat16() for each in frames.sounds()]
    )


def _taught(frames: Frames, work: Path, teacher: NeuralNetwork) -> tuple[Floats, Tensor]:
    """The teacher's embedding of each frame, and the hints for each two frames."""

    def layers(number: int) -> Floats:
        own = np.load(work / "layers" / f"{frames.labelled[number].recording.name}.npy")
        count = (frames.starts[number + 1] - frames.starts[number]) // 2
        return np.asarray(own.take(np.arange(count), 0, mode="clip"), np.float32)

    def centred(own: Floats) -> Tensor:
        """Without the recording's average, which tells of the voice and the room."""
        return torch.from_numpy(own - own.mean(0))

    sample = torch.cat([centred(layers(n))[::4] for n in range(0, len(frames.labelled), 8)])
    _, sizes, axes = torch.pca_lowrank(sample, _HINTS)
    axes /= sizes.sqrt()
    axes /= (sample @ axes).std()
    embeddings, hints = [], []
    for own in map(layers, range(len(frames.labelled))):
        hints.append((centred(own) @ axes).bfloat16())
        embeddings.append(teacher.of_layers(own))
    return np.concatenate(embeddings), torch.cat(hints)


def _bursts(is_silent: Tensor) -> Tensor:
    """The loudness of a cough or knock in each frame, in some pauses and clear of the speech."""
    count, length = is_silent.shape
    since = torch.arange(length) - torch.randint(length, (count, 1))
    lasting = torch.randint(4, 35, (count, 1))
    near = (since > -10) & (since < lasting + 10)
    fits = (is_silent | ~near).all(1, keepdim=True)
    loudness = 10 ** torch.empty(count, 1).uniform_(-1.5, 0.7) * torch.exp(
        -3 * since.clamp(0) / lasting
    )
    return loudness * (fits & (since >= 0) & (since < lasting))


def _inputs(
    spectra: Tensor, bursts: Tensor, is_speech: Tensor, random: np.random.Generator
) -> tuple[Tensor, Tensor]:
    """The log bands of each stretch in some room, and its voice. The sampled frames come last."""
    bursts = pad(bursts, (0, _SAMPLED)).repeat_interleave(2, 1)
    magnitudes = rooms.altered(spectra.float(), bursts).numpy()
    # At run time, only the louder frames of speech count as active.
    loudness = magnitudes.reshape(_BATCH, _LENGTH + _SAMPLED, -1).mean(2)
    peaks = (loudness * pad(is_speech, (0, _SAMPLED), value=True).numpy()).max(1, keepdims=True)
    active = loudness >= random.uniform(0.02, 0.12, (_BATCH, 1)) * peaks
    bands = np.stack([frontend.log_bands(*each) for each in zip(magnitudes, active, strict=True)])
    weights = active * np.repeat([0.2, 1], [_LENGTH, _SAMPLED])
    voice = (weights / weights.sum(1, keepdims=True))[:, None] @ bands
    return torch.from_numpy(bands[:, :_LENGTH]), torch.from_numpy(voice).float()


def train(
    labelled: Sequence[Labelled], work: Path, teacher_path: Path, path: Path, steps: int
) -> None:
    frames, teacher = Frames(labelled, np.random.default_rng()), NeuralNetwork.load(teacher_path)
    spectra, (taught, hints) = _spectra(frames), _taught(frames, work, teacher)
    shares = np.bincount(
        frames.targets(np.arange(len(frames.states))[:, None]).ravel(), minlength=CLASSES
    )
    prior = torch.tensor(np.log(shares**0.7 + 1e-9), dtype=torch.float32)
    network, neighbours, random = OfBands(_HINTS), Neighbours(frames.states), frames.random

    def drawn() -> tuple[Ints, Ints]:
        """Stretches at random speeds: the row of spectra at each half frame, and each frame."""
        if random.random() < 0.02:
            frames.shuffle()
        stretches = frames.stretches(_BATCH, round(1.3 * _LENGTH), _SPLICING)
        halves = (np.arange(2 * _LENGTH) * random.uniform(0.8, 1.28, (_BATCH, 1)) + 0.5).astype(int)
        rows = 2 * np.take_along_axis(stretches, halves // 2, 1) + halves % 2
        places = rows[:, 1::2] // 2
        sampled = frames.around(places[:, _LENGTH // 2], _SAMPLED)
        return np.hstack([rows, 2 * sampled.repeat(2, 1) + [0, 1] * _SAMPLED]), places

    def step() -> tuple[Tensor, Tensor, Tensor, Tensor]:
        rows, places = drawn()
        states = torch.from_numpy(frames.targets(places))
        bursts, is_speech = _bursts(states < STATES), states >= 2 * STATES
        with torch.autocast("cpu", enabled=False):
            inputs = _inputs(spectra[rows], bursts, is_speech, random)
            heard = centres.scores(taught[places.ravel()], teacher.centres)
            wanted = _TEACHER * (torch.from_numpy(heard) + prior).softmax(1).view(*states.shape, -1)
            wanted[bursts > 0], states[bursts > 0] = 0, _NOISE
            wanted.scatter_add_(2, states[..., None], 1 - wanted.sum(2, keepdim=True))
        embeddings, guessed = network(*inputs)
        missed = (guessed - hints[places[:, ::2] // 2]).float().square().mean()
        return embeddings, wanted, torch.from_numpy(neighbours.clues(places)), missed

    fit(network, step, steps, work / f"{path.stem}.checkpoint")
    network.save(path)
