"""Features, phone scores and the forward likelihood are those of real HTK 3.4.1."""

from itertools import product

import numpy as np
import pytest
import soundfile

from tests import htk_features
from voicekit.acoustic import mfcc
from voicekit.acoustic.model import quadratic_form
from voicekit.acoustic.network import EXIT, NEVER, STATES, Network
from voicekit.acoustic.search import search
from voicekit.formats import htk_dictionary, mlf, mmf


def with_deltas(values, reach=2):
    slopes = mfcc.deltas(values, reach)
    return np.hstack([values, slopes, mfcc.deltas(slopes, reach)])


def mfcc_e(samples, window=400, shift=160):
    """HTK's MFCC_E of samples in [-1, 1]: 12 liftered cepstra of 26 channels, then log energy."""
    samples, filters = samples * 32768, mfcc.triangles(1 << (window - 1).bit_length(), 26)
    magnitudes = mfcc.filterbank(samples, window, shift, filters)
    energy = mfcc.energies(samples, window, shift)
    lifter = 1 + 11 * np.sin(np.pi * np.arange(1, 13) / 22)
    cepstra = np.log(np.maximum(magnitudes, 1)) @ mfcc.cosines(26, 12)[:, 1:] * lifter
    return np.column_stack([cepstra, np.log(np.maximum(energy, 1))]).astype(np.float32)


@pytest.fixture(scope="module")
def folder(shared):
    return shared / "data" / "htk_reference"


@pytest.fixture(scope="module")
def samples(folder):
    return soundfile.read(folder / "arctic_a0003.wav", dtype="float32")[0]


class Reference:
    """HTK's models, with the scores that they give to voicekit's own features."""

    def __init__(self, folder, samples):
        hmms = mmf.read(folder / "hmmdefs.mmf").hmms
        self.names = list(hmms)
        frames = with_deltas(mfcc_e(samples)).astype(float)
        terms = np.column_stack([frames**2, frames, np.ones(len(frames))])
        self.scores = np.zeros((len(frames), STATES * len(hmms)))
        chances = np.zeros((len(hmms), EXIT + 1, EXIT + 1))
        for number, hmm in enumerate(hmms.values()):
            used = [*range(len(hmm.states) + 1), EXIT]
            chances[number][np.ix_(used, used)] = hmm.transitions
            for column, state in enumerate(hmm.states, STATES * number):
                each = terms @ quadratic_form(state.means, state.variances) + np.log(state.weights)
                self.scores[:, column] = np.logaddexp.reduce(each, 1)
        self.transitions = np.log(chances, out=np.full_like(chances, NEVER), where=chances > 0)

    def network(self, words):
        """Each word is a list of pronunciations. A tee model is a node with an arc round it."""
        models, arcs, ends = [], [], []
        for pronunciations in words:
            reached = []
            for phones in pronunciations:
                before = ends
                for model in map(self.names.index, phones):
                    arcs += [(node, len(models), weight) for node, weight in before]
                    skip = self.transitions[model, 0, EXIT]
                    before = [(n, w + skip) for n, w in before if skip > NEVER] + [(len(models), 0)]
                    models.append(model)
                reached += before
            ends = reached
        return Network.of(models, *zip(*arcs, strict=True))


@pytest.fixture(scope="module")
def reference(folder, samples):
    return Reference(folder, samples)


@pytest.fixture(scope="module")
def aligned(folder):
    (lines,) = mlf.read(folder / "aligned.mlf").values()
    return lines


@pytest.mark.parametrize(
    ("name", "window", "shift"), [("plain", 400, 160), ("deltas", 400, 160), ("multisyn", 160, 32)]
)
def test_features(folder, samples, name, window, shift):
    own = mfcc_e(samples, window, shift)
    theirs = htk_features.read(folder / f"arctic_a0003.{name}.mfc").frames
    np.testing.assert_allclose(with_deltas(own) if name == "deltas" else own, theirs, atol=2e-3)


def test_pronunciations_times_and_phone_scores(folder, reference, aligned):
    entries = htk_dictionary.read(folder / "dict")
    spoken = [line.word for line in aligned if line.word]
    words = [[e.phones for e in entries if e.word == word] for word in spoken]
    assert len(list(product(*words))) > 100
    network = reference.network(words)
    result = search(network, reference.scores, reference.transitions)
    assert result.total == pytest.approx(-24303.2, abs=0.1)

    path, heard = result.path(), [line for line in aligned if line.end > line.start]
    models = network.models[network.visited(path)]
    assert [reference.names[model] for model in models] == [line.name for line in heard]
    assert result.arc_frames[path].tolist() == [round(100 * line.start) for line in heard[1:]]
    for model, line in zip(models, heard, strict=True):
        scores = reference.scores[round(100 * line.start) : round(100 * line.end)]
        alone = search(Network.chain([model]), scores, reference.transitions)
        assert alone.total == pytest.approx(line.score, abs=0.01)


def test_forward_likelihood(reference, aligned):
    network = reference.network([[[line.name for line in aligned]]])
    result = search(network, reference.scores, reference.transitions, best=False)
    assert result.total / len(reference.scores) == pytest.approx(-76.15550, abs=1e-4)
    np.testing.assert_allclose(result.occupancy.sum(1), 1, atol=1e-3)
