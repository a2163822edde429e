"""The networks in numpy and onnxruntime, against the libraries that define them."""

import json
from pathlib import Path

import numpy as np
import pytest

from voicekit.acoustic import centres, neural, wav2vec2
from voicekit.acoustic.neural import NeuralNetwork
from voicekit.align import ACCURATE
from voicekit.corpus.audio import load_audio
from voicekit.errors import InputError

SPEECH = load_audio(Path(__file__).parents[2] / "examples/corpus/wav/demo_01.flac")
RANDOM = np.random.default_rng(0)


def test_the_shipped_networks_are_small():
    assert sum(path.stat().st_size for path, _ in ACCURATE.networks) < 10e6


def test_a_long_recording_is_heard_in_blocks_as_if_whole(monkeypatch):
    network = NeuralNetwork.load(ACCURATE.networks[0][0])
    bands, active = RANDOM.normal(size=(301, 80)).astype(np.float32), np.ones(301, bool)
    whole = network.of_bands(bands, active)
    monkeypatch.setattr(neural, "_BLOCK", 100)
    assert whole.shape == (301, network.centres.shape[1])
    np.testing.assert_allclose(network.of_bands(bands, active), whole, atol=0.02)


@pytest.mark.torch
@pytest.mark.parametrize("kind", ["OfBands", "OfLayers"])
def test_numpy_runs_what_torch_trained(kind, tmp_path):
    import torch

    from recipes.hearing import layers

    torch.manual_seed(0)
    trained, frames = getattr(layers, kind)(80), torch.randn(1, 40, 80)
    inputs = (frames, frames.mean(1, keepdim=True)) if kind == "OfBands" else (frames,)
    trained(*(each * 2 + 1 for each in inputs))  # so that there is some normalisation to fold in
    trained.eval().save(tmp_path / "network")
    network = NeuralNetwork.load(tmp_path / "network")
    if kind == "OfBands":
        found = network.of_bands(frames[0].numpy(), np.ones(40, bool))
    else:
        found = network.of_layers(frames[0].numpy())
    np.testing.assert_allclose(found, trained(*inputs)[0].detach().squeeze(), atol=0.005)


@pytest.mark.torch
@pytest.mark.download
def test_wav2vec2_gives_the_layers_that_transformers_gives(wav2vec2_folder):
    import torch
    from transformers import Wav2Vec2FeatureExtractor, Wav2Vec2Model

    samples = SPEECH[: 100 * wav2vec2.HOP]
    level = Wav2Vec2FeatureExtractor()(samples, sampling_rate=16000).input_values[0]
    model = Wav2Vec2Model.from_pretrained(wav2vec2_folder, num_hidden_layers=max(wav2vec2.LAYERS))
    with torch.inference_mode():
        states = model(torch.tensor(np.pad(level, (0, 80)))[None], output_hidden_states=True)
    expected = np.hstack([states.hidden_states[n][0] for n in wav2vec2.LAYERS])
    np.testing.assert_allclose(wav2vec2.layers(samples), expected, atol=2e-3)


@pytest.mark.parametrize("config", [{"hidden_size": 1024}, wav2vec2._SHAPE], ids=["other", "cut"])
def test_a_folder_that_is_not_wav2vec2_is_refused(tmp_path, config):
    pytest.importorskip("onnxruntime")
    (tmp_path / "config.json").write_text(json.dumps(config))
    with pytest.raises(InputError, match=r"has no model\.safetensors"):
        wav2vec2.layers(SPEECH, str(tmp_path))
    (tmp_path / "model.safetensors").write_bytes(b"cut short")
    with pytest.raises(InputError, match="is not a whole copy"):
        wav2vec2.layers(SPEECH, str(tmp_path))


def test_centres_follow_a_voice_even_where_it_has_said_nothing():
    points, shift = RANDOM.normal(size=(30, 8)).astype(np.float32), np.linspace(-1, 1, 8)
    sums = centres.sums(points + shift, 50 * np.diag(np.arange(30) > 0))
    np.testing.assert_allclose(centres.adapted(points, sums), points + shift, atol=0.1)
    np.testing.assert_allclose(centres.adapted(points, 0 * sums), points, atol=1e-6)
