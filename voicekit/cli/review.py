"""`voicekit review`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from voicekit.cli.options import say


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
) -> None:
    """Accept or reject utterances in a folder that `relabel` wrote."""
    from voicekit.labelled import decide, decisions

    if not (accept or reject or reset):
        raise typer.BadParameter("give --accept, --reject or --reset")
    decide(folder, accept=accept or (), reject=reject or (), reset=reset or (), reason=reason)
    say(f"Saved in {folder / decisions.NAME}")
