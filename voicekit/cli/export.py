"""The `export` commands."""

from collections.abc import Callable
from enum import StrEnum
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from voicekit.cli.options import CorpusAccentOption, ForceOption, SourceCorpusOption, say
from voicekit.cli.running import finish

if TYPE_CHECKING:
    from voicekit.export.selection import Summary
    from voicekit.labelled import LabelledCorpus

export = typer.Typer(no_args_is_help=True, help="Write a labelled corpus for another tool.")

_SHOWN = 10

OutputOption = Annotated[
    Path, typer.Option("--output", "-o", metavar="OUT", help="The folder to write.")
]
SuspectOption = Annotated[
    bool, typer.Option("--suspect", help="Also take utterances whose labels are suspect.")
]


class Format(StrEnum):
    ipa = "ipa"
    sampa = "sampa"
    arpabet = "arpabet"
    phones = "phones"


def _open(
    folder: Annotated[
        Path,
        typer.Argument(metavar="DIR", help="An output folder of `relabel`, with any corrections."),
    ],
    speaker: Annotated[str | None, typer.Option(metavar="NAME", help="Only this speaker.")] = None,
    labels: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="Labels to use instead: a file, a folder or an MLF."),
    ] = None,
    corpus: SourceCorpusOption = None,
    accent: CorpusAccentOption = None,
) -> dict[str, Any]:
    """The arguments that every exporter takes."""
    from voicekit.jobs import progress_bar
    from voicekit.labelled import LabelledCorpus
    from voicekit.plan import Settings

    labelled = LabelledCorpus.open(folder, labels, corpus, Settings(accent=accent))
    return {"labelled": labelled, "speaker": speaker, "progress": progress_bar}


def _command(write: Callable[..., None]) -> None:
    """Add a command with the options of `_open`, whose result fills `labelled` and `shared`."""
    _, *own, _ = signature(write).parameters.values()
    shared = signature(_open).parameters

    def command(**given: Any) -> None:
        opened = _open(**{name: given.pop(name) for name in shared})
        write(**opened, **given)

    every = [each.replace(kind=each.KEYWORD_ONLY) for each in (*own, *shared.values())]
    vars(command)["__signature__"] = Signature(every)
    export.command(write.__name__, help=write.__doc__)(command)


def _report(summary: "Summary", what: str, output: Path) -> None:
    for lines in (
        [f"voicekit: warning: {name} {place}" for name, place in summary.unexplained],
        [f"Left out {name}: {reason}" for name, reason in summary.left_out.items()],
    ):
        for line in lines[:_SHOWN]:
            say(line)
        if len(lines) > _SHOWN:
            say(f"... and {len(lines) - _SHOWN} more")
    if any(reason.startswith("suspect") for reason in summary.left_out.values()):
        say("Correct or accept suspect labels with `voicekit review`, or give --suspect.")
    counts = f"Left out: {len(summary.left_out)}. Failed: {len(summary.failed)}."
    finish(summary.failed, f"{what} written to {output}: {summary.written:,}. {counts}")


@_command
def textgrid(
    labelled: "LabelledCorpus",
    output: OutputOption,
    format: Annotated[Format, typer.Option(help="phones is voicekit's own names.")] = Format.ipa,
    tiers: Annotated[
        str, typer.Option(metavar="A,B", help="Which tiers, in order. FAVE wants phones,words.")
    ] = "words,phones,syllables,spelling,utterance",
    force: ForceOption = False,
    **shared: Any,
) -> None:
    """TextGrids in IPA, SAMPA or ARPAbet, for Praat and vowel tools."""
    from voicekit.export.textgrid import export_textgrids

    names = [tier.strip() for tier in tiers.split(",")]
    summary = export_textgrids(
        labelled, output, notation=format.value, tiers=names, force=force, **shared
    )
    _report(summary, "TextGrids", output)


@_command
def table(
    labelled: "LabelledCorpus",
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", help="It has tabs, or commas if it is .csv."
        ),
    ],
    deletions: Annotated[
        bool, typer.Option("--deletions", help="Also a row for each phone that was dropped.")
    ] = False,
    **shared: Any,
) -> None:
    """A row for each phone, for R and pandas."""
    from voicekit.export.table import export_table, table_path

    summary = export_table(labelled, output, deletions=deletions, **shared)
    _report(summary, "Rows", table_path(output))


@_command
def hts(
    labelled: "LabelledCorpus",
    output: OutputOption,
    rate: Annotated[
        int | None, typer.Option(metavar="HZ", help="Default: that of the first recording.")
    ] = None,
    suspect: SuspectOption = False,
    force: ForceOption = False,
    **shared: Any,
) -> None:
    """Full-context labels, questions and sound, for HTS and Merlin."""
    from voicekit.export.hts import export_hts

    summary = export_hts(labelled, output, rate=rate, suspect=suspect, force=force, **shared)
    _report(summary, "Clips", output)


@_command
def piper(
    labelled: "LabelledCorpus",
    output: OutputOption,
    rate: Annotated[int, typer.Option(metavar="HZ", help="That of the voice to train.")] = 22050,
    suspect: SuspectOption = False,
    force: ForceOption = False,
    **shared: Any,
) -> None:
    """Sound and phonemes, for training a Piper voice."""
    from voicekit.export.piper import export_piper

    summary = export_piper(labelled, output, rate=rate, suspect=suspect, force=force, **shared)
    _report(summary, "Clips", output)
