"""Freeing a word that was laid over a hesitation or a remark.

A pause pays dearly for each frame of speech, lest it swallow the words. So the best path may put a
short word inside such a sound, or stretch a vowel across it. Each likely stretch is therefore tried
whole as part of a pause, at a lower price.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from voicekit.acoustic.decoder import Decoding, NoPath
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import Network
from voicekit.acoustic.search import Result
from voicekit.align import stray
from voicekit.align.scorer import NeuralScorer
from voicekit.align.timing import BEAMS
from voicekit.phonology import SILENCE

_HESITATION_PRICE, _RUN_ON_PRICE, _REMARK_PRICE = 2.0, 3.0, 3.5
"""For each frame, in place of the scorer's `UNWRITTEN_PENALTY`."""
_LONG_PHONE, _STRETCH_PRICE = 15, 1.0
"""A phone pays for each frame beyond so many, since the search lets it last at little cost."""
_AROUND = 100
"""The frames on each side of a stretch that are searched again with it."""
_NONE = slice(0, 0)


def free(scorer: NeuralScorer, network: Network, decoding: Decoding, is_doubted: bool) -> bool:
    """Set aside the stretches that a word has, and a pause should have. True if there are any.

    Nearly any sentence starts with what could be a remark, so that is tried only if it is doubted.
    """
    in_word, nodes = scorer.model.ordered[decoding.states], network.visited(decoding.arcs)
    judge = scorer.without_onsets()
    for frames, *_ in decoding.pieces:
        for choices, price in _choices(scorer, frames, is_doubted):
            rivals = [_shifted(run, frames.start) for run in choices]
            if any(in_word[run].any() for run in rivals):
                start = max(min(run.start for run in rivals) - _AROUND, 0)
                stop = min(max(run.stop for run in rivals) + _AROUND, scorer.length)
                first, last = nodes[np.searchsorted(decoding.starts, [start, stop - 1], "right")]
                part, _ = network.between(first, last)
                best = _best(judge, part, slice(start, stop), rivals, price)
                scorer.set_aside[best] |= in_word[best].any()
    return bool(scorer.set_aside.any())


def _choices(
    scorer: NeuralScorer, frames: slice, is_doubted: bool
) -> Iterator[tuple[list[slice], float]]:
    """Sets of stretches within these frames, each with its price. One of a set may be set aside."""
    active, sounds = scorer.features.active[frames], scorer.sounds(frames)
    for run in stray.hesitations(active, sounds):
        yield [run], _HESITATION_PRICE
    for run in stray.run_on_hesitations(active, sounds):
        yield [run], _RUN_ON_PRICE
    opens, closes = scorer.ends(frames)
    if is_doubted and opens:
        yield stray.remarks(active, opens=True), _REMARK_PRICE
    if is_doubted and closes:
        yield stray.remarks(active, opens=False), _REMARK_PRICE


def _best(
    scorer: NeuralScorer, network: Network, frames: slice, rivals: Sequence[slice], price: float
) -> slice:
    """The stretch whose loss to a pause gives the best path. It is empty if none helps."""
    scores, decoder = scorer.scores(frames), scorer.decoder(BEAMS)
    paid = scores.max(1) - scores[:, scorer.model.states(SILENCE)].max(1)
    refunds = (paid - price * scorer.gain).clip(0)
    totals = []
    for run in [_NONE, *rivals]:
        with suppress(NoPath):
            own = _shifted(run, -frames.start)
            result = decoder.search(network, scorer.as_pause(scores, own))
            stretching = _STRETCH_PRICE * scorer.gain * _stretched(result, scorer.model)
            totals.append((result.total + refunds[own].sum() - stretching, run))
    return max(totals, key=lambda pair: pair[0], default=(0, _NONE))[1]


def _stretched(result: Result, model: Model) -> float:
    """The frames by which the phones of the best path outlast a long phone."""
    path, network = result.path(), result.network
    lengths = np.diff([0, *result.arc_frames[path], len(result.states)])
    in_word = ~model.free[network.models[network.visited(path)]]
    return float((lengths[in_word] - _LONG_PHONE).clip(0).sum())


def _shifted(run: slice, by: int) -> slice:
    return slice(run.start + by, run.stop + by)
