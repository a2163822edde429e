"""Training the guesser's network, by back-propagation and Adam."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from voicekit.lexicon.guesser.network import (
    LETTERS,
    WINDOW,
    Floats,
    Ints,
    Network,
    log_softmax,
    lstm_step,
    windows,
)

Weights = dict[str, Floats]
Chunks = Sequence[tuple[str, ...]]


class Settings(NamedTuple):
    letter: int = 16
    chunk: int = 32
    forward: int = 128
    backward: int = 288
    epochs: int = 14
    batch: int = 96
    rate: float = 0.004
    decay: float = 0.05
    dropout: float = 0.15


def initial(chunk_count: int, settings: Settings, rng: np.random.Generator) -> Weights:
    def matrix(rows: int, columns: int, scale: float) -> Floats:
        return (scale * rng.standard_normal((rows, columns))).astype(np.float32)

    letters = WINDOW * settings.letter
    weights = {
        "letters": matrix(len(LETTERS) + 1, settings.letter, 0.7),
        "chunks": matrix(chunk_count + 1, settings.chunk, 0.5),
        "output": matrix(settings.backward, chunk_count, settings.backward**-0.5),
        "output bias": np.zeros(chunk_count, np.float32),
    }
    for name, inputs, size in (
        ("forward", letters, settings.forward),
        ("backward", settings.chunk + settings.forward + letters, settings.backward),
    ):
        weights[f"{name} input"] = matrix(inputs, 4 * size, 0.7 * inputs**-0.5)
        weights[f"{name} state"] = matrix(size, 4 * size, 0.5 * size**-0.5)
        weights[f"{name} bias"] = np.zeros(4 * size, np.float32)
    return weights


def _flat(array: Floats) -> Floats:
    return array.reshape(-1, array.shape[-1])


def _lstm(
    name: str, inputs: Floats, w: Weights, gradients: Weights
) -> tuple[Floats, Callable[[Floats], Floats]]:
    """A layer's states, and a function from their gradient to that of its inputs."""
    steps, batch, _ = inputs.shape
    recurrent = w[f"{name} state"]
    gates = (_flat(inputs) @ w[f"{name} input"] + w[f"{name} bias"]).reshape(steps, batch, -1)
    states, cells = np.zeros((2, steps + 1, batch, len(recurrent)), inputs.dtype)
    for at in range(steps):
        if at:
            gates[at] += states[at] @ recurrent
        states[at + 1], cells[at + 1] = lstm_step(gates[at], cells[at])

    def back(d_states: Floats) -> Floats:
        d_gates = np.empty_like(gates)
        d_state = d_cell = np.zeros_like(states[0])
        for at in reversed(range(steps)):
            admit, keep, show, candidate = np.split(gates[at], 4, axis=1)
            squashed = np.tanh(cells[at + 1])
            d_state = d_state + d_states[at]
            d_cell = d_cell + d_state * show * (1 - squashed**2)
            parts = (
                d_cell * candidate * 2 * admit * (1 - admit),
                d_cell * cells[at] * 2 * keep * (1 - keep),
                d_state * squashed * 2 * show * (1 - show),
                d_cell * admit * (1 - candidate**2),
            )
            np.concatenate(parts, axis=1, out=d_gates[at])
            if at:
                d_state, d_cell = d_gates[at] @ recurrent.T, d_cell * keep
        gradients[f"{name} input"] = _flat(inputs).T @ _flat(d_gates)
        gradients[f"{name} state"] = _flat(states[1:-1]).T @ _flat(d_gates[1:])
        gradients[f"{name} bias"] = _flat(d_gates).sum(0)
        return (_flat(d_gates) @ w[f"{name} input"].T).reshape(inputs.shape)

    return states[1:], back


def _embedding_gradient(table: Floats, numbers: Ints, d_rows: Floats) -> Floats:
    chosen = np.arange(len(table))[:, None] == numbers.ravel()
    return np.asarray(chosen.astype(table.dtype) @ d_rows.reshape(numbers.size, -1))


def loss_and_gradients(
    w: Weights, letters: Ints, labels: Ints, dropout: float, rng: np.random.Generator
) -> tuple[float, Weights]:
    """The summed cross-entropy of words of one length. `labels` is by position and word."""

    def mask(array: Floats) -> Floats:
        return (rng.random(array.shape, np.float32) >= dropout) * np.float32(1 / (1 - dropout))

    gradients: Weights = {}
    spelt = w["letters"][letters].reshape(*labels.shape, -1)
    seen, back_forward = _lstm("forward", spelt, w, gradients)
    last = np.vstack([labels[1:], np.full_like(labels[:1], len(w["chunks"]) - 1)])
    seen_mask = mask(seen)
    given = np.concatenate([w["chunks"][last], seen * seen_mask, spelt], axis=2)
    states, back_backward = _lstm("backward", given[::-1].copy(), w, gradients)
    state_mask = mask(states)
    kept = _flat(states * state_mask)
    scores = log_softmax(kept @ w["output"] + w["output bias"])
    right = np.arange(labels.size), labels[::-1].ravel()
    # The floor keeps out subnormal numbers, which slow matrix products many times over.
    d_scores = np.exp(np.maximum(scores, -30))
    d_scores[right] -= 1
    gradients["output"], gradients["output bias"] = kept.T @ d_scores, d_scores.sum(0)
    d_given = back_backward((d_scores @ w["output"].T).reshape(states.shape) * state_mask)[::-1]
    d_last, d_seen, d_spelt = np.split(d_given, np.cumsum([w["chunks"].shape[1], seen.shape[2]]), 2)
    d_spelt = d_spelt + back_forward(d_seen * seen_mask)
    gradients["chunks"] = _embedding_gradient(w["chunks"], last, d_last)
    gradients["letters"] = _embedding_gradient(w["letters"], letters, d_spelt)
    return -float(scores[right].sum()), gradients


def fit(words: Sequence[tuple[str, Chunks]], settings: Settings) -> Network:
    """A network trained on words with the chunk of each letter."""
    rng = np.random.default_rng(0)
    chunks = sorted({chunk for _, spelt in words for chunk in spelt})
    numbers = {chunk: number for number, chunk in enumerate(chunks)}
    by_length = defaultdict(list)
    for word, spelt in words:
        by_length[len(word)].append((word, [numbers[chunk] for chunk in spelt]))
    groups = [
        (windows([word for word, _ in group]), np.array([labels for _, labels in group]).T)
        for group in by_length.values()
    ]
    weights = initial(len(chunks), settings, rng)
    means, squares = ({name: np.zeros_like(w) for name, w in weights.items()} for _ in range(2))
    step = 0
    for _ in (epochs := tqdm(range(settings.epochs), "epochs", disable=None)):
        batches = [
            (letters[:, members], labels[:, members])
            for letters, labels in groups
            for size in [labels.shape[1]]
            for members in np.array_split(rng.permutation(size), 1 + size // settings.batch)
        ]
        total = 0.0
        for index in rng.permutation(len(batches)):
            letters, labels = batches[index]
            loss, gradients = loss_and_gradients(weights, letters, labels, settings.dropout, rng)
            total, step = total + loss, step + 1
            done = step / (settings.epochs * len(batches))
            rate = settings.rate * min(done / 0.03, 1, (1 - done) / 0.7)
            for name, gradient in gradients.items():
                means[name] += 0.1 * (gradient - means[name])
                squares[name] += max(0.01, 1 / step) * (gradient**2 + 1e-12 - squares[name])
                weights[name] *= 1 - rate * settings.decay
                weights[name] -= rate * means[name] / np.sqrt(squares[name])
        epochs.set_postfix(loss=total / sum(len(word) for word, _ in words))
    return Network(chunks, weights)
