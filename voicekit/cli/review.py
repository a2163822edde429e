"""`voicekit review` and `voicekit record`."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from voicekit.cli.options import (
    ACCENT_HELP,
    AbbreviationsOption,
    AddendaOption,
    ExceptionsOption,
    LexiconOption,
    say,
)
from voicekit.cli.running import make_settings

PortOption = Annotated[
    int, Option(min=0, max=65535, metavar="N", help="Default: any free port.", show_default=False)
]
NoBrowserOption = Annotated[bool, Option("--no-browser", help="Only print the page's address.")]


def _opener(no_browser: bool) -> Callable[[str], None]:
    def on_start(address: str) -> None:
        print(address, flush=True)
        say("Open that address in a browser. Everything is saved as you go; Ctrl-C stops.")
        if sys.stdout.isatty() and not no_browser:
            import threading
            import webbrowser

            # Some browsers are waited for, and they would wait for the server in turn.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    return on_start


def review(
    folder: Annotated[Path, typer.Argument(metavar="DIR", show_default=False)],
    accept: Annotated[
        list[str] | None, Option(metavar="ID", help="Count it as ok. May be repeated.")
    ] = None,
    reject: Annotated[
        list[str] | None, Option(metavar="ID", help="Leave it out of voices. May be repeated.")
    ] = None,
    reset: Annotated[
        list[str] | None, Option(metavar="ID", help="Take back a decision. May be repeated.")
    ] = None,
    reason: Annotated[str, Option(metavar="TEXT", help="Why it is accepted or rejected.")] = "",
    show_list: Annotated[bool, Option("--list", help="Print the queue as a table.")] = False,
    port: PortOption = 0,
    no_browser: NoBrowserOption = False,
) -> None:
    """Correct labels, texts and pronunciations in a browser.

    DIR is a folder that `relabel` wrote. With --accept, --reject, --reset or --list, no page is
    opened.
    """
    from voicekit import review as reviewing
    from voicekit.formats import tsv
    from voicekit.labelled import decide, decisions
    from voicekit.review.queue import Queued

    if is_decision := accept or reject or reset:
        decide(folder, accept=accept or (), reject=reject or (), reset=reset or (), reason=reason)
        say(f"Saved in {folder / decisions.NAME}")
    elif reason:
        raise typer.BadParameter("--reason goes with --accept or --reject")
    if show_list:
        sys.stdout.writelines(tsv.lines(Queued._fields, reviewing.review_queue(folder)))
    elif not is_decision:
        reviewing.review(folder, port, _opener(no_browser))


def record(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", show_default=False)],
    accent: Annotated[
        str | None,
        Option(
            "--accent",
            "-a",
            metavar="ACCENT",
            help=f"{ACCENT_HELP} Default: that of the list.",
        ),
    ] = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    port: PortOption = 0,
    no_browser: NoBrowserOption = False,
) -> None:
    """Record prompts in a browser, and check each take.

    FOLDER has utts.data, as `wordlist` and `script` write it. The takes go to FOLDER/wav.
    """
    from voicekit import record as recording

    settings = make_settings(accent, lexicon, addenda, exceptions, abbreviations)
    recording.record(folder, settings, port, _opener(no_browser))
