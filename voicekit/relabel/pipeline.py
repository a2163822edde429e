"""A run from end to end: read each utterance, train, label, write."""

import warnings
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from voicekit import align
from voicekit.acoustic import wav2vec2
from voicekit.errors import InputError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.identify import advice
from voicekit.jobs import Executor, Progress, no_progress, open_executor
from voicekit.labelled import coverage, manifest
from voicekit.labelled.corrections import labels_to_learn_from, with_corrections
from voicekit.labelled.hand_labels import HandLabels
from voicekit.labelled.status import FAILED, OK, SUSPECT
from voicekit.output import OutputFolder
from voicekit.phrases import counted
from voicekit.plan import Plan, Settings, make_plan
from voicekit.plan.channels import with_channels
from voicekit.plan.settings import AUTO
from voicekit.relabel import guesses, proposals, results
from voicekit.relabel.stages import MODEL, Stages
from voicekit.relabel.verdict import MOST_NAMED, Verdict


class Summary(NamedTuple):
    """What a run did: its folder, and how many utterances have each status."""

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
    progress: Progress = no_progress,
) -> Summary:
    """Label a corpus, or go on from where an earlier run into the same folder stopped.

    A fault of one utterance is its status in `utterances.tsv`; any other raises a VoicekitError.
    `announce` is given notes for the user, of which the first says what was found.
    """
    settings = settings or Settings()
    is_auto = settings.accent == AUTO
    plan = make_plan(corpus, replace(settings, accent=None) if is_auto else settings, listens=True)
    plan, corrections = with_corrections(plan)
    settings = replace(settings, model=_model_file(settings.model))
    options = align.settled(settings.options())
    if pretrained := options.hearing.pretrained:
        wav2vec2.locate(pretrained)  # so that it is fetched once, and any lack is known at once
    unusable = _nothing_to_label(plan)
    if unusable and not settings.dry_run and (plan.output / manifest.NAME).exists():
        raise unusable  # perhaps a disk is not mounted: the earlier labels stay
    if not unusable:
        if is_auto or plan.undecided:
            plan = advice.with_best_accents(plan, settings, progress)
        for line in (*plan.findings, plan.announcement, *corrections):
            announce(line)
        if not settings.dry_run and (earlier := _other_accents(plan)):
            announce(f"The labels now in {plan.output} are in {earlier}, and will be replaced.")
    inputs = [*plan.inputs, *filter(None, [settings.model])]
    with (
        closing(open_executor(settings.jobs, settings.scheduler)) as executor,
        OutputFolder(plan.output, settings.force, inputs) as folder,
    ):
        hand = labels_to_learn_from(plan, settings, folder, announce)
        summary = _run(plan, options, settings.dry_run, folder, hand, executor, progress, announce)
    for line in folder.warnings():
        warnings.warn(line, VoicekitWarning, stacklevel=2)
    if any(name.startswith(("lab/", "textgrid/")) for name in folder.kept):
        announce(f"`voicekit utts {plan.output}` makes utterances from the labels that were kept.")
    if hint := advice.better_than_default(plan, settings):
        announce(hint)
    if unusable and not settings.dry_run:
        raise unusable  # only now, so that utterances.tsv has the reason for each
    return summary


def _run(
    plan: Plan,
    options: align.Options,
    is_dry: bool,
    folder: OutputFolder,
    hand: Mapping[str, HandLabels],
    executor: Executor,
    progress: Progress,
    announce: Callable[[str], None],
) -> Summary:
    if not is_dry:
        diphones_needed = executor.run_in_background(partial(coverage.needed, plan.language))
        # The first run after installing compiles the kernels, which is too slow to pass in silence.
        list(progress(map(executor.preload, [align.warm_up]), 1, "Loading the kernels"))
        executor.preload(partial(align.load_network, options.hearing))
    plan, remarks = with_channels(plan, executor)
    _warn(remarks)
    stages = Stages(plan, folder, executor, progress, options, is_dry)
    pairs = stages.read(hand)
    _warn([f"{u.id}: {remark}" for u, reading in pairs for remark in reading.warnings])
    seconds = sum({u.interview or u.id: r.seconds for u, r in pairs if r.seconds}.values())
    guessed = guesses.collect((u.id, reading.guesses) for u, reading in pairs)
    guessed_file = guesses.write(guessed, folder)
    if is_dry:
        tally = results.write_check(plan, folder, pairs)
    else:
        facts = {
            "corpus": plan.corpus.resolve().name,
            "seconds": seconds,
            "rate": align.RATE,
            "guessedFile": guessed_file,
            "guesses": [(g.entry.word, g.entry.keys, g.utterances, g.first) for g in guessed],
        }
        tally = stages.label(facts)
        for note in stages.merged_notes():
            announce(note)
        proposed = stages.propose(tally.samples)
        if name := proposals.write(proposed, folder):
            announce(
                f"Heard another pronunciation of {counted(len(proposed), 'word')}: "
                f"check {folder.path / name} and pass it back with --addenda."
            )
        lacking = coverage.missing(plan.language, diphones_needed(), tally.diphones)
        folder.write(coverage.NAME, coverage.dumps(lacking))
        folder.prune()
    return Summary(
        output=folder.path,
        accents=dict(plan.language.accents),
        ok=tally.counts[OK],
        suspect=tally.counts[SUSPECT],
        failed=tally.counts[FAILED],
        seconds=seconds,
        examples=tally.named.get(FAILED, []) + tally.named.get(SUSPECT, []),
        guessed=len(guessed),
        guessed_file=folder.path / guessed_file if guessed_file else None,
    )


def _other_accents(plan: Plan) -> str:
    """Those that an earlier run into the folder used, and this one does not."""
    with suppress(InputError):
        earlier = manifest.read_manifest(plan.output).language.accents
        return ", ".join(sorted({a for _, a in earlier} - {a for _, a in plan.language.accents}))
    return ""


def _warn(remarks: list[str]) -> None:
    if more := len(remarks[MOST_NAMED:]):
        remarks = [*remarks[:MOST_NAMED], f"{more} more like these are in the column `note`"]
    for remark in remarks:
        warnings.warn(remark, VoicekitWarning, stacklevel=4)


def _model_file(model: Path | None) -> Path | None:
    """The model is named by its file, its folder or the output folder that holds that."""
    if model is None:
        return None
    for path in (Path(model), Path(model, align.MODEL_FILE), Path(model, MODEL)):
        if path.is_file():
            align.Trained.load(path)  # so that a damaged one is refused before the work
            return path.resolve()
    raise InputError(model, "holds no model; give the model/ folder of an earlier run")


def _nothing_to_label(plan: Plan) -> InputError | None:
    if any(not utterance.problem for utterance in plan.utterances):
        return None
    example = "".join(f": {utterance.problem}" for utterance in plan.utterances[:1])
    cause = ". ".join([f"has no recording with a usable transcript{example}", *plan.findings[1:]])
    return InputError(plan.corpus, cause)
