"""On vowels that are made from known formants. test_speakers.py has real ones."""

import numpy as np
import pytest

from voicekit.identify import formants
from voicekit.identify.vowel_space import normalised

RATE = 16000


def vowel(hertz, pitch):
    times = np.arange(RATE // 5) / RATE
    harmonics = np.arange(pitch, RATE / 2, pitch)[:, None]
    poles = np.array(hertz)
    response = (poles**2 / (poles**2 - harmonics**2 + 90j * harmonics)).prod(1, keepdims=True)
    return (response / harmonics * np.exp(2j * np.pi * harmonics * times)).real.sum(0)


def measured(samples):
    frames = range(len(samples) // 160)
    return formants.measurements(formants.tracks(samples, frames)[None], np.array([len(frames)]))[0]


@pytest.mark.parametrize(("size", "pitch"), [(1.0, 100), (1.2, 190)])
@pytest.mark.parametrize(("f1", "f2"), [(320, 2200), (700, 1250), (450, 850)])
def test_the_formants_of_a_long_and_of_a_short_vocal_tract(f1, f2, size, pitch):
    found = measured(vowel(size * np.array([f1, f2, 2700, 3400, 4500, 5500, 6500]), pitch))
    assert 700 * np.expm1(found[:4]) == pytest.approx(size * np.array([f1, f1, f2, f2]), rel=0.1)


def test_a_diphthong_ends_elsewhere_than_it_starts():
    higher = 2700, 3400, 4500, 5500, 6500
    found = measured(
        np.hstack([vowel([700, 1250, *higher], 100), vowel([320, 2200, *higher], 100)])
    )
    assert 700 * np.expm1(found[:4]) == pytest.approx([700, 320, 1250, 2200], rel=0.1)


@pytest.mark.parametrize("samples", [np.zeros(800), np.ones(800), np.sin(np.arange(800))])
def test_silence_and_tones_give_numbers(samples):
    found = np.tile(measured(samples), (9, 1))
    assert np.isfinite(normalised(found, np.random.default_rng(0).normal(size=(9, 5)))).all()


def test_the_size_of_a_voice_and_its_speed_are_taken_out():
    own, predicted = np.random.default_rng(0).normal(size=(2, 30, 5))
    other = own * [1.3, 1.3, 0.8, 0.8, 1] + [0.2, 0.2, 0.1, 0.1, -0.4]
    assert normalised(other, predicted) == pytest.approx(normalised(own, predicted))
