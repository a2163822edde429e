"""`voicekit wordlist`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from voicekit.cli.options import (
    AccentOption,
    AddendaOption,
    ExceptionsOption,
    ForceOption,
    LexiconOption,
    emit,
    say,
)


def wordlist(
    accent: AccentOption = "rpx",
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="DIR",
            help="Write the list here, with Festival prompts and a reading sheet.",
        ),
    ] = None,
    compact: Annotated[
        bool, typer.Option("--compact", help="Cover the same diphones with fewer prompts.")
    ] = False,
    have: Annotated[
        Path | None,
        typer.Option(metavar="CORPUS", help="List only the diphones that these recordings lack."),
    ] = None,
    missing: Annotated[
        bool, typer.Option("--missing", help="List instead the diphones that have no example.")
    ] = False,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    force: ForceOption = False,
) -> None:
    """List words to record for each diphone of an accent."""
    from voicekit.accent import Transcriber
    from voicekit.wordlist import make_wordlist, write_wordlist
    from voicekit.wordlist.output import missing_table, table

    made = make_wordlist(Transcriber.load(accent, lexicon, addenda, exceptions), compact, have)
    if output:
        write_wordlist(made, output, force)
    if missing or not output:
        emit((missing_table if missing else table)(made).splitlines())
    prompts = len(made.prompts)
    say(f"{made.accent.code}: {len(made.rows):,} diphones in {prompts:,} prompts.")
    if compact and prompts:
        saving = 1 - prompts / made.plain_prompts
        say(f"--compact saves {saving:.0%} of the {made.plain_prompts:,} prompts.")
    if have:
        say(f"{have} holds the other {made.recorded:,} diphones already.")
    within = sum(place == "within-syllable" for place in made.missing.values())
    say(
        f"No example: {within:,} within-syllable and {len(made.missing) - within:,} cross-syllable "
        f"diphones ({output / 'missing.tsv' if output else '--missing'} lists them)."
    )
    if output:
        say_what_next(output, accent)


def say_what_next(folder: Path, accent: str) -> None:
    arguments = shlex.join([str(folder), "--accent", accent])
    say(f"Wrote {folder / 'wordlist.tsv'}. To record it: voicekit record {arguments}")
    say(f"Or print {folder / 'sheet.html'} for the speaker, and record into {folder / 'wav'}.")
    say(f"Then run: voicekit relabel {arguments}")
