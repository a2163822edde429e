"""Arguments in, one library call, result out."""

import gc
import os
import sys
import warnings
from importlib import import_module
from typing import Annotated, Any

import typer

from voicekit.errors import VoicekitError, VoicekitWarning

# Each command is the function, or the group of commands, of that name in the module named here.
COMMANDS = {
    "transcribe": "transcribe",
    "normalize": "normalize",
    "accents": "accents",
    "lexicon": "lexicon",
    "check": "lexicon",
    "festlex": "festlex",
    "htkdict": "htk",
    "mlf": "htk",
    "wordlist": "wordlist",
    "relabel": "relabel",
    "utts": "labels",
    "correct": "labels",
    "score": "labels",
    "p2p": "p2p",
}


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print("voicekit", version("voicekit"))
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Build Festival and HTK voices in regional accents of English."""


def build_app(names: list[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for name in names:
        command = getattr(import_module(f"voicekit.cli.{COMMANDS[name]}"), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"voicekit: warning: {message}", file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A lexicon is a million objects with no cycles, which the collector would keep searching.
    gc.set_threshold(1_000_000)
    # Only the command that was asked for is loaded, so that it starts at once.
    app = build_app([name for name in arguments[:1] if name in COMMANDS] or list(COMMANDS))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", VoicekitWarning)
            warnings.showwarning = _show_warning
            try:
                app(arguments, prog_name="voicekit")
            finally:
                sys.stdout.flush()
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except (VoicekitError, OSError) as error:
        for line in str(error).splitlines():
            print(f"voicekit: {line}", file=sys.stderr)
        sys.exit(1)
