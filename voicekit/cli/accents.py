"""`voicekit accents`."""

from typing import Annotated

import typer

from voicekit.cli.options import ACCENT_HELP, emit


def accents(
    accent: Annotated[
        str | None, typer.Argument(metavar="[ACCENT]", help=ACCENT_HELP, show_default=False)
    ] = None,
) -> None:
    """List the accents, or describe one.

    The description has each rule's score, where that is inherited from, and the phones.
    """
    from voicekit.accent import load_accent
    from voicekit.accent.describe import describe, list_accents

    emit(describe(load_accent(accent)) if accent else list_accents())
