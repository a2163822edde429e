"""The `export` commands."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from voicekit.cli.options import CorpusAccentOption, ForceOption, say
from voicekit.cli.running import finish

if TYPE_CHECKING:
    from voicekit.export.selection import Summary
    from voicekit.labelled import LabelledCorpus

export = typer.Typer(no_args_is_help=True, help="Write a labelled corpus for another tool.")

_SHOWN = 10

FolderArgument = Annotated[
    Path, typer.Argument(metavar="DIR", help="An output folder of `relabel`, with any corrections.")
]
OutputOption = Annotated[
    Path, typer.Option("--output", "-o", metavar="OUT", help="The folder to write.")
]
SpeakerOption = Annotated[str | None, typer.Option(metavar="NAME", help="Only this speaker.")]
LabelsOption = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="Labels to use instead: a file, a folder or an MLF."),
]
CorpusOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The corpus, if `relabel` did not write DIR.")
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
    folder: Path, labels: Path | None, corpus: Path | None, accent: str | None
) -> "LabelledCorpus":
    from voicekit.labelled import LabelledCorpus
    from voicekit.plan import Settings

    return LabelledCorpus.open(folder, labels, corpus, Settings(accent=accent))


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


@export.command()
def textgrid(
    folder: FolderArgument,
    output: OutputOption,
    format: Annotated[Format, typer.Option(help="phones is voicekit's own names.")] = Format.ipa,
    tiers: Annotated[
        str, typer.Option(metavar="A,B", help="Which tiers, in order. FAVE wants phones,words.")
    ] = "words,phones,syllables,spelling,utterance",
    speaker: SpeakerOption = None,
    labels: LabelsOption = None,
    corpus: CorpusOption = None,
    accent: CorpusAccentOption = None,
    force: ForceOption = False,
) -> None:
    """TextGrids in IPA, SAMPA or ARPAbet, for Praat and vowel tools."""
    from voicekit.export.textgrid import export_textgrids
    from voicekit.jobs import progress_bar

    summary = export_textgrids(
        _open(folder, labels, corpus, accent),
        output,
        notation=format.value,
        tiers=[tier.strip() for tier in tiers.split(",")],
        speaker=speaker,
        force=force,
        progress=progress_bar,
    )
    _report(summary, "TextGrids", output)


@export.command()
def table(
    folder: FolderArgument,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", help="It has tabs, or commas if it is .csv."
        ),
    ],
    deletions: Annotated[
        bool, typer.Option("--deletions", help="Also a row for each phone that was dropped.")
    ] = False,
    speaker: SpeakerOption = None,
    labels: LabelsOption = None,
    corpus: CorpusOption = None,
    accent: CorpusAccentOption = None,
) -> None:
    """A row for each phone, for R and pandas."""
    from voicekit.export.table import export_table, table_path
    from voicekit.jobs import progress_bar

    labelled = _open(folder, labels, corpus, accent)
    summary = export_table(
        labelled, output, deletions=deletions, speaker=speaker, progress=progress_bar
    )
    _report(summary, "Rows", table_path(output))


@export.command()
def hts(
    folder: FolderArgument,
    output: OutputOption,
    rate: Annotated[
        int | None, typer.Option(metavar="HZ", help="Default: that of the first recording.")
    ] = None,
    suspect: SuspectOption = False,
    speaker: SpeakerOption = None,
    labels: LabelsOption = None,
    corpus: CorpusOption = None,
    accent: CorpusAccentOption = None,
    force: ForceOption = False,
) -> None:
    """Full-context labels, questions and sound, for HTS and Merlin."""
    from voicekit.export.hts import export_hts
    from voicekit.jobs import progress_bar

    labelled = _open(folder, labels, corpus, accent)
    summary = export_hts(
        labelled,
        output,
        rate=rate,
        suspect=suspect,
        speaker=speaker,
        force=force,
        progress=progress_bar,
    )
    _report(summary, "Clips", output)


@export.command()
def piper(
    folder: FolderArgument,
    output: OutputOption,
    rate: Annotated[int, typer.Option(metavar="HZ", help="That of the voice to train.")] = 22050,
    suspect: SuspectOption = False,
    speaker: SpeakerOption = None,
    labels: LabelsOption = None,
    corpus: CorpusOption = None,
    accent: CorpusAccentOption = None,
    force: ForceOption = False,
) -> None:
    """Sound and phonemes, for training a Piper voice."""
    from voicekit.export.piper import export_piper
    from voicekit.jobs import progress_bar

    labelled = _open(folder, labels, corpus, accent)
    summary = export_piper(
        labelled,
        output,
        rate=rate,
        suspect=suspect,
        speaker=speaker,
        force=force,
        progress=progress_bar,
    )
    _report(summary, "Clips", output)
