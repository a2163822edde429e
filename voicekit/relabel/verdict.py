"""Statuses and their reasons."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from voicekit.labelled import FAILED, OK, SUSPECT

if TYPE_CHECKING:
    from voicekit.align import Alignment
    from voicekit.corpus import Utterance
    from voicekit.relabel.read_utterances import Reading

MOST_NAMED = 5
"""How many examples a message gives."""


class Verdict(NamedTuple):
    status: str
    reason: str = ""
    misfit: float | None = None
    """How badly the sound fits the labels; 0 is best."""
    log_likelihood: float | None = None
    log_prior: float | None = None


def verdict_on(outcome: "Alignment | str") -> Verdict:
    """Of an alignment, or of the reason why there is none."""
    if isinstance(outcome, str):
        return Verdict(FAILED, outcome)
    scores = (outcome.misfit, outcome.log_likelihood, outcome.log_prior)
    status = SUSPECT if outcome.doubt else OK
    return Verdict(status, outcome.doubt, *(round(float(score), 3) for score in scores))


def overall(utterance: "Utterance", reading: "Reading", pieces: Sequence[Verdict]) -> Verdict:
    """A recording's verdict from those of its pieces. It fails only if they all do."""
    if reading.problem:
        return Verdict(FAILED, reading.problem)
    if not utterance.spans:
        return pieces[0]
    faults = [
        f"the one at {piece.span.start:.2f} s ({verdict.reason})"
        for piece, verdict in zip(reading.pieces, pieces, strict=True)
        if verdict.status != OK
    ]
    more = ["and more"] if len(faults) > MOST_NAMED else []
    listed = "; ".join(faults[:MOST_NAMED] + more)
    reason = f"{len(faults)} of {len(pieces)} intervals: {listed}" if faults else ""
    if all(piece.status == FAILED for piece in pieces):
        return Verdict(FAILED, reason)
    scored = [piece for piece in pieces if piece.misfit is not None]
    return Verdict(
        SUSPECT if faults else OK,
        reason,
        max((piece.misfit or 0.0 for piece in scored), default=None),
        round(sum(piece.log_likelihood or 0.0 for piece in scored), 3) if scored else None,
        round(sum(piece.log_prior or 0.0 for piece in scored), 3) if scored else None,
    )
