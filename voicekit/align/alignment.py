"""Labelling one utterance with a trained model."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

from voicekit.accent import Lattice
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.boundaries import spaced
from voicekit.acoustic.decoder import Decoding, NoPath
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.nbest import ranked
from voicekit.acoustic.threads import one_thread
from voicekit.align import capture, corrections, fit, hand_times
from voicekit.align.analysed import Analysed
from voicekit.align.options import AlignmentError, Item, Options
from voicekit.align.scorer import NeuralScorer, Scorer
from voicekit.align.sites import Site, sites
from voicekit.align.suspicion import Aligned, Signs
from voicekit.align.timing import BEAMS, Timing, timed
from voicekit.align.trained import Trained
from voicekit.labels import Label


class Scored(NamedTuple):
    transcription: str
    log_likelihood: float
    log_prior: float
    score: float
    """The log-likelihood plus the weighted log-prior."""


@dataclass(frozen=True)
class Alignment:
    path: list[int]
    """The chosen nodes of the lattice."""
    phones: list[Label]
    words: list[Label]
    """Both cover the whole recording. A pause is a word with an empty name."""
    phone_scores: list[float]
    log_likelihood: float
    log_prior: float
    """The path's log-probability at the speaker's own rates."""
    misfit: float
    doubt: str
    """Why the labels should be looked at, if they should."""
    sites: list[Site]
    best: list[Scored]


def align(item: Item, lattice: Lattice, trained: Trained, options: Options) -> Alignment:
    """Choose among all the variants of the lattice that `item` was prepared with, and time them."""
    speaker = trained.speakers[item.speaker]
    scorer = Scorer.of(Analysed.load(item.path), trained.model, speaker)
    hearing = trained.heard_through
    with one_thread():
        try:
            timing, misfit, doubt = _search(scorer, lattice, options.prior_weight, hearing.signs)
        except NoPath:
            raise AlignmentError(
                "no alignment was found, even with the widest beam; "
                "check that the transcript belongs to the recording"
            ) from None
        best = list(islice(_transcriptions(scorer, lattice, options), options.scores))
    decoding = timing.decoding
    times, complaint = _boundaries(scorer.analysed, timing, trained)
    edges = [0.0, *np.round(times, 4).tolist(), scorer.analysed.seconds]
    phones = [Label(*label) for label in zip(timing.names, edges, edges[1:], strict=False)]
    path, grouped = _by_node(scorer.graph.forms[timing.nodes].tolist(), phones)
    words = [
        Label("" if word.kind == "pause" else word.text, own[0].start, own[-1].end)
        for word, own in zip((lattice.nodes[i].word for i in path), grouped, strict=True)
    ]
    sums = np.append(0, np.cumsum(decoding.frame_scores, dtype=np.float64))
    at_edges = np.interp(edges, np.arange(len(sums)) * SHIFT, sums)
    _, log_likelihood, log_prior, _ = _scored("", scorer, decoding, options)
    return Alignment(
        path,
        phones,
        words,
        np.diff(at_edges).tolist(),
        log_likelihood,
        log_prior,
        misfit,
        "; ".join(filter(None, [doubt, complaint])),
        sites(lattice, scorer.graph, decoding.arc_scores, path, grouped, hearing.margin_scale),
        best,
    )


def _search(
    scorer: Scorer, lattice: Lattice, weight: float, signs: Signs
) -> tuple[Timing, float, str]:
    """The best path, its misfit and any doubt, which a wider beam or a stray sound may dispel."""

    def within(beams: Sequence[float]) -> tuple[Timing, float, str]:
        timing = timed(scorer, weight, beams)
        gaps = scorer.all_gaps(timing.decoding)
        path = [lattice.nodes[index] for index in np.unique(scorer.graph.forms[timing.nodes])]
        segments = [segment for node in path for segment in node.form.segments]
        words = [node.word for node in path for _ in node.form.segments]
        aligned = Aligned(segments, words, timing.lengths)
        suspicion = scorer.suspicion(timing.decoding, gaps, aligned, signs)
        active, usual = scorer.features.active, scorer.speaker.usual_misfit
        misfit = fit.misfit(gaps, active)
        doubt = fit.doubt(suspicion, misfit, active, words, timing.lengths, scorer.standard, usual)
        return timing, misfit, doubt

    found = within(BEAMS)
    with suppress(NoPath):
        if found[2]:
            found = within(BEAMS[1:])
        given = scorer.weighted(weight), found[0].decoding, bool(found[2])
        if isinstance(scorer, NeuralScorer) and capture.free(scorer, *given):
            found = within(BEAMS[1:])
    return found


def _by_node(nodes: Sequence[int], phones: Sequence[Label]) -> tuple[list[int], list[list[Label]]]:
    groups = groupby(zip(nodes, phones, strict=True), lambda pair: pair[0])
    labels = {node: [label for _, label in group] for node, group in groups}
    return list(labels), list(labels.values())


def _boundaries(analysed: Analysed, timing: Timing, trained: Trained) -> tuple[Floats, str]:
    """The final times, and any complaint about the utterance's hand labels."""
    times, end = timing.sharp, analysed.seconds
    if trained.corrections:
        cues = corrections.cues(timing.names, timing.rough, times, end)
        times = times + corrections.shifts(cues, trained.corrections)
    times = spaced(times, end)
    if not analysed.hand:
        return times, ""
    placed = hand_times.targets(timing.names, times, end, analysed.hand)
    if np.isnan(placed).all():
        return times, "its hand labels do not match the transcript, and were not used"
    return hand_times.pinned(times, placed, end), ""


def _scored(text: str, scorer: Scorer, decoding: Decoding, options: Options) -> Scored:
    log_prior = float(scorer.network.weights[decoding.arcs].sum())
    return Scored(
        text, decoding.total - options.prior_weight * log_prior, log_prior, decoding.total
    )


def _transcriptions(scorer: Scorer, lattice: Lattice, options: Options) -> Iterator[Scored]:
    """The distinct transcriptions, best first."""
    network, seen = scorer.weighted(options.prior_weight), set()
    paths = ranked(scorer.decoder(BEAMS[1:]), network)
    # Paths that sound alike can be legion, so there is a limit to how many are passed over.
    for decoding in islice(paths, 20 * options.scores):
        path = np.unique(scorer.graph.forms[network.visited(decoding.arcs)])[1:-1]
        forms = (lattice.nodes[index].form for index in path)
        text = " | ".join(" ".join(segment.name for segment in form.segments) for form in forms)
        if text not in seen:
            seen.add(text)
            yield _scored(text, scorer, decoding, options)
