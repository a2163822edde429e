"""Training: handing out each pass in batches, and merging the results in a fixed order."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from math import ceil
from pathlib import Path
from statistics import median
from typing import Protocol, TypeVar

import numpy as np

from voicekit.accent import Accent
from voicekit.acoustic import adaptation, centres
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.decoder import WINDOW
from voicekit.acoustic.frontend import SHIFT, SIZE
from voicekit.acoustic.model import Model, Statistics
from voicekit.acoustic.threads import one_thread
from voicekit.align import fit, passes, phones, rates, vowel_pairs
from voicekit.align.blend import GLOTTAL
from voicekit.align.corrections import Evidence
from voicekit.align.hearing import BUILT_IN, CEPSTRA
from voicekit.align.options import Item, Options
from voicekit.align.passes import Harvest, Task
from voicekit.align.schedule import BEST, Pass, schedule
from voicekit.align.trained import SEED, Speaker, Trained
from voicekit.errors import InputError, SettingError
from voicekit.phonology import NOISE

T = TypeVar("T")
R = TypeVar("R")

_BATCH_SECONDS = 60
_OWN_CENTRES_SECONDS = 10
"""A speaker with less speech shares the centres of the corpus, which may have thousands such."""


class Run(Protocol):
    """Gives `function(task)` for each task in order, wherever the work is done."""

    def __call__(
        self, function: Callable[[T], R], tasks: Sequence[T], title: str, /
    ) -> Iterable[R]: ...


def in_turn(function: Callable[[T], R], tasks: Sequence[T], title: str, /) -> Iterable[R]:
    """Run the tasks here, one after another."""
    return map(function, tasks)


def settled(options: Options) -> Options:
    """With the hearing that a flat start or a saved model calls for, unless another was chosen."""
    if options.hearing == BUILT_IN and options.flat_start:
        return replace(options, hearing=CEPSTRA)
    if options.hearing == BUILT_IN and options.model:
        return replace(options, hearing=Trained.load(options.model).heard_through)
    return options


def train(
    items: Sequence[Item],
    accents: Mapping[str, Accent],
    options: Options,
    run: Run = in_turn,
    checkpoint: Path | None = None,
) -> Trained:
    """Fit the phones, and each speaker's transform and rates, to the prepared utterances.

    `checkpoint` is saved after each pass, and training goes on from it if it exists.
    """
    options = settled(options)
    source = None if options.flat_start else Trained.load(options.model or SEED)
    if not source and items and min(item.seconds for item in items) > WINDOW * SHIFT:
        raise SettingError(
            f"--flat-start needs some recordings of at most {WINDOW * SHIFT:.0f} s; leave it out"
        )
    with one_thread():
        trainer = _Trainer(items, accents, options, run)
        trained = trainer.start(source)
        is_same = source and (source.corpus, [*source.hearing]) == (trained.corpus, trained.hearing)
        if options.model and source and is_same:
            return source
        prior = phones.Prior.of(trained.model, source.model, trainer.inventory) if source else None
        steps = schedule(options)
        if checkpoint:
            with suppress(InputError):
                trained = Trained.load(checkpoint)
        for step in steps[trained.passes :]:
            title = f"Training {trained.passes + 1}/{len(steps)}"
            trained = trainer.advanced(trained, step, prior, title)
            if trained.passes == len(steps) and trainer.drew_line:  # so the rates are out of date
                trained = trainer.advanced(trained, step, prior, "Counting the variants again")
                trained = replace(trained, passes=len(steps))
            if trained.passes == len(steps) and trainer.hand:
                trained = replace(trained, corrections=trainer.corrections(trained))
            if checkpoint:
                trained.save(checkpoint)
    return trained


def _batches(items: Iterable[Item]) -> Iterator[list[Path]]:
    batch: list[Path] = []
    seconds = 0.0
    for item in items:
        batch.append(item.path)
        if (seconds := seconds + item.seconds) >= _BATCH_SECONDS:
            yield batch
            batch, seconds = [], 0.0
    if batch:
        yield batch


class _Trainer:
    def __init__(
        self, items: Sequence[Item], accents: Mapping[str, Accent], options: Options, run: Run
    ) -> None:
        self.accents, self.options, self.run = accents, options, run
        self.inventory = phones.inventory(accents.values())
        self.items: dict[str, list[Item]] = {}
        for item in items:
            self.items.setdefault(item.speaker, []).append(item)
        self.hand: set[Path] = set()
        self.narrow: set[Path] = set()
        self.early_learners: set[str] = set()
        self.waiting: set[str] = set()
        self.centres: Floats | None = None
        self.drew_line = False
        """Whether the last pass moved some speaker's line between two vowels."""

    def start(self, source: Trained | None) -> Trained:
        """Standardise each speaker's frames, and find a first model for each phone."""
        jobs = [(name, paths) for name, own in self.items.items() for paths in _batches(own)]
        surveys = self.run(passes.survey, [paths for _, paths in jobs], "Normalising")
        names, certain = Counter[str](), Counter[str]()
        speakers, quiet, digest = {}, np.zeros(SIZE + 1), hashlib.sha256()
        for name, group in groupby(zip(jobs, surveys, strict=True), lambda pair: pair[0][0]):
            speech: dict[bool, Floats] = {}
            silence = np.zeros(SIZE + 1)
            for _, survey in group:
                speech |= {band: speech.get(band, 0) + more for band, more in survey.speech.items()}
                silence += survey.quiet
                names += survey.phones
                certain += survey.certain
                self.hand |= survey.hand
                self.narrow |= survey.narrow
                digest.update(ascii((name, survey.digest, sorted(survey.phones))).encode())
            transforms = {band: adaptation.standardising(each) for band, each in speech.items()}
            speakers[name] = Speaker(transforms, outcomes=rates.outcome_names(self.accents[name]))
            if transforms:
                quiet += transforms[min(transforms)] @ silence
        digest.update(str(len(self.hand)).encode())
        # Of the phones that have only variable sites to learn from, the lexicon's own are presumed
        # right. The others keep to their neighbours until the voice is known.
        unsure = {name for name in names if certain[name] < 0.1 * names[name]}
        self.early_learners = {name for name in unsure if phones.is_plain(name)}
        self.waiting = unsure - self.early_learners
        if source:
            onset = [GLOTTAL] if self.options.hearing.networks else []
            model = phones.borrowed(source.model, [*names, *onset], self.inventory)
        else:
            model = phones.flat(names, quiet[:-1] / max(quiet[-1], 1))
        corrections, hearing = source.corrections if source else {}, self.options.hearing.identity()
        self.centres = self._first_centres(model, source, hearing)
        speakers = {name: replace(own, centres=self.centres) for name, own in speakers.items()}
        return Trained(model, speakers, corrections, digest.hexdigest(), 0, hearing, self.centres)

    def _first_centres(
        self, model: Model, source: Trained | None, hearing: list[str]
    ) -> Floats | None:
        """The networks' own; or those of a saved model, for the phones that it has."""
        if not source or not self.options.hearing.networks:
            return None
        first = self.options.hearing.centres(model.names, self.inventory)
        if source.centres is not None and [*source.hearing] == hearing:
            for name in set(model.names) & set(source.model.names):
                first[model.states(name)] = source.centres[source.model.states(name)]
        return first

    def advanced(
        self, trained: Trained, step: Pass, prior: phones.Prior | None, title: str
    ) -> Trained:
        """Make one pass. A speaker's statistics are let go as soon as they are complete."""
        jobs = [
            (name, self._task(paths, trained.model, speaker, step))
            for name, speaker in trained.speakers.items()
            for paths in _batches(self._sample(self.items[name], step))
        ]
        harvests = self.run(passes.harvest, [task for _, task in jobs], title)
        model, speakers = trained.model, {**trained.speakers}
        total, own_sums, self.drew_line = Statistics.empty(model), {}, False
        pooled = np.zeros((len(model.means), 1))
        for name, group in groupby(zip(jobs, harvests, strict=True), lambda pair: pair[0][0]):
            found = Harvest()
            for _, more in group:
                found.add(more)
            if isinstance(found.embeddings, np.ndarray):
                sums = found.embeddings * model.ordered[:, None]
                pooled = pooled + sums
                if sums[:, -1].sum() * SHIFT >= _OWN_CENTRES_SECONDS:
                    own_sums[name] = sums, found.sayings
            if step.speakers:
                speakers[name] = _adapted(speakers[name], found, model)
            for narrow, statistics in found.statistics.items():
                total += statistics.transformed(speakers[name].transforms[narrow])
        if step.phones:
            # No two noises need be alike, so that model stays as broad as it began.
            total.moments[model.states(NOISE)] = 0
            model = _reestimated(model, prior, total)
            if not (prior or step.sites):
                learnt = phones.borrowed(model, {*model.names} - self.waiting, self.inventory)
                model = phones.borrowed(learnt, model.names, self.inventory)
        if (shared := self.centres) is not None:
            if step.phones and pooled.any():
                shared = centres.adapted(shared, pooled)
            for name, speaker in speakers.items():
                heard = own_sums.get(name)
                own = self._own_centres(shared, model, *heard) if heard else shared
                speakers[name] = replace(speaker, centres=own)
            trained = replace(trained, centres=shared)
        return replace(trained, model=model, speakers=speakers, passes=trained.passes + 1)

    def _own_centres(
        self, shared: Floats, model: Model, sums: Floats, said: vowel_pairs.Said
    ) -> Floats:
        own = centres.adapted(shared, sums)
        slides = vowel_pairs.slides(own, model, said)
        self.drew_line |= bool(slides.any())
        return own + slides

    def corrections(self, trained: Trained) -> dict[str, float]:
        tasks = [
            self._task(paths, trained.model, speaker, BEST)
            for name, speaker in trained.speakers.items()
            for paths in _batches(item for item in self.items[name] if item.path in self.hand)
        ]
        evidence = Evidence()
        for more in self.run(passes.compare, tasks, "Learning from hand labels"):
            evidence.add(more)
        return evidence.weights()

    def _task(self, paths: list[Path], model: Model, speaker: Speaker, step: Pass) -> Task:
        learners = np.array([step.sites or name in self.early_learners for name in model.names])
        return Task(paths, model, speaker, step, self.options.prior_weight, learners)

    def _sample(self, items: Sequence[Item], step: Pass) -> Iterator[Item]:
        """Evenly spread utterances of each bandwidth, and all that have hand labels."""
        if not step.speakers:
            items = [item for item in items if item.seconds <= WINDOW * SHIFT]
        for narrow in (False, True):
            own = [item for item in items if (item.path in self.narrow) == narrow]
            stride = max(ceil(sum(item.seconds for item in own) / step.seconds), 1)
            yield from (
                item for n, item in enumerate(own) if n % stride == 0 or item.path in self.hand
            )


def _adapted(speaker: Speaker, found: Harvest, model: Model) -> Speaker:
    transforms = {**speaker.transforms} | {
        narrow: adaptation.adapted(speaker.transforms[narrow], statistics, model)
        for narrow, statistics in found.statistics.items()
    }
    # One utterance alone cannot be its own yardstick.
    typical = (fit.CEPSTRAL if speaker.centres is None else fit.NEURAL).typical
    usual = median([*found.misfits, typical]) if found.misfits else None
    return replace(speaker, transforms=transforms, counts=found.counts, usual_misfit=usual)


def _reestimated(model: Model, prior: phones.Prior | None, statistics: Statistics) -> Model:
    new = prior.updated(statistics) if prior else model.reestimated(statistics, trust=0.1)
    new.variances[model.states(NOISE)] = model.variances[model.states(NOISE)]
    return new
