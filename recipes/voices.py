"""What the voice recipes share: their options, recording, the build, and how they end."""

import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from voicekit.accent import Transcriber
from voicekit.cli.options import say
from voicekit.cli.voice import closing_words
from voicekit.errors import VoicekitError
from voicekit.jobs import progress_bar
from voicekit.relabel import Settings
from voicekit.voice import Built, Speaker, VoiceSettings, build_voice
from voicekit.voice.tools import require_tools

SOME_TO_RECORD = 3


def options(recipe: str, about: str | None, corpus: str) -> ArgumentParser:
    parser = ArgumentParser(prog=f"python -m recipes.{recipe}", description=about)
    add = parser.add_argument
    add("corpus", type=Path, help=corpus)
    add("output", type=Path, help="a folder for the voice, which takes its name")
    add("--accent", "-a", help="a code or a file; else as for `voicekit relabel`")
    add("--speaker", help="whose voice, if the corpus has several speakers")
    add_lexicons(parser)
    return parser


def add_lexicons(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--lexicon", type=Path, help="a lexicon to use in place of the built-in one")
    add("--addenda", type=Path, action="append", default=[], help="entries to add or correct")


def has_recordings(corpus: Path) -> bool:
    return any((corpus / "wav").glob("[!.]*"))


def ask_for_recordings(corpus: Path, prompts: dict[str, str]) -> int:
    say(f"Record the {len(prompts):,} prompts with `voicekit record {corpus}`, or from")
    say(f"{corpus / 'sheet.html'} as {corpus / 'wav'}/ID.wav. Then run this again.")
    return SOME_TO_RECORD


def rehearse(corpus: Path, prompts: dict[str, str], reader: Transcriber) -> None:
    """Have the kal voice read the prompts. The folder appears whole, or not at all."""
    with tempfile.TemporaryDirectory(dir=corpus, prefix=".") as name:
        files = (Path(name, "wav", Path(f"{id}.wav").name) for id in prompts)
        Speaker(reader).say_each(zip(files, prompts.values(), strict=True))
        Path(name, "wav").replace(corpus / "wav")


def build(
    given: Namespace, kind: Literal["multisyn", "diphone"], wordlist: Path | None = None
) -> Built:
    """As `voicekit voice` does, but with the labels and reports inside the voice's folder."""
    own = VoiceSettings(kind=kind, speaker=given.speaker, wordlist=wordlist, work=given.output)
    return build_in(given.output, given.corpus, own, given)


def build_in(output: Path, corpus: Path, own: VoiceSettings, given: Namespace) -> Built:
    settings = Settings(accent=given.accent, lexicon=given.lexicon, addenda=given.addenda)
    built = build_voice(corpus, output, own, settings, announce=say, progress=progress_bar)
    for line in closing_words(built):
        say(line)
    return built


def run(parser: ArgumentParser, steps: Callable[[Namespace], int]) -> None:
    given = parser.parse_args()
    try:
        require_tools()
        sys.exit(steps(given))
    except (VoicekitError, OSError) as error:
        sys.exit(f"{parser.prog.split()[-1]}: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on from what was finished.")
