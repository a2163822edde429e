"""`voicekit relabel`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

from voicekit.cli.options import (
    ACCENT_HELP,
    AbbreviationsOption,
    AddendaOption,
    ExceptionsOption,
    ForceOption,
    JobsOption,
    LexiconOption,
    say,
)
from voicekit.cli.running import SOME_FAILED, make_settings, resumable
from voicekit.phrases import counted

if TYPE_CHECKING:
    from voicekit.relabel import Summary


def _option(*names: str, metavar: str | None = None, help: str) -> Any:
    return Option(*names, metavar=metavar, help=help, show_default=False)


ChannelOption = Annotated[
    list[int] | None,
    _option(
        metavar="N",
        help="Use this channel; 1 is left. Once, or once a --tier. Default: the live ones.",
    ),
]
TierOption = Annotated[
    list[str] | None,
    _option(metavar="NAME", help="A transcript's tier, or its number. Once for each speaker."),
]
SpeakerFromOption = Annotated[
    str | None,
    _option(
        metavar="RULE",
        help="Who speaks: one, folder:2 (the second level), prefix:_ or prefix:4 of the name.",
    ),
]


def relabel(
    corpus: Annotated[Path, typer.Argument(metavar="CORPUS", show_default=False)],
    accent: Annotated[
        str | None,
        _option(
            "--accent",
            "-a",
            metavar="ACCENT",
            help=f"{ACCENT_HELP} auto finds each speaker's by the sound. "
            "Default: as in CORPUS/voicekit.toml, else gla.",
        ),
    ] = None,
    output: Annotated[
        Path | None, _option("--output", "-o", metavar="DIR", help="Default: CORPUS/relabelled.")
    ] = None,
    accurate: Annotated[
        bool, _option("--accurate", help="Hear through wav2vec2: better, but several times slower.")
    ] = False,
    pretrained: Annotated[
        Path | None,
        _option(metavar="DIR", help="As --accurate, with a copy of wav2vec2-base-960h from here."),
    ] = None,
    dry_run: Annotated[
        bool, _option("--dry-run", help="Only check the pairing, the audio and the words.")
    ] = False,
    force: ForceOption = False,
    addenda: AddendaOption = None,
    lexicon: LexiconOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    channel: ChannelOption = None,
    tier: TierOption = None,
    speaker_from: SpeakerFromOption = None,
    hand_labels: Annotated[
        Path | None, _option(metavar="DIR", help="Learn from corrected labels of some utterances.")
    ] = None,
    model: Annotated[
        Path | None, _option(metavar="DIR", help="Reuse the model/ folder of an earlier run.")
    ] = None,
    flat_start: Annotated[
        bool, _option("--flat-start", help="Train from nothing, not from the built-in model.")
    ] = False,
    prior_weight: Annotated[
        float | None,
        _option(metavar="W", help="How much a variant's probability counts; 0 is by sound alone."),
    ] = None,
    scores: Annotated[
        int, _option(metavar="N", help="List each utterance's N best transcriptions in scores.tsv.")
    ] = 0,
    jobs: JobsOption = None,
    scheduler: Annotated[
        str | None, _option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
    ] = None,
) -> None:
    """Label recordings with the variants that were really said.

    CORPUS is a folder of recordings with transcripts of the same names (.txt, .lab, .TextGrid,
    .eaf, .srt, .vtt), or is laid out as for Festival, LJSpeech, VCTK, LibriSpeech, Common Voice,
    Kaldi or NeMo. The output has labels, TextGrids, Festival utterances, a status for everything
    found in utterances.tsv, and report.html.

    A run that is stopped goes on from what it had finished. The exit code is 3 if some utterances
    failed.
    """
    settings = make_settings(
        accent,
        lexicon,
        addenda,
        exceptions,
        abbreviations,
        output=output,
        accurate=accurate,
        pretrained=pretrained,
        dry_run=dry_run,
        force=force,
        channel=channel,
        tier=tier,
        speaker_from=speaker_from,
        hand_labels=hand_labels,
        model=model,
        flat_start=flat_start,
        prior_weight=prior_weight,
        scores=scores,
        jobs=jobs,
        scheduler=scheduler,
    )
    with resumable():
        from voicekit.jobs import progress_bar
        from voicekit.relabel import pipeline

        summary = pipeline.relabel(corpus, settings, announce=say, progress=progress_bar)
    for line in _closing_words(summary, dry_run):
        say(line)
    if summary.failed:
        raise typer.Exit(SOME_FAILED)


def _closing_words(summary: "Summary", dry_run: bool) -> Iterator[str]:
    for name, verdict in summary.examples:
        yield f"{verdict.status}: {name}: {verdict.reason}"
    if summary.guessed:
        words = counted(summary.guessed, "word")
        yield f"Guessed {words}: correct {summary.guessed_file} and pass it back with --addenda."
    length = (
        f"{summary.seconds / 60:.1f} min" if summary.seconds >= 60 else f"{summary.seconds:.0f} s"
    )
    counts = f"{summary.ok} ok, {summary.suspect} suspect, {summary.failed} failed"
    if dry_run:
        yield f"Checked {length} of sound: {counts}. See {summary.output / 'check.tsv'}"
    else:
        yield f"Labelled {length} of sound: {counts}. See {summary.output / 'report.html'}"
