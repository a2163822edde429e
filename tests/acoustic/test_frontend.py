from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr
from hypothesis import given
from hypothesis import strategies as st

from voicekit.acoustic.boundaries import sharpened, spaced
from voicekit.acoustic.frontend import analyse

EXAMPLE = Path(__file__).parents[2] / "examples" / "corpus" / "wav" / "demo_01.flac"
SPEECH = soundfile.read(EXAMPLE, dtype="float32")[0]
HISS = np.random.default_rng(0).normal(0, 0.01, 16000).astype(np.float32)


def test_the_level_makes_no_difference():
    np.testing.assert_allclose(analyse(SPEECH / 1000).frames, analyse(SPEECH).frames, atol=1e-3)


def test_digital_padding_is_blank_and_changes_no_speech():
    plain, padded = analyse(SPEECH), analyse(np.pad(SPEECH, 16000))
    assert padded.blank[:100].all() and padded.blank[-100:].all()
    assert not (padded.blank & padded.active).any()
    np.testing.assert_allclose(padded.frames[105:-105], plain.frames[5:-5], atol=0.05)


def test_a_telephone_band_is_recognised():
    assert analyse(soxr.resample(soxr.resample(SPEECH, 16000, 8000), 8000, 16000)).narrow
    assert not analyse(SPEECH).narrow


@pytest.mark.parametrize("samples", [0 * HISS, HISS, SPEECH[:100]], ids=["zeros", "hiss", "scrap"])
def test_there_are_no_features_without_sound(samples):
    assert analyse(samples) is None


@pytest.mark.parametrize("guess", [0.485, 0.515])
def test_a_boundary_is_drawn_to_a_change_of_spectrum(guess):
    tone = np.sin(np.arange(8000, dtype=np.float32) * np.pi / 8)
    (time,) = sharpened(np.array([guess]), analyse(np.append(HISS[:8000], tone)))
    assert abs(time - 0.5) < 0.008


@given(st.lists(st.floats(-1, 2), max_size=50))
def test_spaced_boundaries_leave_every_phone_some_time(times):
    assert np.diff([0, *spaced(np.array(times), 1.0), 1]).min() > 0.00499
