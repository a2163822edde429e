"""`voice` and `say`."""

from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from voicekit.cli import options
from voicekit.cli.options import (
    AbbreviationsOption,
    AddendaOption,
    CorpusAccentOption,
    ExceptionsOption,
    JobsOption,
    LexiconOption,
    TextArgument,
    TextFileOption,
)
from voicekit.cli.running import SOME_FAILED, as_usage_errors, make_settings, resumable

if TYPE_CHECKING:
    from voicekit.voice import Built

_NAMED = 10


class Kind(StrEnum):
    multisyn = "multisyn"
    diphone = "diphone"


def voice(
    source: Annotated[Path, typer.Argument(metavar="CORPUS", show_default=False)],
    output: Annotated[
        Path, Option("--output", "-o", metavar="NAME", help="The voice's folder, and so its name.")
    ],
    kind: Annotated[
        Kind, Option(help="multisyn is from sentences, and diphone from a word-list.")
    ] = Kind.multisyn,
    accent: CorpusAccentOption = None,
    speaker: Annotated[
        str | None, Option(metavar="NAME", help="Whose voice, if the corpus has several.")
    ] = None,
    labels: Annotated[
        Path | None, Option(metavar="PATH", help="Corrected labels: a folder, a file or an MLF.")
    ] = None,
    corpus: Annotated[
        Path | None, Option(metavar="DIR", help="The recordings, if CORPUS holds only labels.")
    ] = None,
    wordlist: Annotated[
        Path | None, Option(metavar="FILE", help="wordlist.tsv, if it is not in the corpus.")
    ] = None,
    work: Annotated[
        Path | None, Option(metavar="DIR", help="For labels and reports. Default: NAME_work.")
    ] = None,
    rate: Annotated[
        int | None, Option(metavar="HZ", help="Default: that of the recordings, up to 48000.")
    ] = None,
    keep_out: Annotated[
        list[str] | None,
        Option(metavar="ID", help="A recording to keep for testing the voice. May be repeated."),
    ] = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    jobs: JobsOption = None,
    force: Annotated[bool, Option("--force", help="Replace files that have been edited.")] = False,
) -> None:
    """Build a Festival voice from recordings.

    CORPUS is recordings with transcripts, as for `relabel`, or a folder that `relabel` wrote.
    Loading NAME/NAME.scm in Festival selects the voice, wherever the folder is moved.

    A run that is stopped goes on from what it had finished. The exit code is 3 if some recordings
    failed, or some diphones of a word-list have to be recorded again.
    """
    settings = make_settings(
        accent, lexicon, addenda, exceptions, abbreviations, jobs=jobs, force=force
    )
    from voicekit.jobs import progress_bar
    from voicekit.labelled import FAILED
    from voicekit.voice import VoiceSettings, build_voice

    with as_usage_errors():
        own = VoiceSettings(
            kind=kind.value,
            speaker=speaker,
            labels=labels,
            corpus=corpus,
            wordlist=wordlist,
            work=work,
            rate=rate,
            keep_out=keep_out or (),
        )
    with resumable():
        built = build_voice(
            source, output, own, settings, announce=options.say, progress=progress_bar
        )
    for line in closing_words(built):
        options.say(line)
    if built.faults or any(s.name == FAILED and not s.is_rejected for s in built.left_out.values()):
        raise typer.Exit(SOME_FAILED)


def closing_words(built: "Built") -> Iterator[str]:
    """What was left out and why, what to record again, and how to hear the voice."""
    from voicekit.labelled import SUSPECT
    from voicekit.voice.build import AGAIN, DIPHONES, LEFT_OUT

    for name, (status, reason) in list(built.left_out.items())[:_NAMED]:
        yield f"left out, {status}: {name}: {reason}"
    if built.left_out:
        yield f"Left out {len(built.left_out):,} in all; {built.work / LEFT_OUT} lists them."
    if any(status.name == SUSPECT for status in built.left_out.values()):
        yield "A suspect recording goes in once `voicekit review` has accepted or corrected it."
    for fault in built.faults[:_NAMED]:
        yield f'{fault.status}: {fault.diphone} in {fault.id} "{fault.prompt}": {fault.reason}'
    if built.findings:
        good = len(built.findings) - len(built.faults)
        yield f"{good:,} of the word-list's {len(built.findings):,} diphones are sound."
    if built.faults:
        yield f"{built.work / DIPHONES} names the rest; {AGAIN} has their prompts."
    size = f"{built.recordings:,} recordings, {built.seconds / 60:.1f} min at {built.rate} Hz"
    yield f"Built {built.voice.stem}: {size}, {built.diphones:,} diphone types. To hear it:"
    yield f"  voicekit say --voice {quote(str(built.voice.parent))} -o hello.wav 'Hello there.'"


def say(
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="The WAV file.")],
    text: TextArgument = None,
    file: TextFileOption = None,
    voice: Annotated[
        Path | None, Option(metavar="DIR", help="A folder that `voicekit voice` built.")
    ] = None,
    accent: CorpusAccentOption = None,
    sample: Annotated[bool, Option("--sample", help="Draw variants by probability.")] = False,
    seed: Annotated[int | None, Option(metavar="N", help="Makes --sample repeatable.")] = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
) -> None:
    """Speak text in a voice or an accent.

    The text is read as `transcribe` reads it. An accent is spoken by Festival's kal voice, with
    the nearest of its American sounds.
    """
    from random import Random

    from voicekit.accent import Transcriber
    from voicekit.voice import Speaker

    if (voice is None) == (accent is None):
        raise typer.BadParameter("give either --voice or --accent")
    if voice and (lexicon or exceptions):
        raise typer.BadParameter("a voice has its own lexicon; --addenda adds to it")
    lines = options.input_lines(text, file)
    options.spare_inputs(output, file)
    if voice:
        speaker = Speaker.of_voice(voice, addenda or (), abbreviations or ())
    else:
        speaker = Speaker(
            Transcriber.load(str(accent), lexicon, addenda, exceptions, abbreviations)
        )
    seconds, guessed = speaker.say("\n".join(lines), output, Random(seed) if sample else None)
    options.say_guessed(guessed)
    options.say(f"{output}: {seconds:.1f} s")
