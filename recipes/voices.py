"""What the two voice recipes share: their options, labelling, and how they end."""

import shlex
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from voicekit.cli.options import say
from voicekit.errors import VoicekitError
from voicekit.labelled.manifest import NAME
from voicekit.relabel import Settings, relabel
from voicekit.voice.folder import VoiceFolder, claim
from voicekit.voice.tools import require_tools


def options(recipe: str, about: str | None, corpus: str) -> ArgumentParser:
    parser = ArgumentParser(prog=f"python -m recipes.{recipe}", description=about)
    add = parser.add_argument
    add("corpus", type=Path, help=corpus)
    add("output", type=Path, help="a folder for the voice, which takes its name")
    add("--accent", "-a", help="a code or a file; else as for `voicekit relabel`")
    add("--speaker", help="whose voice, if the corpus has several speakers")
    add("--lexicon", type=Path, help="a lexicon to use in place of the built-in one")
    add("--addenda", type=Path, action="append", default=[], help="entries to add or correct")
    return parser


def labelled(given: Namespace) -> VoiceFolder:
    """Label the corpus into the voice's folder, unless it is already the output of `relabel`."""
    if (given.corpus / NAME).is_file():
        if given.accent or given.lexicon or given.addenda:
            raise VoicekitError(f"{given.corpus}: is labelled, which settles accent and lexicon")
        return VoiceFolder(given.output, given.corpus, given.speaker)
    claim(given.output)
    labels = given.output / "relabelled"
    settings = Settings(
        accent=given.accent, lexicon=given.lexicon, addenda=given.addenda, output=labels
    )
    done = relabel(given.corpus, settings, announce=say)
    counts = f"{done.ok} ok, {done.suspect} suspect, {done.failed} failed"
    say(f"Labelled: {counts}. See {labels / 'report.html'}")
    return VoiceFolder(given.output, labels, given.speaker)


def say_how_to_hear(voice: Path) -> None:
    say(f"To hear it: echo 'Hello there.' | text2wave -eval {shlex.quote(str(voice))} -o hello.wav")


def run(parser: ArgumentParser, build: Callable[[Namespace], int]) -> None:
    given = parser.parse_args()
    try:
        require_tools()
        sys.exit(build(given))
    except (VoicekitError, OSError) as error:
        sys.exit(f"{parser.prog.split()[-1]}: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on from what was finished.")
