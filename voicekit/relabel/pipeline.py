"""A run from end to end: prepare each utterance, train, label, write."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from voicekit.corpus import Utterance
from voicekit.errors import InputError, VoicekitWarning
from voicekit.files import StrPath, read_bytes
from voicekit.labels.diphones import Needed
from voicekit.relabel import coverage, guesses, manifest, modelling, report, results
from voicekit.relabel.executors import open_executor
from voicekit.relabel.hand import match_hand_labels
from voicekit.relabel.labelling import Task, label_batch
from voicekit.relabel.output import OutputFolder, digest, file_digest
from voicekit.relabel.plan import Plan, make_plan
from voicekit.relabel.preparing import Prepared, Workshop, prepare_batch
from voicekit.relabel.settings import Settings
from voicekit.relabel.verdict import FAILED, OK, SUSPECT, Verdict, overall

BATCH_UTTERANCES, BATCH_CHARACTERS = 12, 2000
MODEL = f"model/{modelling.MODEL_FILE}"
_KEYED = re.compile(r"([0-9a-f]{24})(?:-\d+)?\.\w+")

Progress = Callable[[Iterator[Any], int, str], Iterable[Any]]
"""Wraps the results of one stage, given their number and the stage's title."""
Diphones = Callable[[], dict[str, list[Needed]]]
Run = Callable[[Callable[[Any], Any], Sequence[Any], str], Iterator[Any]]


class Summary(NamedTuple):
    output: Path
    accents: dict[str, str]
    """By speaker; a corpus with no speaker folders has the one speaker ""."""
    ok: int
    suspect: int
    failed: int
    seconds: float
    """Of all the recordings that could be read."""
    examples: list[tuple[str, Verdict]]
    """The first few ids that failed, then the first few that are suspect."""
    guessed: int
    guessed_file: Path | None


def relabel(
    corpus: StrPath,
    settings: Settings | None = None,
    *,
    announce: Callable[[str], None] = lambda message: None,
    progress: Progress = lambda results, total, title: results,
) -> Summary:
    """Label a corpus, or go on from where an earlier run into the same folder stopped.

    A fault of one utterance is its status in `utterances.tsv`; any other raises a VoicekitError.
    `announce` is given notes for the user, of which the first says which accent was taken.
    """
    settings = settings or Settings()
    plan = make_plan(corpus, settings)
    model = _model_file(settings.model)
    options = replace(settings.options(), model=model)
    unusable = _nothing_to_label(plan)
    if unusable and not settings.dry_run and (plan.output / manifest.NAME).exists():
        raise unusable  # perhaps a disk is not mounted: the earlier labels stay
    if not unusable:
        announce(plan.announcement)
    inputs = [*plan.inputs, *filter(None, [model])]
    with (
        closing(open_executor(settings.jobs, settings.scheduler)) as executor,
        OutputFolder(plan.output, settings.force, inputs) as folder,
    ):

        def run(function: Callable[[Any], Any], tasks: Sequence[Any], title: str) -> Iterator[Any]:
            return iter(progress(executor.map(function, tasks), len(tasks), title.capitalize()))

        needed: Diphones = partial(coverage.needed, plan.language)
        if not (settings.dry_run or unusable):
            needed = executor.aside(needed)
            executor.preload(modelling.warm_up)
        summary = _Job(plan, settings, folder, run).finish(options, needed)
        for line in folder.warnings():
            warnings.warn(line, VoicekitWarning, stacklevel=2)
        if any(name.startswith(("lab/", "textgrid/")) for name in folder.kept):
            announce(
                f"`voicekit utts {plan.output}` makes utterances from the labels that were kept."
            )
    if unusable and not settings.dry_run:
        raise unusable
    return summary


def _model_file(model: Path | None) -> Path | None:
    """The model is named by its file, its folder or the output folder that holds that."""
    if model is None:
        return None
    for path in (Path(model), Path(model, modelling.MODEL_FILE), Path(model, MODEL)):
        if path.is_file():
            modelling.Trained.load(path)  # so that a damaged one is refused before the work
            return path.resolve()
    raise InputError(model, "holds no model; give the model/ folder of an earlier run")


def _nothing_to_label(plan: Plan) -> InputError | None:
    if any(not utterance.problem for utterance in plan.utterances):
        return None
    example = "".join(f": {utterance.problem}" for utterance in plan.utterances[:1])
    return InputError(plan.corpus, f"has no recording with a usable transcript{example}")


def _batches(utterances: Sequence[Utterance]) -> Iterator[slice]:
    """Runs of utterances that are about equal work. They do not depend on the number of workers."""
    first, characters = 0, 0
    for after, utterance in enumerate(utterances, 1):
        characters += len(utterance.text)
        is_full = after - first == BATCH_UTTERANCES or characters >= BATCH_CHARACTERS
        if is_full or after == len(utterances):
            yield slice(first, after)
            first, characters = after, 0


class _Job:
    """The stages of one run. Making it prepares the utterances."""

    def __init__(self, plan: Plan, settings: Settings, folder: OutputFolder, run: Run) -> None:
        self.plan, self.settings, self.folder, self.run = plan, settings, folder, run
        shown = None if settings.dry_run else folder.path.resolve() / report.FOLDER
        self.shop = Workshop(plan.language, plan.channel, folder.state.resolve() / "cache", shown)
        self.shop.cache.mkdir(exist_ok=True)
        self.batches = list(_batches(plan.utterances))
        self.pairs = list(zip(plan.utterances, self._prepare(), strict=True))
        self.seconds = sum(prepared.seconds for _, prepared in self.pairs)
        self.guesses = guesses.collect((u.id, prepared.guesses) for u, prepared in self.pairs)
        self.guessed_file = guesses.write(self.guesses, folder)

    def _prepare(self) -> Iterator[Prepared]:
        utterances, path = self.plan.utterances, self.settings.hand_labels
        hand = match_hand_labels(Path(path), utterances, self.folder) if path else {}
        home = Path.cwd()
        tasks = [
            (self.shop, home, [(u, hand.get(u.id)) for u in utterances[batch]])
            for batch in self.batches
        ]
        for batch in self.run(prepare_batch, tasks, "Reading"):
            yield from batch

    def finish(self, options: modelling.Options, needed: Diphones) -> Summary:
        remarks = [
            f"{u.id}: {remark}" for u, prepared in self.pairs for remark in prepared.warnings
        ]
        more = (
            [f"{len(remarks) - 5} more like these are in the column `note`"] if remarks[5:] else []
        )
        for remark in remarks[:5] + more:
            warnings.warn(remark, VoicekitWarning, stacklevel=3)
        tally = self._check() if self.settings.dry_run else self._label(options, needed)
        return Summary(
            self.folder.path,
            dict(self.plan.language.accents),
            *(tally.counts[OK], tally.counts[SUSPECT], tally.counts[FAILED]),
            self.seconds,
            tally.named.get(FAILED, []) + tally.named.get(SUSPECT, []),
            len(self.guesses),
            self.folder.path / self.guessed_file if self.guessed_file else None,
        )

    def _check(self) -> results.Tally:
        def verdict(utterance: Utterance, prepared: Prepared) -> Verdict:
            pieces = [Verdict(FAILED if p.problem else OK, p.problem) for p in prepared.pieces]
            return overall(utterance, prepared, pieces)

        checked = ((*pair, verdict(*pair)) for pair in self.pairs)
        return results.write_check(self.plan, self.folder, checked)

    def _label(self, options: modelling.Options, needed: Diphones) -> results.Tally:
        training, trained = self._train(options)
        keys = [
            digest(ascii((training, options.scores, self.pairs[b])).encode()) for b in self.batches
        ]
        tasks = [
            Task(self.shop, key, trained, options, self.pairs[batch])
            for key, batch in zip(keys, self.batches, strict=True)
        ]
        facts = {
            "corpus": self.plan.corpus.resolve().name,
            "seconds": self.seconds,
            "rate": modelling.RATE,
            "speakers": self._describe_speakers(trained) if trained else [],
            "guessedFile": self.guessed_file,
            "guesses": [(g.entry.word, g.entry.keys, g.utterances, g.first) for g in self.guesses],
        }
        labelled = zip(self.run(label_batch, tasks, "Labelling"), tasks, strict=True)
        batches = ((task.key, zip(task.batch, batch, strict=True)) for batch, task in labelled)
        tally = results.write_results(self.plan, self.folder, batches, facts, options.scores > 0)
        lacking = coverage.missing(self.plan.language, needed(), tally.diphones)
        self.folder.write(coverage.NAME, coverage.dumps(lacking))
        self.folder.prune()
        pieces = [piece for _, prepared in self.pairs for piece in prepared.pieces]
        self._forget_all_but({training, *keys, *(k for p in pieces for k in (p.key, p.sound))})
        return tally

    def _train(self, options: modelling.Options) -> tuple[str, "modelling.Trained | None"]:
        """The model, with a key that differs if anything does that it comes from."""
        usable = [(u.speaker, p) for u, each in self.pairs for p in each.pieces if not p.problem]
        start = replace(options, scores=0, model=None), options.model and file_digest(options.model)
        key = digest(ascii((start, [(speaker, piece.key) for speaker, piece in usable])).encode())
        if not usable:
            return key, None
        items = [
            modelling.Item(
                self.shop.features(piece.key), speaker, piece.span.end - piece.span.start
            )
            for speaker, piece in usable
        ]
        speakers = sorted({speaker for speaker, _ in usable})
        accents = {speaker: self.plan.language.transcriber(speaker).accent for speaker in speakers}
        trained = modelling.train(
            items, accents, options, self.run, self.shop.cache / f"{key}.pass"
        )
        trained.save(saved := self.shop.cache / f"{key}.model")
        self.folder.write(MODEL, read_bytes(saved))
        return key, trained

    def _describe_speakers(self, trained: modelling.Trained) -> list[dict[str, object]]:
        """Write each speaker's accent file, and give the same rates for the report."""
        language = self.plan.language
        heard = {u.speaker for u, each in self.pairs if any(not p.problem for p in each.pieces)}
        described: list[dict[str, object]] = []
        for speaker in sorted(heard):
            name = (
                f"speakers/{speaker or '_'}.toml" if len(language.accents) > 1 else "speaker.toml"
            )
            accent = language.transcriber(speaker).accent
            home = (self.folder.path / name).parent.resolve()
            self.folder.write(name, trained.speaker_toml(speaker, accent, home))
            rates = [rate._asdict() for rate in trained.rates(speaker)]
            described.append({"name": speaker, "accent": accent.code, "file": name, "rates": rates})
        return described

    def _forget_all_but(self, keys: set[str]) -> None:
        for folder in filter(None, (self.shop.cache, self.shop.report)):
            for path in folder.glob("*"):
                if (keyed := _KEYED.fullmatch(path.name)) and keyed[1] not in keys:
                    path.unlink(missing_ok=True)
