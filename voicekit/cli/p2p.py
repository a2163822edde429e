"""The `p2p` commands."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from voicekit.cli.options import (
    AddendaOption,
    LexiconOption,
    OutputFileOption,
    emit,
    say,
    spare_inputs,
)

if TYPE_CHECKING:
    from voicekit.accent.learning import Material

p2p = typer.Typer(
    no_args_is_help=True,
    help="Learn an accent from a small dictionary. Dictionaries are word<TAB>phones.",
)

SidesArgument = Annotated[
    list[str],
    typer.Argument(
        metavar="[SOURCE] TARGET",
        show_default=False,
        help="SOURCE is a dictionary, `letters` or `keysymbols` (the default); "
        "TARGET is a dictionary in the accent to learn.",
    ),
]
ModelArgument = Annotated[Path, typer.Argument(metavar="MODEL", help="A file from `p2p train`.")]
ParentOption = Annotated[
    str | None,
    typer.Option(
        "--accent",
        "-a",
        metavar="ACCENT",
        help="Take keysymbols as this accent says them: gam suits an American target.",
    ),
]


def _material(
    sides: list[str], accent: str | None, lexicon: Path | None, addenda: list[Path] | None
) -> "Material":
    from voicekit.accent.learning import Keysymbols, Material

    if len(sides) > 2:
        raise typer.BadParameter("give one source and one target")
    source, target = ["keysymbols", *sides][-2:]
    return Material.read(source, target, Keysymbols(accent, lexicon, addenda or ()))


@p2p.command()
def train(
    sides: SidesArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="MODEL", help="The model file to write.")
    ],
    accent: ParentOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
) -> None:
    """Learn decision trees that turn SOURCE pronunciations into TARGET ones."""
    from voicekit.p2p.store import write_model

    spare_inputs(output, *sides, accent, lexicon, *(addenda or ()))
    material = _material(sides, accent, lexicon, addenda)
    model = material.train()
    write_model(output, model)
    say(f"{output}: learnt from {len(material.examples):,} of {material.target_words:,} words")
    if model.parent:
        say(f'for an accent file: parent = "{accent or model.parent}" and model = "{output.name}"')


@p2p.command()
def apply(
    model: ModelArgument,
    dictionary: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DICT]",
            show_default=False,
            help="A source dictionary. A model of letters or keysymbols reads only its words, "
            "and takes the whole lexicon by default.",
        ),
    ] = None,
    output: OutputFileOption = None,
    accent: ParentOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
) -> None:
    """Write a dictionary in the accent that MODEL has learnt."""
    from voicekit.accent.learning import Keysymbols, apply_model
    from voicekit.p2p.dictionary import dictionary_lines
    from voicekit.p2p.store import read_model

    spare_inputs(output, model, dictionary, accent, lexicon, *(addenda or ()))
    keysymbols = Keysymbols(accent, lexicon, addenda or ())
    emit(dictionary_lines(apply_model(read_model(model), dictionary, keysymbols)), output)


@p2p.command("eval")
def evaluate(
    sides: SidesArgument,
    folds: Annotated[int, typer.Option(min=2, metavar="N", help="Parts to hold out in turn.")] = 10,
    seed: Annotated[int, typer.Option(metavar="N", help="Decides which words share a fold.")] = 0,
    confusions: Annotated[
        int, typer.Option(min=0, metavar="N", help="Rows of the confusion table.")
    ] = 20,
    accent: ParentOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
) -> None:
    """Cross-validate: phone and word accuracy, 95% intervals, and single-phone confusions."""
    emit(_material(sides, accent, lexicon, addenda).evaluate(folds, seed).lines(confusions))


@p2p.command()
def rules(model: ModelArgument) -> None:
    """Print a model's trees as rules, each with its count of training cases."""
    from voicekit.p2p.store import read_model

    emit(read_model(model).rules())
