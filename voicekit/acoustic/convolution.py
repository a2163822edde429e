"""One layer of a network: a convolution over time, as matrix products."""

import numpy as np

from voicekit.acoustic.arrays import Floats

# Winograd's F(4, 3), as in Lavin and Gray, "Fast algorithms for convolutional neural networks".
# A filter of width 3 gives 4 frames from 6 with 6 matrix products, where the plain way takes 12.
_OF_FRAMES = np.array(
    [
        [4, 0, -5, 0, 1, 0],
        [0, -4, -4, 1, 1, 0],
        [0, 4, -4, -1, 1, 0],
        [0, -2, -1, 2, 1, 0],
        [0, 2, -1, -2, 1, 0],
        [0, 4, 0, -5, 0, 1],
    ],
    np.float32,
)
_OF_FILTER = np.array(
    [[6, 0, 0], [-4, -4, -4], [-4, 4, -4], [1, 2, 4], [1, -2, 4], [0, 0, 24]], np.float32
) / np.float32(24)
_OF_PRODUCTS = np.array(
    [[1, 1, 1, 1, 1, 0], [0, 1, -1, 2, -2, 0], [0, 1, 1, 4, 4, 0], [0, 1, -1, 8, -8, 1]], np.float32
)


class Convolution:
    """It takes frames of `size` values, and supposes zeros beyond their ends.

    `weights` has a row for each value of each frame in a window, and then the bias.
    """

    def __init__(self, weights: Floats, size: int, stride: int = 1) -> None:
        self._weights, self._bias = weights[:-1], weights[-1]
        self._width, self._stride = len(self._weights) // size, stride
        self._is_winograd = (self._width, stride) == (3, 1)
        if self._is_winograd:
            self._weights = (_OF_FILTER @ self._weights.reshape(3, -1)).reshape(6, size, -1)

    def __call__(self, frames: Floats) -> Floats:
        result: Floats
        if self._is_winograd:
            tiles = _OF_FRAMES @ self._windows(frames, 6, 4)
            products = tiles.swapaxes(0, 1) @ self._weights
            result = (_OF_PRODUCTS @ products.swapaxes(0, 1)).reshape(4 * len(tiles), -1)
            result = result[: len(frames)]
        else:
            windows = self._windows(frames, self._width, self._stride)
            result = np.ascontiguousarray(windows).reshape(len(windows), -1) @ self._weights
        result += self._bias
        return result

    def _windows(self, frames: Floats, width: int, step: int) -> Floats:
        if width == step == 1:
            return frames
        padded = np.zeros((len(frames) + width, frames.shape[1]), np.float32)
        padded[(self._width - 1) // 2 :][: len(frames)] = frames
        shape = -(-len(frames) // step), width, frames.shape[1]
        return np.ndarray(shape, np.float32, padded, 0, (step * padded.strides[0], *padded.strides))
