"""`htkdict` and `mlf`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from voicekit.cli.options import (
    AbbreviationsOption,
    AddendaOption,
    CorpusAccentOption,
    ExceptionsOption,
    ForceOption,
    LexiconOption,
    OutputFileOption,
    emit,
    say,
)
from voicekit.cli.running import finish, make_settings
from voicekit.errors import OutputError
from voicekit.output import check_output
from voicekit.output.whole import is_stream

ClosuresOption = Annotated[
    bool, typer.Option("--closures", help="Put X_cl before each stop and affricate.")
]


class Level(StrEnum):
    words = "words"
    phones = "phones"


def _check_apart(output: Path | None, other: Path | None) -> None:
    """Neither of two outputs is written unless both can be."""
    for path in filter(None, (output, other)):
        check_output(path)
    if output and other and output.resolve() == other.resolve() and not is_stream(output):
        raise OutputError(f"{output}: is named for two outputs; give each its own name")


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
    abbreviations: AbbreviationsOption = None,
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

        settings = make_settings(accent, lexicon, addenda, exceptions, abbreviations)
        source = HtkCorpus(corpus, settings, closures)
        say(source.plan.announcement)
        entries, failed = source.dictionary(variants), source.failed
    elif accent is not None:
        transcriber = Transcriber.load(accent, lexicon, addenda, exceptions, abbreviations)
        _check_apart(output, phone_list)
        entries = export.dictionary(transcriber, variants, closures)
    else:
        raise typer.BadParameter("give --accent or --corpus")
    if output and not phone_list and not is_stream(output):
        phone_list = Path(f"{output}.phones")
    _check_apart(output, phone_list)
    emit(htk_dictionary.lines(entries), output)
    if phone_list:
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
    force: ForceOption = False,
) -> None:
    """Write a corpus's transcripts as an HTK master label file.

    `htkdict --corpus` writes the dictionary that goes with the words.
    """
    from voicekit.export.htk import HtkCorpus
    from voicekit.export.htk.corpus import LATTICE_DICTIONARY
    from voicekit.formats import mlf as form

    if variants and level == Level.words:
        raise typer.BadParameter("--variants are strings of phones; leave out --level words")
    settings = make_settings(accent, lexicon, addenda, exceptions, abbreviations)
    source = HtkCorpus(corpus, settings, closures)
    say(source.plan.announcement)
    entries = source.phones(variants) if variants or level == Level.phones else source.words()
    text = form.dumps((name, map(form.Line, labels)) for name, labels in entries)
    _check_apart(output, lattices and lattices / LATTICE_DICTIONARY)
    if lattices:
        source.write_lattices(lattices, force)
    emit([text.removesuffix("\n")], output)
    finish(source.failed)
