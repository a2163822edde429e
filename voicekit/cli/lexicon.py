"""`voicekit lexicon` and `voicekit check`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from voicekit.cli.options import (
    AccentOption,
    AddendaOption,
    ExceptionsOption,
    LexiconOption,
    OutputFileOption,
    emit,
    say,
)


class Format(StrEnum):
    keys = "keys"
    phones = "phones"
    sampa = "sampa"
    ipa = "ipa"
    arpabet = "arpabet"
    mfa = "mfa"


def lexicon(
    accent: AccentOption = "rpx",
    format: Annotated[
        Format,
        typer.Option(help="keys has all six fields; mfa is for the Montreal Forced Aligner."),
    ] = Format.keys,
    variants: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Keep only the N likeliest variants of each entry."),
    ] = None,
    output: OutputFileOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
) -> None:
    """Write an accent's whole lexicon. Each word is as it is said alone."""
    from voicekit.accent import Transcriber
    from voicekit.accent.listing import lexicon_lines

    transcriber = Transcriber.load(accent, lexicon, addenda, exceptions)
    emit(lexicon_lines(transcriber, format.value, variants), output)


def check(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A lexicon, or a file of addenda.")],
    accent: Annotated[
        str | None,
        typer.Option("--accent", "-a", metavar="ACCENT", help="Allow only this accent's phones."),
    ] = None,
    uncommon: Annotated[
        bool,
        typer.Option(
            "--uncommon", help="Also list rare clusters and what was inferred. They are not faults."
        ),
    ] = False,
) -> None:
    """List the format and phonotactic faults of a lexicon. Exits with 1 if it has any."""
    from voicekit.accent import load_accent
    from voicekit.accent.check import check_lexicon

    entries, faults = check_lexicon(file, load_accent(accent) if accent else None)
    emit(f"{file}:{f.line}: {f.word}: {f.cause}" for f in faults if f.serious or uncommon)
    serious = sum(fault.serious for fault in faults)
    say(f"{file}: entries: {entries:,}; faults: {serious:,}")
    raise typer.Exit(1 if serious else 0)
