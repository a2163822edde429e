"""`voicekit identify`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from voicekit.cli.options import (
    AbbreviationsOption,
    AddendaOption,
    ExceptionsOption,
    JobsOption,
    LexiconOption,
    say,
)
from voicekit.cli.relabel import ChannelOption, SpeakerFromOption, TierOption
from voicekit.cli.running import SOME_FAILED, make_settings


def identify(
    corpus: Annotated[Path, typer.Argument(metavar="CORPUS", show_default=False)],
    accent: Annotated[
        list[str] | None,
        Option("--accent", "-a", metavar="ACCENT", help="One more to try. May be repeated."),
    ] = None,
    only: Annotated[bool, Option("--only", help="Rank only those given with --accent.")] = False,
    seconds: Annotated[
        float, Option(metavar="N", min=1, help="How much of each speaker to listen to.")
    ] = 60,
    addenda: AddendaOption = None,
    lexicon: LexiconOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    channel: ChannelOption = None,
    tier: TierOption = None,
    speaker_from: SpeakerFromOption = None,
    jobs: JobsOption = None,
) -> None:
    """Rank the accents for each speaker, by the sound.

    CORPUS is as for `relabel`. Standard output is a table, with each speaker's accents from the
    best down. Standard error has the conclusion, and the evidence with words to listen to.

    The exit code is 3 if no recording of some speaker could be used.
    """
    settings = make_settings(
        None,
        lexicon,
        addenda,
        exceptions,
        abbreviations,
        channel=channel,
        tier=tier,
        speaker_from=speaker_from,
        jobs=jobs,
    )
    from voicekit.identify import speakers, wording
    from voicekit.jobs import progress_bar

    rankings = speakers.identify(
        corpus,
        settings,
        accents=accent or (),
        only=only,
        seconds=seconds,
        announce=say,
        progress=progress_bar,
    )
    sys.stdout.writelines(wording.table(rankings))
    sys.stdout.flush()
    for ranking in rankings:
        say("\n".join(wording.report(ranking)))
    if not all(ranking.matches for ranking in rankings):
        raise typer.Exit(SOME_FAILED)
