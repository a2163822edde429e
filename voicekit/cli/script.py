"""`voicekit script`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from voicekit.cli.options import (
    AbbreviationsOption,
    AccentOption,
    AddendaOption,
    ExceptionsOption,
    ForceOption,
    LexiconOption,
    say,
)
from voicekit.cli.wordlist import say_what_next
from voicekit.phrases import counted


def script(
    texts: Annotated[
        list[Path],
        typer.Argument(metavar="TEXT...", show_default=False, help="Files; - is standard input."),
    ],
    accent: AccentOption = "rpx",
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="DIR", help="Default: script_ACCENT."),
    ] = None,
    minutes: Annotated[
        float | None,
        Option(metavar="N", help="Fill so many minutes of speech. Default: each diphone once."),
    ] = None,
    have: Annotated[
        Path | None, Option(metavar="CORPUS", help="Add to what these recordings hold.")
    ] = None,
    min_words: Annotated[int, Option(min=1, metavar="N", help="The shortest sentence.")] = 3,
    max_words: Annotated[int, Option(min=1, metavar="N", help="The longest sentence.")] = 20,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    force: ForceOption = False,
) -> None:
    """Pick sentences to record for a unit-selection voice from your own text.

    It takes readable sentences that hold the most diphones in the fewest minutes, and writes them
    as Festival prompts, a table and a reading sheet.
    """
    from voicekit.accent import Transcriber
    from voicekit.wordlist import make_script, write_wordlist

    transcriber = Transcriber.load(accent, lexicon, addenda, exceptions, abbreviations)
    made = make_script(
        transcriber, texts, minutes=minutes, have=have, min_words=min_words, max_words=max_words
    )
    code, count = transcriber.accent.code, len(made.wordlist.prompts)
    if not count:
        say(f"{have} holds every diphone of the text already. Give more text, or --minutes.")
        return
    output = output or Path(f"script_{code}{'_more' * bool(have)}")
    write_wordlist(made.wordlist, output, force)
    say(
        f"{code}: {counted(count, 'sentence')}, about {made.minutes:.1f} minutes, with "
        f"{made.diphones:,} of the text's {made.available:,}{' new' * bool(have)} diphones."
    )
    if reasons := [f"{number:,} {reason}" for reason, number in made.passed_over.most_common()]:
        say(f"Sentences passed over: {', '.join(reasons)}.")
    say_what_next(output, accent)
