"""The stages of a run: cutting each into tasks, and keeping what they give."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from voicekit import align
from voicekit.accent import merged_words
from voicekit.align import rates
from voicekit.corpus import Utterance
from voicekit.files import read_bytes
from voicekit.jobs import Executor, Progress, WorkerError
from voicekit.labelled.hand_labels import HandLabels
from voicekit.output import OutputFolder, digest, file_digest
from voicekit.pages import report
from voicekit.plan import Plan
from voicekit.relabel import proposals, results
from voicekit.relabel.label_utterances import Task, label_batch
from voicekit.relabel.read_utterances import Reading, Workspace, read_batch

BATCH_UTTERANCES, BATCH_CHARACTERS = 12, 2000
MODEL = f"model/{align.MODEL_FILE}"
_KEYED = re.compile(r"([0-9a-f]{24})(?:-\d+)?\.\w+")


def _batches(utterances: Sequence[Utterance]) -> Iterator[slice]:
    """Runs of utterances that are about equal work. They do not depend on the number of workers."""
    first, characters = 0, 0
    for after, utterance in enumerate(utterances, 1):
        characters += len(utterance.text)
        is_full = after - first == BATCH_UTTERANCES or characters >= BATCH_CHARACTERS
        if is_full or after == len(utterances):
            yield slice(first, after)
            first, characters = after, 0


class Stages:
    """Call `read`, then `label`, and then `propose`."""

    def __init__(
        self,
        plan: Plan,
        folder: OutputFolder,
        executor: Executor,
        progress: Progress,
        options: align.Options,
        dry: bool,
    ) -> None:
        self.plan, self.folder, self._executor, self._progress = plan, folder, executor, progress
        self.options = options
        shown = None if dry else folder.path.resolve() / report.FOLDER
        self.workspace = Workspace(
            plan.language, options.hearing, folder.state.resolve() / "cache", shown
        )
        self.batches = list(_batches(plan.utterances))
        self.pairs: list[tuple[Utterance, Reading]] = []
        self._trained: align.Trained | None = None

    def run(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], title: str
    ) -> Iterable[Any]:
        return self._progress(self._executor.map(function, tasks), len(tasks), title.capitalize())

    def _run_batches(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], title: str
    ) -> Iterator[Any]:
        """For one task a batch, so that a file that brings workers down can be found."""
        try:
            yield from self.run(function, tasks, title)
        except WorkerError as error:
            if error.task is None:
                raise
            ids = [utterance.id for utterance in self.plan.utterances[self.batches[error.task]]]
            raise WorkerError(f"{title} {', '.join(ids)}: {error}") from None

    def read(self, hand: Mapping[str, HandLabels]) -> list[tuple[Utterance, Reading]]:
        self.workspace.cache.mkdir(exist_ok=True)
        utterances, home = self.plan.utterances, Path.cwd()
        tasks = [
            (self.workspace, home, [(u, hand.get(u.id)) for u in utterances[batch]])
            for batch in self.batches
        ]
        batches = self._run_batches(read_batch, tasks, "reading")
        self.pairs = list(zip(utterances, chain.from_iterable(batches), strict=True))
        return self.pairs

    def label(self, facts: Mapping[str, object]) -> results.Tally:
        """Train, align and write. `facts` are for the report."""
        options = self.options
        training, trained = self._train(options)
        self._trained = trained
        tasks = []
        for batch in self.batches:
            key = digest(ascii((training, options.scores, self.pairs[batch])).encode())
            own = trained and trained.only({u.speaker for u, _ in self.pairs[batch]})
            tasks.append(Task(self.workspace, key, own, options, self.pairs[batch]))
        facts = {**facts, "speakers": self._describe_speakers(trained) if trained else []}
        labelled = zip(self._run_batches(label_batch, tasks, "labelling"), tasks, strict=True)
        batches = ((task.key, zip(task.batch, batch, strict=True)) for batch, task in labelled)
        tally = results.write_results(self.plan, self.folder, batches, facts, options.scores > 0)
        keys = {key for _, each in self.pairs for p in each.pieces for key in (p.key, p.sound)}
        self._forget_all_but({training, *keys, *(task.key for task in tasks)})
        return tally

    def propose(self, samples: proposals.Samples) -> list[proposals.Proposed]:
        """For each word that the speakers say differently."""
        tasks = list(samples.tasks(self.workspace, self._trained)) if self._trained else []
        found = self.run(proposals.decode_batch, tasks, "checking words") if tasks else ()
        return proposals.without_derived(list(chain.from_iterable(found)))

    def merged_notes(self) -> Iterator[str]:
        """Of the variants that were heard beyond the words which their rules name."""
        language = self.plan.language
        by_accent: dict[str, tuple[str, rates.Counts]] = {}
        for name, speaker in self._trained.speakers.items() if self._trained else ():
            _, counts = by_accent.get(accent := language.accent_of(name), (name, {}))
            by_accent[accent] = name, rates.added(counts, speaker.counts)
        for name, counts in by_accent.values():
            seen = {variable[:2]: own for variable, own in counts.items()}
            yield from merged_words.notes(language.transcriber(name).accent, seen)

    def _train(self, options: align.Options) -> tuple[str, "align.Trained | None"]:
        """The model, with a key that differs if anything does that it comes from."""
        usable = [(u.speaker, p) for u, each in self.pairs for p in each.pieces if not p.problem]
        start = replace(options, scores=0, model=None), options.model and file_digest(options.model)
        key = digest(ascii((start, [(speaker, piece.key) for speaker, piece in usable])).encode())
        if not usable:
            return key, None
        items = [
            align.Item(
                self.workspace.features(piece.key), speaker, piece.span.end - piece.span.start
            )
            for speaker, piece in usable
        ]
        speakers = sorted({speaker for speaker, _ in usable})
        accents = {speaker: self.plan.language.transcriber(speaker).accent for speaker in speakers}
        checkpoint = self.workspace.cache / f"{key}.pass"
        trained = align.train(items, accents, options, self.run, checkpoint)
        trained.save(saved := self.workspace.cache / f"{key}.model")
        self.folder.write(MODEL, read_bytes(saved))
        return key, trained

    def _describe_speakers(self, trained: align.Trained) -> list[dict[str, object]]:
        """Write each speaker's accent file, and give the same rates for the report."""
        language = self.plan.language
        heard = {u.speaker for u, each in self.pairs if any(not p.problem for p in each.pieces)}
        described: list[dict[str, object]] = []
        for speaker in sorted(heard):
            name = f"speakers/{speaker or '_'}.toml" if language.accents[1:] else "speaker.toml"
            accent = language.transcriber(speaker).accent
            home = (self.folder.path / name).parent.resolve()
            self.folder.write(name, trained.speaker_toml(speaker, accent, home))
            rows = [rate._asdict() for rate in trained.rates(speaker)]
            described.append({"name": speaker, "accent": accent.code, "file": name, "rates": rows})
        return described

    def _forget_all_but(self, keys: set[str]) -> None:
        for folder in filter(None, (self.workspace.cache, self.workspace.report)):
            for path in folder.glob("*"):
                if (keyed := _KEYED.fullmatch(path.name)) and keyed[1] not in keys:
                    path.unlink(missing_ok=True)
