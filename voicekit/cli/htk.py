"""`htkdict` and `mlf`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from voicekit.cli.labels import CorpusAccentOption, finish
from voicekit.cli.options import (
    AbbreviationsOption,
    AddendaOption,
    ExceptionsOption,
    LexiconOption,
    OutputFileOption,
    emit,
    say,
    spare_inputs,
)

ClosuresOption = Annotated[
    bool, typer.Option("--closures", help="Put X_cl before each stop and affricate.")
]


class Level(StrEnum):
    words = "words"
    phones = "phones"


def htkdict(
    accent: CorpusAccentOption = None,
    output: OutputFileOption = None,
    phone_list: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the phone list here. With -o FILE: FILE.phones."),
    ] = None,
    corpus: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Only this corpus's words, the unknown ones included."),
    ] = None,
    variants: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="At most N variants of a word.")
    ] = None,
    closures: ClosuresOption = False,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
) -> None:
    """Write an HTK dictionary and its phone list.

    Every variant has its probability and ends in sp. The glottal stop is Q, and SIL is silence.
    """
    from voicekit.accent import Transcriber
    from voicekit.export import htk as export
    from voicekit.formats import htk_dictionary

    failed: dict[str, str] = {}
    if corpus is not None:
        from voicekit.export.htk import HtkCorpus
        from voicekit.plan import Settings

        settings = Settings(
            accent=accent, lexicon=lexicon, addenda=addenda or (), exceptions=exceptions
        )
        source = HtkCorpus(corpus, settings, closures)
        spare_inputs(output, *source.plan.files())
        say(source.plan.announcement)
        entries, failed = source.dictionary(variants), source.failed
    elif accent is not None:
        spare_inputs(output, accent, lexicon, *(addenda or ()), exceptions)
        transcriber = Transcriber.load(accent, lexicon, addenda, exceptions)
        entries = export.dictionary(transcriber, variants, closures)
    else:
        raise typer.BadParameter("give --accent or --corpus")
    emit(htk_dictionary.lines(entries), output)
    if phone_list := phone_list or (output and Path(f"{output}.phones")):
        emit(export.phone_list(entries), phone_list)
        say(f"The phone list is in {phone_list}.")
    finish(failed)


def mlf(
    corpus: Annotated[Path, typer.Argument(metavar="CORPUS", help="Recordings and transcripts.")],
    accent: CorpusAccentOption = None,
    output: OutputFileOption = None,
    level: Annotated[Level | None, typer.Option(help="What to write; words if not given.")] = None,
    variants: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="The N likeliest phone strings, as ID_1 to ID_N."),
    ] = None,
    lattices: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also write lattices for HVite, and their dictionary."),
    ] = None,
    closures: ClosuresOption = False,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
) -> None:
    """Write a corpus's transcripts as an HTK master label file.

    `htkdict --corpus` writes the dictionary that goes with the words.
    """
    from voicekit.export.htk import HtkCorpus
    from voicekit.formats import mlf as form
    from voicekit.plan import Settings

    if variants and level == Level.words:
        raise typer.BadParameter("--variants are strings of phones; leave out --level words")
    settings = Settings(
        accent=accent,
        lexicon=lexicon,
        addenda=addenda or (),
        exceptions=exceptions,
        abbreviations=abbreviations or (),
    )
    source = HtkCorpus(corpus, settings, closures)
    spare_inputs(output, *source.plan.files())
    say(source.plan.announcement)
    entries = source.phones(variants) if variants or level == Level.phones else source.words()
    text = form.dumps((name, map(form.Line, labels)) for name, labels in entries)
    emit([text.removesuffix("\n")], output)
    if lattices:
        source.write_lattices(lattices)
    finish(source.failed)
