"""Giving one utterance's stored labels their words, and checking that they are its own."""

import warnings
from contextlib import suppress
from pathlib import Path

from voicekit import corpus as corpora
from voicekit.corpus.audio import probe
from voicekit.errors import InputError, VoicekitError, VoicekitWarning
from voicekit.formats import festival_utt
from voicekit.labels import Label, TimedSyllable, Utterance
from voicekit.labels.label import without_gaps
from voicekit.labels.reconcile import Reconciled, reconcile
from voicekit.labels.utterance import join
from voicekit.plan import Language

_SLACK = 0.5
"""Seconds by which labels may stop short of the sound, or run past it."""


def check_length(utterance: corpora.Utterance, labels: list[Label]) -> None:
    """Edited labels are kept through a rerun, and so may outlive the recording that they fit."""
    with suppress(InputError):  # the sound need not be at hand
        seconds = probe(utterance.audio).seconds if utterance.audio else 0
        if labels and seconds and abs(labels[-1].end - seconds) > _SLACK:
            lengths = f"its labels end at {labels[-1].end:.2f} s and its sound at {seconds:.2f} s"
            message = f"{utterance.id}: {lengths}; are they of another recording?"
            warnings.warn(message, VoicekitWarning, stacklevel=3)


def reconcile_spans(
    language: Language, utterance: corpora.Utterance, labels: list[Label]
) -> Reconciled:
    """Each interval against its own text. It refuses labels that are plainly of something else."""
    spans = utterance.spans or (corpora.Span(0.0, 0.0, utterance.text),)
    phones = language.transcriber(utterance.speaker).accent.phones
    pieces, rest = [], without_gaps(labels)[::-1]
    for span, following in zip(spans, [*spans[1:], None], strict=True):
        # An edit may move a phone past the edge of its span, so spans meet half-way.
        limit = (span.end + following.start) / 2 if following else float("inf")
        own = []
        while rest and (rest[-1].start + rest[-1].end) / 2 < limit:
            own.append(rest.pop())
        lattice, _ = language.lattice(utterance.speaker, span.text)
        pieces.append(reconcile(span.text, lattice, own, phones))
    whole = join(piece.utterance for piece in pieces)
    unexplained = [each for piece in pieces for each in piece.unexplained]
    if len(unexplained) > max(len(whole.segments) / 2, 3):
        raise VoicekitError(
            f"{len(unexplained)} faults in {len(whole.segments)} labels; "
            "they are of another text, accent or phone set"
        )
    if empty := next((each for each in whole.segments if each.end <= each.start), None):
        raise VoicekitError(f"'{empty.name}' at {empty.end:.3f} s has no length; give it some")
    return Reconciled(whole, unexplained)


def with_scores(utterance: Utterance, earlier: Path) -> Utterance:
    """A segment that is just as it was keeps the aligner's score, which label files do not hold."""
    try:
        scores = {segment[:3]: segment.score for segment in festival_utt.read(earlier).segments}
    except InputError:
        return utterance

    def scored(syllable: TimedSyllable) -> TimedSyllable:
        segments = (each._replace(score=scores.get(each[:3])) for each in syllable.segments)
        return syllable._replace(segments=tuple(segments))

    words = (
        word._replace(syllables=tuple(map(scored, word.syllables))) for word in utterance.words
    )
    return utterance._replace(words=tuple(words))
