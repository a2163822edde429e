"""What the commands that work on a corpus share: their settings, and how they end."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from voicekit.cli.options import say
from voicekit.errors import SettingError

if TYPE_CHECKING:
    from voicekit.plan import Settings

SOME_FAILED, INTERRUPTED = 3, 130


@contextmanager
def as_usage_errors() -> Iterator[None]:
    """A setting that is refused in the block came from an option, so the exit code is 2."""
    try:
        yield
    except SettingError as error:
        raise typer.BadParameter(str(error)) from None


def make_settings(
    accent: str | None,
    lexicon: Path | None = None,
    addenda: list[Path] | None = None,
    exceptions: Path | None = None,
    abbreviations: list[Path] | None = None,
    **others: Any,
) -> "Settings":
    """The order is that of `Transcriber.load`. An option that is None keeps its default."""
    # The work is spread over processes, and numpy's idle threads would only slow their start.
    # This must come before numpy is first imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from voicekit.plan import Settings

    with as_usage_errors():
        return Settings(
            accent=accent,
            lexicon=lexicon,
            addenda=addenda or (),
            exceptions=exceptions,
            abbreviations=abbreviations or (),
            **{name: value for name, value in others.items() if value is not None},
        )


@contextmanager
def resumable() -> Iterator[None]:
    """For work that keeps what it has finished when Ctrl-C stops it."""
    try:
        yield
    except KeyboardInterrupt:
        say("Stopped. The same command goes on from what was finished.")
        raise typer.Exit(INTERRUPTED) from None


def finish(failed: Mapping[str, str], summary: str = "") -> None:
    """Name each utterance that failed, and exit with the code that says some did."""
    for name, reason in failed.items():
        for line in reason.splitlines():
            say(f"voicekit: {name} failed: {line}")
    if summary:
        say(summary)
    if failed:
        raise typer.Exit(SOME_FAILED)
