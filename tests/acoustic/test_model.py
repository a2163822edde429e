import numpy as np
import pytest

from voicekit.acoustic.adaptation import adapted, standardising
from voicekit.acoustic.model import Model, Statistics

RANDOM = np.random.default_rng(0)
MODEL = Model(
    tuple("abcd"),
    RANDOM.normal(0, 3, (12, 4)),
    np.ones((12, 4)),
    np.full(12, 0.5),
    np.zeros(4, bool),
)


def heard(count, change=lambda frames: frames):
    """`count` frames from each state, changed; and their statistics, at ten frames a visit."""
    states = np.repeat(np.arange(12), count)
    frames = change(np.random.default_rng(1).normal(MODEL.means[states]))
    frames = np.column_stack([frames, np.ones(len(frames))]).astype(np.float32)
    statistics, visits = Statistics.empty(MODEL), np.full(4, count / 10)
    statistics.add(frames, np.eye(12, dtype=np.float32)[states], np.arange(4), visits)
    return frames, statistics


def test_scores_are_gaussian_log_densities():
    frames, _ = heard(1)
    distances = ((frames[:, None, :-1] - MODEL.means) ** 2).sum(2)
    np.testing.assert_allclose(MODEL.scores(frames), -distances / 2 - 2 * np.log(2 * np.pi), 1e-4)


def test_much_data_outweighs_the_prior_and_none_leaves_it():
    new = MODEL.reestimated(heard(5000, lambda frames: frames + 1)[1])
    np.testing.assert_allclose(new.means, MODEL.means + 1, atol=0.06)
    np.testing.assert_allclose(new.variances, 1, atol=0.06)
    np.testing.assert_allclose(new.stays, 0.9, atol=0.01)
    same = MODEL.reestimated(Statistics.empty(MODEL))
    for name in ("means", "variances", "stays"):
        np.testing.assert_allclose(getattr(same, name), getattr(MODEL, name))


def test_adaptation_undoes_an_affine_change_as_far_as_the_data_warrant():
    mixing = np.eye(4) + np.random.default_rng(2).normal(0, 0.15, (4, 4))
    errors = []
    for count in (2, 3000):
        frames, statistics = heard(count, lambda frames: frames @ mixing + 1)
        transform = np.eye(5)
        for _ in range(1 if count == 2 else 4):
            transform = adapted(transform, statistics, MODEL)
        errors.append(abs(frames @ transform.T - heard(count)[0]).mean())
    assert errors[1] < 0.05 < 0.3 < errors[0]


def test_standardised_frames_have_no_mean_and_unit_variance():
    frames = heard(50)[0].astype(float)
    moved = frames @ standardising(frames.T @ frames).T
    assert moved.mean(0) == pytest.approx([0, 0, 0, 0, 1], abs=1e-9)
    assert moved.std(0) == pytest.approx([1, 1, 1, 1, 0], abs=1e-9)
