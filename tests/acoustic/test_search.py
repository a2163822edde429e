from itertools import islice

import numpy as np
import pytest

from voicekit.acoustic import decoder as decoding
from voicekit.acoustic import search as searching
from voicekit.acoustic.decoder import Decoder, NoPath
from voicekit.acoustic.model import Model
from voicekit.acoustic.nbest import ranked
from voicekit.acoustic.network import STATES, Network
from voicekit.acoustic.search import search

MODELS = 5
STAYS = np.linspace(0.3, 0.8, MODELS * STATES)
TRANSITIONS = Model(tuple("abcde"), None, None, STAYS, np.arange(MODELS) == 0).transitions


def random_case(seed):
    """A network with forks and skips, the scores of 40 frames, and each path aligned alone."""
    random = np.random.default_rng(seed)
    pairs = [(a, b) for a in range(9) for b in range(a + 1, min(a + 4, 9))]
    arcs = [(a, b, -random.random()) for a, b in pairs if b == a + 1 or random.random() < 0.5]
    network = Network.of(random.integers(MODELS, size=9), *zip(*arcs, strict=True))
    scores = random.normal(-20, 3, (40, MODELS * STATES)).astype(np.float32)

    def paths(node):
        leaving = np.flatnonzero(network.sources == node).tolist()
        return [(a, *rest) for a in leaving for rest in paths(network.targets[a])] or [()]

    def alone(path, best):
        chain = Network.chain(network.models[network.visited(list(path))])
        return search(chain, scores, TRANSITIONS, best=best).total + network.weights[[*path]].sum()

    return network, scores, *({p: alone(p, best) for p in paths(0)} for best in (True, False))


def decoder_of(scores, beams=(1e4,)):
    return Decoder(scores.__getitem__, len(scores), TRANSITIONS, beams)


def spoken(models, frames):
    """Scores that favour each state of the models in turn, for so many frames."""
    states = np.repeat(np.add.outer(STATES * np.array(models), range(STATES)), frames)
    return np.where(states[:, None] == np.arange(MODELS * STATES), 0, -10).astype(np.float32)


@pytest.mark.parametrize("seed", range(5))
def test_one_search_is_worth_aligning_every_path(seed):
    network, scores, bests, sums = random_case(seed)
    best, every = (search(network, scores, TRANSITIONS, best=b) for b in (True, False))
    assert tuple(best.path()) == max(bests, key=bests.get)
    assert every.total == pytest.approx(np.logaddexp.reduce([*sums.values()]), abs=1e-3)
    for arc in range(len(network.targets)):
        through = [path for path in bests if arc in path]
        assert best.total + best.arc_scores[arc] == pytest.approx(max(map(bests.get, through)))
        share = sum(np.exp(sums[path] - every.total) for path in through)
        assert np.exp(every.arc_scores[arc]) == pytest.approx(share, abs=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_paths_are_ranked_by_their_own_scores(seed):
    network, scores, bests, _ = random_case(seed)
    found = list(islice(ranked(decoder_of(scores), network), len(bests) + 1))
    assert {tuple(each.arcs): each.total for each in found} == pytest.approx(bests)
    assert [each.total for each in found] == pytest.approx(sorted(bests.values(), reverse=True))


def test_a_failed_search_is_tried_again_with_a_wider_beam():
    network, scores = Network.chain([1, 2, 3]), spoken([1, 2], 5)
    assert search(network, scores, TRANSITIONS, [15]) is None
    widest = search(network, scores, TRANSITIONS)
    assert search(network, scores, TRANSITIONS, [15, 500]).total == widest.total


def test_too_few_frames_or_too_many_tokens_are_no_path(monkeypatch):
    with pytest.raises(NoPath):
        decoder_of(spoken([1], 2)).decode(Network.chain([1, 2, 3]))
    monkeypatch.setattr(searching, "MAX_TOKENS", 20)
    assert search(Network.chain([1, 2]), spoken([1, 2], 5), TRANSITIONS) is None


def test_a_long_recording_is_searched_in_pieces_with_the_same_result(monkeypatch):
    monkeypatch.setattr(decoding, "_HORIZON", 50)
    models = [1, 2, 3, 0, 4] * 200
    scores, network = spoken(models, 3), Network.chain(models)
    found = decoder_of(scores, [100]).decode(network)
    assert len(found.pieces) > 3
    assert all(p.frames.stop - p.frames.start <= decoding.WINDOW for p in found.pieces)
    assert found.starts.tolist() == list(range(9, len(scores), 9))


def test_a_silence_may_outlast_a_piece():
    scores = np.vstack([spoken([1], 3), spoken([0], 3000), spoken([2], 3)])
    assert decoder_of(scores, [100]).decode(Network.chain([1, 0, 2])).starts.tolist() == [9, 9009]


def test_the_phones_keep_their_order_when_many_timings_tie():
    scores = np.full((200, MODELS * STATES), -0.1, np.float32)
    decoding = decoder_of(scores).decode(Network.chain([1] * 20))
    assert (np.diff(decoding.starts) >= 0).all()
