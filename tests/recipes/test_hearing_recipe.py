"""The training speech that `recipes.hearing` makes."""

import numpy as np
import pytest

from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio

pytestmark = pytest.mark.torch


@pytest.fixture(scope="module")
def labelled(shared):
    from recipes.hearing.labels import label
    from recipes.hearing.speech import Recording

    said = find_utterances(shared / "data" / "arctic_bdl")[:12]
    return label([Recording(u.id, "bdl", "american", u.audio, u.text) for u in said])


def test_a_changed_vowel_is_heard_as_its_new_label(labelled, tmp_path):
    from recipes.hearing import vowels
    from recipes.hearing.labels import SOUNDS
    from voicekit.acoustic import centres, frontend
    from voicekit.acoustic.neural import NeuralNetwork
    from voicekit.align import BUILT_IN

    network, is_heard = NeuralNetwork.load(BUILT_IN.networks[0][0]), []
    for old, new in zip(labelled, vowels.changed(labelled, tmp_path), strict=True):
        assert [end for _, end in old.phones] == [end for _, end in new.phones]
        features = frontend.analyse(load_audio(new.recording.audio), network.of_bands)
        scores = centres.scores(features.embeddings.astype(np.float32), network.centres)
        frames = np.flatnonzero(old.states() != new.states())
        before, after = (each.states()[frames] for each in (old, new))
        assert all(SOUNDS[state // 3] in vowels._SUITABLE for state in after)
        is_heard += [*(scores[frames, after] > scores[frames, before])]
    assert len(is_heard) > 300 and np.mean(is_heard) > 0.7


def test_a_voice_is_sampled_from_the_speech_of_its_own_utterance(labelled):
    from recipes.hearing.frames import Frames

    frames = Frames(labelled, np.random.default_rng(0))
    sampled = frames.around(frames.starts[:-1], 50)
    assert (sampled >= frames.starts[:-1, None]).all() and (sampled < frames.starts[1:, None]).all()
    assert (frames.states[sampled] >= 6).all()
