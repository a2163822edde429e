import numpy as np
import pytest

from voicekit.acoustic.convolution import Convolution


@pytest.mark.parametrize(("width", "stride"), [(1, 1), (3, 1), (3, 2), (4, 2), (5, 1)])
@pytest.mark.parametrize("length", [1, 2, 4, 5, 7, 30])
def test_it_gives_the_sum_over_each_window(width, stride, length):
    random = np.random.default_rng(0)
    frames = random.normal(size=(length, 6)).astype(np.float32)
    weights = random.normal(size=(6 * width + 1, 5)).astype(np.float32)
    padded = np.pad(frames, (((width - 1) // 2, width // 2), (0, 0)))
    windows = [np.append(padded[n : n + width], 1) for n in range(0, length, stride)]
    found = Convolution(weights, 6, stride)(frames)
    np.testing.assert_allclose(found, windows @ weights, atol=2e-5)
