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
from voicekit.acoustic.ranking import ranked
from voicekit.acoustic.threads import one_thread
from voicekit.labels import Label
from voicekit.relabel.modelling import corrections, fit, hand
from voicekit.relabel.modelling.listener import Listener
from voicekit.relabel.modelling.options import AlignmentError, Item, Options
from voicekit.relabel.modelling.prepared import Prepared
from voicekit.relabel.modelling.sites import Site, sites
from voicekit.relabel.modelling.timing import BEAMS, Timing, timed
from voicekit.relabel.modelling.trained import Trained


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
    listener = Listener(Prepared.load(item.path), trained.model, speaker)
    with one_thread():
        try:
            timing, gaps, doubt = _search(listener, options.prior_weight, speaker.usual_misfit)
        except NoPath:
            raise AlignmentError(
                "no alignment was found, even with the widest beam; "
                "check that the transcript belongs to the recording"
            ) from None
        best = list(islice(_transcriptions(listener, lattice, options), options.scores))
    decoding, active = timing.decoding, listener.features.active
    times, complaint = _boundaries(listener.prepared, timing, trained)
    edges = [0.0, *np.round(times, 4).tolist(), listener.prepared.seconds]
    phones = [Label(*label) for label in zip(timing.names, edges, edges[1:], strict=False)]
    path, grouped = _by_node(listener.graph.forms[timing.nodes].tolist(), phones)
    words = [
        Label("" if word.kind == "pause" else word.text, own[0].start, own[-1].end)
        for word, own in zip((lattice.nodes[i].word for i in path), grouped, strict=True)
    ]
    sums = np.append(0, np.cumsum(decoding.frame_scores, dtype=np.float64))
    at_edges = np.interp(edges, np.arange(len(sums)) * SHIFT, sums)
    _, log_likelihood, log_prior, _ = _scored("", listener, decoding, options)
    return Alignment(
        path,
        phones,
        words,
        np.diff(at_edges).tolist(),
        log_likelihood,
        log_prior,
        fit.misfit(gaps, active),
        "; ".join(filter(None, [doubt, complaint])),
        sites(lattice, listener.graph, decoding.arc_scores, path, grouped),
        best,
    )


def _search(listener: Listener, weight: float, usual: float | None) -> tuple[Timing, Floats, str]:
    """The best path, its gaps and any doubt, which a wider beam is given the chance to dispel."""

    def within(beams: Sequence[float]) -> tuple[Timing, Floats, str]:
        timing = timed(listener, weight, beams)
        gaps = listener.all_gaps(timing.decoding)
        return timing, gaps, fit.doubt(gaps, listener.features.active, usual)

    found = within(BEAMS)
    with suppress(NoPath):
        return within(BEAMS[1:]) if found[2] else found
    return found


def _by_node(nodes: Sequence[int], phones: Sequence[Label]) -> tuple[list[int], list[list[Label]]]:
    groups = groupby(zip(nodes, phones, strict=True), lambda pair: pair[0])
    labels = {node: [label for _, label in group] for node, group in groups}
    return list(labels), list(labels.values())


def _boundaries(prepared: Prepared, timing: Timing, trained: Trained) -> tuple[Floats, str]:
    """The final times, and any complaint about the utterance's hand labels."""
    times, end = timing.sharp, prepared.seconds
    if trained.corrections:
        cues = corrections.cues(timing.names, timing.rough, times, end)
        times = times + corrections.shifts(cues, trained.corrections)
    times = spaced(times, end)
    if not prepared.hand:
        return times, ""
    placed = hand.targets(timing.names, times, end, prepared.hand)
    if np.isnan(placed).all():
        return times, "its hand labels do not match the transcript, and were not used"
    return hand.pinned(times, placed, end), ""


def _scored(text: str, listener: Listener, decoding: Decoding, options: Options) -> Scored:
    log_prior = float(listener.network.weights[decoding.arcs].sum())
    return Scored(
        text, decoding.total - options.prior_weight * log_prior, log_prior, decoding.total
    )


def _transcriptions(listener: Listener, lattice: Lattice, options: Options) -> Iterator[Scored]:
    """The distinct transcriptions, best first."""
    network, seen = listener.weighted(options.prior_weight), set()
    paths = ranked(listener.decoder(BEAMS[1:]), network)
    # Paths that sound alike can be legion, so there is a limit to how many are passed over.
    for decoding in islice(paths, 20 * options.scores):
        path = np.unique(listener.graph.forms[network.visited(decoding.arcs)])[1:-1]
        forms = (lattice.nodes[index].form for index in path)
        text = " | ".join(" ".join(segment.name for segment in form.segments) for form in forms)
        if text not in seen:
            seen.add(text)
            yield _scored(text, listener, decoding, options)
