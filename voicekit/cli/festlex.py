"""`festlex`."""

from pathlib import Path
from typing import Annotated

import typer

from voicekit.cli.options import (
    AbbreviationsOption,
    AccentOption,
    AddendaOption,
    ExceptionsOption,
    ForceOption,
    LexiconOption,
    say,
)


def festlex(
    accent: AccentOption = "rpx",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Default: festlex_ACCENT."),
    ] = None,
    variants: Annotated[
        int, typer.Option(min=1, metavar="N", help="The most variants to list for one entry.")
    ] = 4,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    force: ForceOption = False,
) -> None:
    """Write an accent's lexicon, phoneset and rules for Festival.

    In Festival, loading ACCENT_lexicon.scm selects them, and loading ACCENT_voice.scm also
    speaks them through the kal voice.
    """
    from shlex import quote

    from voicekit.accent import Transcriber
    from voicekit.export.festival import write_festlex

    transcriber = Transcriber.load(accent, lexicon, addenda, exceptions, abbreviations)
    folder, name, words, entries = write_festlex(
        transcriber, output, variants=variants, force=force
    )
    say(f"{folder}: {entries:,} entries for {words:,} words. To hear it:")
    voice = quote(f"{folder}/{name}_voice.scm")
    say(f"  echo 'Hello there.' | text2wave -eval {voice} -o hello.wav")
