"""The work of training that is done on a batch of one speaker's utterances."""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.acoustic import centres
from voicekit.acoustic.arrays import Floats, Ints, Mask
from voicekit.acoustic.decoder import NoPath
from voicekit.acoustic.frontend import SHIFT, SIZE
from voicekit.acoustic.model import Model, Statistics
from voicekit.acoustic.threads import one_thread
from voicekit.align import corrections, fit, hand_times, rates, vowel_pairs
from voicekit.align.analysed import Analysed
from voicekit.align.schedule import Pass
from voicekit.align.scorer import Scorer
from voicekit.align.timing import BEAMS, timed
from voicekit.align.trained import Speaker
from voicekit.errors import InputError

_BEAMS = (80.0, 400.0)
_PRESUMPTION = 8.0
"""From a flat start, this favours a phone that would starve if its rival took its sites."""
_HAND_WEIGHT = 4.0
"""How many utterances one that a person labelled counts for."""


class Task(NamedTuple):
    paths: Sequence[Path]
    model: Model
    speaker: Speaker
    step: Pass
    prior_weight: float
    learners: Mask
    """The phones that learn from variable sites in this pass."""


@dataclass
class Survey:
    speech: dict[bool, Floats] = field(default_factory=dict)
    """The summed outer products of active frames, for each bandwidth."""
    quiet: Floats = field(default_factory=lambda: np.zeros(SIZE + 1))
    """The sum of the other frames."""
    phones: Counter[str] = field(default_factory=Counter)
    certain: Counter[str] = field(default_factory=Counter)
    """How often each phone is on offer; and how often of those no rule could change it."""
    hand: set[Path] = field(default_factory=set)
    narrow: set[Path] = field(default_factory=set)
    digest: int = 0


@dataclass
class Harvest:
    statistics: dict[bool, Statistics] = field(default_factory=dict)
    """For each bandwidth, of frames before the speaker's transform."""
    counts: rates.Counts = field(default_factory=dict)
    misfits: list[float] = field(default_factory=list)
    embeddings: Floats | float = 0.0
    """Their sums for each state."""
    sayings: dict[vowel_pairs.Pair, list[vowel_pairs.Saying]] = field(default_factory=dict)

    def add(self, other: "Harvest") -> None:
        for narrow, more in other.statistics.items():
            own = self.statistics.get(narrow)
            self.statistics[narrow] = own + more if own else more
        self.counts = rates.added(self.counts, other.counts)
        self.misfits += other.misfits
        self.embeddings = self.embeddings + other.embeddings
        self.keep(saying for own in other.sayings.values() for saying in own)

    def keep(self, sayings: Iterable[vowel_pairs.Saying]) -> None:
        for saying in sayings:
            if len(own := self.sayings.setdefault(saying.pair, [])) < vowel_pairs.MOST_SAYINGS:
                own.append(saying)

    def see(
        self, scorer: Scorer, frames: slice, shares: Floats, entered: Ints, visits: Floats
    ) -> None:
        """Count some frames in the states that share them, and the visits to each phone."""
        features = scorer.features
        self.statistics[features.narrow].add(features.frames[frames], shares, entered, visits)
        self.embeddings = self.embeddings + centres.sums(scorer.embeddings(frames), shares)


def _readable(paths: Sequence[Path]) -> Iterator[tuple[Path, Analysed]]:
    for path in paths:
        with suppress(InputError):  # aligning the utterance will report it
            yield path, Analysed.load(path)


def survey(paths: Sequence[Path]) -> Survey:
    found = Survey()
    with one_thread():
        for path, analysed in _readable(paths):
            features = analysed.features
            speech = features.frames[features.active].astype(np.float64)
            found.speech[features.narrow] = found.speech.get(features.narrow, 0) + speech.T @ speech
            found.quiet += features.frames[~features.active].sum(0)
            names = np.array(analysed.graph.names)[analysed.graph.network.models]
            found.phones.update(names.tolist())
            found.certain.update(names[~analysed.graph.variable].tolist())
            found.hand.update([path] if analysed.hand else [])
            found.narrow.update([path] if features.narrow else [])
            for array in (features.cepstra, analysed.graph.network.weights):
                found.digest = zlib.crc32(array.data, found.digest)
    return found


def harvest(task: Task) -> Harvest:
    """The statistics of those utterances that fit their transcripts."""
    found = Harvest()
    with one_thread():
        for _, analysed in _readable(task.paths):
            scorer = Scorer.of(analysed, task.model, task.speaker)
            if analysed.features.narrow not in found.statistics:
                found.statistics[analysed.features.narrow] = Statistics.empty(task.model)
            with suppress(NoPath):
                if not (analysed.hand and _gather_by_hand(scorer, task, found)):
                    _gather(scorer.without_onsets(), task, found)
    return found


def _gather(scorer: Scorer, task: Task, found: Harvest) -> None:
    step, features = task.step, scorer.features
    whole = scorer.weighted(task.prior_weight if step.best else 1)
    if step.presumes:
        presumed = (scorer.graph.variable & task.learners[whole.models])[whole.targets]
        whole = whole.weighted(whole.weights + _PRESUMPTION * presumed)
    scale = step.scale / scorer.gain
    decoder = scorer.decoder([beam * max(step.scale, 0.25) / scorer.gain for beam in _BEAMS])
    taken = np.zeros(len(whole.targets))
    for frames, nodes, network, arcs in scorer.decoder(BEAMS).pieces(whole):
        if frames.start * SHIFT >= step.seconds:
            break
        scores = scorer.scores(frames)
        counted = ~scorer.graph.variable[nodes] | task.learners[network.models]
        result = decoder.search(network, scores * scale, best=step.best, counted=counted)
        if step.speakers:
            states = result.states
            gaps = scorer.gaps(frames, states, result.frame_scores / scale)
            found.misfits.append(fit.misfit(gaps, features.active[frames]))
            if found.misfits[-1] > scorer.standard.limit(task.speaker.usual_misfit):
                continue
        if step.best:
            taken[arcs[result.path()]] = 1
        else:
            taken[arcs] = np.exp(result.arc_scores)
        shares = scorer.for_training(frames, result.occupancy)
        entered, visits = network.models[network.targets], taken[arcs] * counted[network.targets]
        found.see(scorer, frames, shares, entered, visits)
        if scorer.graph.rivals and scorer.speaker.centres is not None:
            found.keep(vowel_pairs.sayings(scorer, frames, nodes, result))
    found.counts = rates.added(found.counts, scorer.graph.counts(taken))


def _gather_by_hand(scorer: Scorer, task: Task, found: Harvest) -> bool:
    """Train each phone between the times that a person gave. False if they do not fit the text."""
    analysed, features = scorer.analysed, scorer.features
    timing = timed(scorer, task.prior_weight)
    placed = hand_times.targets(timing.names, timing.sharp, analysed.seconds, analysed.hand)
    if np.isnan(placed).all():
        return False
    found.misfits.append(fit.misfit(scorer.all_gaps(timing.decoding), features.active))
    times = hand_times.pinned(timing.sharp, placed, analysed.seconds)
    phones = scorer.network.models[timing.nodes]
    for frames, *_ in timing.decoding.pieces:
        start = frames.start * SHIFT
        first, last = np.searchsorted(times, [start, frames.stop * SHIFT])
        within = phones[first : last + 1]
        scores = scorer.scores(frames)
        shares = hand_times.occupancy(task.model, scores, within, times[first:last] - start)
        shares = scorer.for_training(frames, shares)
        visits = np.full(len(within), _HAND_WEIGHT)
        found.see(scorer, frames, shares * _HAND_WEIGHT, within, visits)
    taken = np.zeros(len(scorer.network.targets))
    taken[timing.decoding.arcs] = 1
    found.counts = rates.added(found.counts, scorer.graph.counts(taken))
    return True


def compare(task: Task) -> corrections.Evidence:
    """How the model's boundaries differ from the hand-placed ones."""
    evidence = corrections.Evidence()
    with one_thread():
        for _, analysed in _readable(task.paths):
            with suppress(NoPath):
                scorer = Scorer.of(analysed, task.model, task.speaker)
                _, _, names, _, rough, sharp = timed(scorer, task.prior_weight)
                errors = hand_times.targets(names, sharp, analysed.seconds, analysed.hand) - sharp
                rows = corrections.cues(names, rough, sharp, analysed.seconds)
                for row, error in zip(rows, errors.tolist(), strict=True):
                    if not np.isnan(error):
                        evidence.see(row, error)
    return evidence
