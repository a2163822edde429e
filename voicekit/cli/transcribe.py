"""`voicekit transcribe`."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import islice
from typing import Annotated, cast

import typer

from voicekit.cli.options import (
    ACCENT_HELP,
    AbbreviationsOption,
    AddendaOption,
    ExceptionsOption,
    LexiconOption,
    OutputFileOption,
    TextArgument,
    TextFileOption,
    emit,
    input_lines,
    say_guessed,
)

VARIANTS_WHEN_PRUNING = 10_000


class Format(StrEnum):
    keys = "keys"
    phones = "phones"
    sampa = "sampa"
    ipa = "ipa"
    arpabet = "arpabet"
    acapela = "acapela"
    piper = "piper"
    json = "json"


_COMPARED_AS = {Format.json: "keys", Format.piper: "ipa"}
"""The notation in which two variants must differ, for both to be listed."""


def transcribe(
    text: TextArgument = None,
    file: TextFileOption = None,
    accent: Annotated[
        str,
        typer.Option(
            "--accent", "-a", metavar="A[,B]", help=f"{ACCENT_HELP} Several may be given."
        ),
    ] = "rpx",
    format: Annotated[Format, typer.Option(help="keys is the lexicon's notation.")] = Format.keys,
    variants: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="List the N likeliest, each after its probability."),
    ] = None,
    prune: Annotated[
        float | None,
        typer.Option(
            min=0,
            metavar="ORDERS",
            help="List only variants within so many orders of magnitude of the best "
            f"(at most {VARIANTS_WHEN_PRUNING:,}, without --variants).",
        ),
    ] = None,
    sample: Annotated[bool, typer.Option("--sample", help="Draw variants by probability.")] = False,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Makes --sample repeatable.")
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Show each rule that fired.")] = False,
    from_keys: Annotated[
        bool, typer.Option("--from-keys", help="The input is in keysymbols, not spelling.")
    ] = False,
    output: OutputFileOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
) -> None:
    """Show how text is pronounced in one accent or several."""
    from random import Random

    from voicekit.accent import Lattice, Transcriber, Variant, display
    from voicekit.errors import InputError, NotationError

    if sample and prune is not None:
        raise typer.BadParameter("--sample draws from all variants, so it cannot go with --prune")
    lines, random, guessed = input_lines(text, file), Random(seed), dict[str, None]()
    transcribers = [
        Transcriber.load(code.strip(), lexicon, addenda, exceptions, abbreviations)
        for code in accent.split(",")
    ]
    listing = variants is not None or prune is not None
    notation = cast("display.Notation", _COMPARED_AS.get(format, format.value))

    def lattice_of(transcriber: Transcriber, number: int, line: str) -> Lattice:
        try:
            if from_keys:
                return transcriber.lattice_of_keys(line)
            return transcriber.lattice(transcriber.tokens(line, f"{file}:{number}" if file else ""))
        except NotationError as error:
            raise (InputError(file, str(error), number) if file else error) from None

    def chosen(transcriber: Transcriber, lattice: Lattice) -> Iterator[Variant]:
        if sample:
            return (lattice.sample(random) for _ in range(variants or 1))
        ranked = display.distinct_variants(lattice, transcriber.accent, notation, prune)
        return islice(ranked, variants or (VARIANTS_WHEN_PRUNING if listing else 1))

    def written(transcriber: Transcriber, variant: Variant, line: str) -> str:
        if format is Format.piper:
            from voicekit.export.piper import piper_phonemes

            return piper_phonemes(variant, transcriber.accent, line)
        return display.write(variant, transcriber.accent, notation)

    def rows(transcriber: Transcriber, variant: Variant, line: str) -> Iterator[str]:
        if format is Format.json:
            yield display.write_json(variant, transcriber.accent, line)
        else:
            name = f"{transcriber.accent.code}: " if len(transcribers) > 1 else ""
            chance = f"{display.write_probability(variant.log_probability)}\t" if listing else ""
            yield name + chance + written(transcriber, variant, line)
        if trace:
            yield from display.trace(variant, transcriber.accent)

    def all_rows() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if listing and number > 1 and format is not Format.json:
                yield ""
            for transcriber in transcribers:
                lattice = lattice_of(transcriber, number, line)
                guessed.update(dict.fromkeys(entry.word for entry in lattice.guesses()))
                for variant in chosen(transcriber, lattice):
                    yield from rows(transcriber, variant, line)

    emit(all_rows(), output)
    say_guessed(guessed)
