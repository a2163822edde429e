"""Options and output that several commands share, so that they read the same in each."""

import sys
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from voicekit.files import StrPath, stream_lines
from voicekit.inputs import note_inputs
from voicekit.output import check_output, replacing
from voicekit.phrases import first_few

ACCENT_HELP = "An accent's code (see `voicekit accents`) or TOML file."

AccentOption = Annotated[str, typer.Option("--accent", "-a", metavar="ACCENT", help=ACCENT_HELP)]
SourceCorpusOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The corpus, if `relabel` did not write DIR.")
]
CorpusAccentOption = Annotated[
    str | None, typer.Option("--accent", "-a", metavar="ACCENT", help=ACCENT_HELP)
]
LexiconOption = Annotated[
    Path | None,
    typer.Option(
        "--lexicon", metavar="FILE", help="A lexicon to use in place of the built-in one."
    ),
]
AddendaOption = Annotated[
    list[Path] | None,
    typer.Option("--addenda", metavar="FILE", help="Entries to add or correct. May be repeated."),
]
ExceptionsOption = Annotated[
    Path | None,
    typer.Option(
        "--exceptions", metavar="FILE", help="Regional exceptions in place of the built-in ones."
    ),
]
AbbreviationsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--abbreviations", metavar="FILE", help="Abbreviations and units to add. May be repeated."
    ),
]
OutputFileOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
]
ForceOption = Annotated[
    bool, typer.Option("--force", help="Replace output that has been edited since it was written.")
]
JobsOption = Annotated[
    int | None, typer.Option("--jobs", "-j", metavar="N", help="Processes. Default: one a core.")
]
TextArgument = Annotated[list[str] | None, typer.Argument(metavar="TEXT...", show_default=False)]
TextFileOption = Annotated[
    Path | None,
    typer.Option("--file", "-f", metavar="FILE", help="Read lines from here; - is standard input."),
]


def input_lines(text: list[str] | None, file: Path | None) -> Iterator[str]:
    """The lines given either as arguments or in a file, which is read as they are used."""
    if (file is None) == (not text):
        raise typer.BadParameter("give either some text or --file")
    if file is None:
        return iter(" ".join(text or ()).removesuffix("\n").split("\n"))
    note_inputs([file])
    return stream_lines(file)


def spare_inputs(output: Path | None, *inputs: StrPath | None) -> None:
    """Refuse before long work what writing would refuse after it."""
    note_inputs(inputs)
    if output is not None:
        check_output(output)


def emit(lines: Iterable[str], output: Path | None = None) -> None:
    """Data goes to standard output, or whole to a file."""
    if output is None:
        sys.stdout.writelines(f"{line}\n" for line in lines)
    else:
        with (
            replacing(output) as partial,
            partial.open("w", encoding="utf-8", errors="surrogateescape", newline="") as file,
        ):
            file.writelines(f"{line}\n" for line in lines)


def say(message: str) -> None:
    """Notes and summaries go to standard error."""
    print(message, file=sys.stderr)


def say_guessed(words: Collection[str]) -> None:
    if words:
        say(f"Guessed: {first_few(words, 20)}. --addenda can correct a guess.")
