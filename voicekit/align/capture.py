"""Freeing a word that was laid over a hesitation or a remark.

A pause pays dearly for each frame of speech, lest it swallow the words. So the best path may put a
short word inside such a sound, or stretch a vowel across it. Each likely stretch is therefore tried
whole as part of a pause, at a lower price.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from voicekit.acoustic.decoder import Decoding, NoPath, Piece
from voicekit.align import stray
from voicekit.align.scorer import NeuralScorer
from voicekit.align.timing import BEAMS
from voicekit.phonology import SILENCE

_HESITATION_PRICE, _REMARK_PRICE = 2.0, 3.5
"""For each frame, in place of the scorer's `UNWRITTEN_PENALTY`."""


def free(scorer: NeuralScorer, decoding: Decoding, is_doubted: bool) -> bool:
    """Set aside the stretches that a word has, and a pause should have. True if there are any.

    Nearly any sentence starts with what could be a remark, so that is tried only if it is doubted.
    """
    beams = BEAMS[1:] if is_doubted else BEAMS
    for piece in decoding.pieces:
        in_word = scorer.model.ordered[decoding.states[piece.frames]]
        for rivals, price in _choices(scorer, piece.frames, is_doubted):
            if any(in_word[run].any() for run in rivals):
                best = _best(scorer, piece, rivals, price, beams)
                scorer.set_aside[piece.frames][best] |= in_word[best].any()
    return bool(scorer.set_aside.any())


def _choices(
    scorer: NeuralScorer, frames: slice, is_doubted: bool
) -> Iterator[tuple[list[slice], float]]:
    """Sets of stretches, of which one at most is set aside, each set with its price."""
    active = scorer.features.active[frames]
    for run in stray.hesitations(active, scorer.sounds(frames)):
        yield [run], _HESITATION_PRICE
    opens, closes = scorer.ends(frames)
    if is_doubted and opens:
        yield stray.remarks(active, opens=True), _REMARK_PRICE
    if is_doubted and closes:
        yield stray.remarks(active, opens=False), _REMARK_PRICE


def _best(
    scorer: NeuralScorer,
    piece: Piece,
    rivals: Sequence[slice],
    price: float,
    beams: Sequence[float],
) -> slice:
    """The stretch whose loss to a pause gives the best path. It is empty if none helps."""
    scores, decoder = scorer.scores(piece.frames), scorer.decoder(beams)
    paid = scores.max(1) - scores[:, scorer.model.states(SILENCE)].max(1)
    refunds = (paid - price * scorer.gain).clip(0)
    totals = []
    for run in [slice(0, 0), *rivals]:
        with suppress(NoPath):
            total = decoder.search(piece.network, scorer.as_pause(scores, run)).total
            totals.append((total + refunds[run].sum(), run))
    return max(totals, key=lambda pair: pair[0], default=(0, slice(0, 0)))[1]
