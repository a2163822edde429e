"""Arguments in, one library call, result out."""

import atexit
import gc
import os
import re
import sys
import warnings
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.inputs import guarding_inputs

# The sections of --help. Each command is the function, or the group of commands, of that name in
# the module named here.
TASKS = {
    "Choose an accent, and see how it says things": {
        "accents": "accents",
        "identify": "identify",
        "transcribe": "transcribe",
        "normalize": "normalize",
    },
    "Record a speaker": {
        "script": "script",
        "wordlist": "wordlist",
        "record": "review",
    },
    "Label recordings": {
        "relabel": "relabel",
        "review": "review",
        "utts": "labels",
        "correct": "labels",
        "score": "labels",
    },
    "Build and judge a voice": {
        "voice": "voice",
        "say": "voice",
        "listen": "listen",
    },
    "Write files for other tools": {
        "export": "export",
        "festlex": "festlex",
        "htkdict": "htk",
        "mlf": "htk",
    },
    "Work on lexicons": {
        "lexicon": "lexicon",
        "check": "lexicon",
        "p2p": "p2p",
    },
}
COMMANDS = {name: module for task in TASKS.values() for name, module in task.items()}
# These exist to change the files that they read. No other command can.
EDITORS = ("review", "record")
# Some versions of typer have their own copy of click, so its class is reached through theirs.
_USAGE_ERROR: Any = typer.BadParameter.__base__


class _CommandsByTask(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for task, names in TASKS.items():
            rows = [
                (name.ljust(width), self.commands[name].get_short_help_str(limit=100))
                for name in names
            ]
            with formatter.section(task):
                formatter.write_dl(rows)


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
        cls=_CommandsByTask,
        callback=_root,
        epilog="`voicekit COMMAND --help` gives a command's options.",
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


def _usage_line(error: Any) -> str:
    message: str = error.format_message()
    if message.startswith("Usage:"):  # no arguments at all ask for the help
        return message
    command = error.ctx.command_path if error.ctx else "voicekit"
    is_text = re.match(r"No such option:? '?-[0-9.]", message)
    remedy = "put -- before text that begins with a hyphen" if is_text else f"see {command} --help"
    return f"voicekit: {message.rstrip('.')} ({remedy})"


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A lexicon is a million objects with no cycles, which the collector would keep searching.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # nor need it search them once more at the end
    # Only the command that was asked for is loaded, so that it starts at once.
    app = build_app([name for name in arguments[:1] if name in COMMANDS] or list(COMMANDS))
    try:
        with warnings.catch_warnings(), guarding_inputs(not set(arguments[:1]) & set(EDITORS)):
            warnings.simplefilter("always", VoicekitWarning)
            warnings.showwarning = _show_warning
            try:
                sys.exit(app(arguments, prog_name="voicekit", standalone_mode=False))
            finally:
                sys.stdout.flush()
    except _USAGE_ERROR as error:
        print(_usage_line(error), file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except MemoryError:
        print("voicekit: there is not enough memory; give less input at a time", file=sys.stderr)
        sys.exit(1)
    except (VoicekitError, OSError) as error:
        for line in str(error).splitlines():
            print(f"voicekit: {line}", file=sys.stderr)
        sys.exit(1)
