"""A small recurrent network that gives each letter of a word its chunk of keysymbols.

One LSTM reads the letters from left to right. A second goes back from right to left, seeing the
first one's state and the chunk that it chose last.
"""

import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from voicekit.errors import InputError
from voicekit.output import replacing

Floats = NDArray[np.float32]
Ints = NDArray[np.intp]

VERSION = 1
LETTERS = "abcdefghijklmnopqrstuvwxyz"
WINDOW = 5
"""The letter itself and two on each side go into the first LSTM."""
BEAM = 6


def windows(words: Sequence[str]) -> Ints:
    """For words of one length: the letters' numbers, by position, word and place in the window."""
    numbers = np.array([[LETTERS.index(letter) + 1 for letter in word] for word in words]).T
    padded = np.pad(numbers, ((WINDOW // 2, WINDOW // 2), (0, 0)))
    return np.lib.stride_tricks.sliding_window_view(padded, WINDOW, axis=0)


def lstm_step(gates: Floats, cell: Floats) -> tuple[Floats, Floats]:
    """The new state and cell. `gates` is left holding input, forget, output and candidate."""
    size = cell.shape[1]
    # The sigmoid of 2x is (tanh x + 1) / 2, so one tanh serves all four.
    np.tanh(gates, out=gates)
    gates[:, : 3 * size] += 1
    gates[:, : 3 * size] *= 0.5
    admit, keep, show, candidate = (gates[:, at * size : (at + 1) * size] for at in range(4))
    cell = keep * cell + admit * candidate
    return show * np.tanh(cell), cell


def log_softmax(scores: Floats) -> Floats:
    scores = scores - scores.max(-1, keepdims=True)
    return np.asarray(scores - np.log(np.exp(scores).sum(-1, keepdims=True)))


@dataclass(frozen=True)
class Network:
    chunks: list[tuple[str, ...]]
    weights: dict[str, Floats]

    def search(self, word: str) -> list[tuple[float, list[tuple[str, ...]]]]:
        """The likeliest chunks for the letters, best first, with their log probabilities."""
        w = self.weights
        letters = w["letters"][windows([word])].reshape(len(word), 1, -1)
        state = cell = np.zeros((1, len(w["forward state"])), np.float32)
        seen = []
        for gates in letters @ w["forward input"] + w["forward bias"]:
            state, cell = lstm_step(gates + state @ w["forward state"], cell)
            seen.append(state)
        chunk_size = w["chunks"].shape[1]
        from_chunk, from_word = np.split(w["backward input"], [chunk_size])
        given = np.concatenate([seen, letters], axis=2)[:, 0] @ from_word + w["backward bias"]
        state = cell = np.zeros((1, len(w["backward state"])), np.float32)
        scores, last = np.zeros(1, np.float32), np.array([len(self.chunks)])
        paths = np.empty((1, 0), np.intp)
        for gates in given[::-1]:
            gates = gates + w["chunks"][last] @ from_chunk + state @ w["backward state"]
            state, cell = lstm_step(gates, cell)
            totals = (scores[:, None] + log_softmax(state @ w["output"] + w["output bias"])).ravel()
            best = np.argpartition(-totals, BEAM)[:BEAM]
            best = best[np.argsort(-totals[best])]
            origin, last = np.divmod(best, len(self.chunks))
            scores, state, cell = totals[best], state[origin], cell[origin]
            paths = np.column_stack([last, paths[origin]])
        return [
            (score, [self.chunks[number] for number in path])
            for score, path in zip(scores.tolist(), paths.tolist(), strict=True)
        ]

    def write(self, path: Path) -> None:
        arrays = {name: weight.astype(np.float16) for name, weight in self.weights.items()}
        names = np.array([",".join(chunk) for chunk in self.chunks], "S")
        with replacing(path) as partial, partial.open("wb") as file:
            np.savez(file, allow_pickle=False, version=VERSION, names=names, **arrays)

    @classmethod
    def read(cls, path: Path) -> "Network":
        try:
            with np.load(path, allow_pickle=False) as file:
                arrays = dict(file)
            if (version := int(arrays.pop("version"))) != VERSION:
                raise ValueError(f"it is of version {version}, not {VERSION}")
            names = [name.decode() for name in arrays.pop("names")]
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile) as error:
            cause = f"the guesser's model cannot be read ({error}); install voicekit again"
            raise InputError(path, cause) from None
        chunks = [tuple(name.split(",")) if name else () for name in names]
        return cls(chunks, {name: array.astype(np.float32) for name, array in arrays.items()})
