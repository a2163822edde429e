"""The `listen` commands."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from voicekit.cli.options import ForceOption, say

if TYPE_CHECKING:
    from voicekit.listen import Results

listen = typer.Typer(no_args_is_help=True, help="Make and score a blind listening test.")

LONGEST_MINUTES = 30


def _named(arguments: list[str]) -> dict[str, str]:
    voices: dict[str, str] = {}
    for argument in arguments:
        name, equals, source = argument.partition("=")
        if not (name and equals) or Path(argument).exists():
            path = Path(argument).resolve()
            name, source = path.stem if path.is_file() else path.name, argument
        if name in voices:
            raise typer.BadParameter(f"two voices are called '{name}'; give one as NAME={source}")
        voices[name] = source
    return voices


@listen.command()
def make(
    voices: Annotated[
        list[str],
        typer.Argument(
            metavar="[NAME=]VOICE...",
            help="Two or more: a voice's folder, a folder of recordings, or an accent.",
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="TEST", help="The folder to write.")
    ],
    sentences: Annotated[
        Path | None,
        typer.Option(
            "--sentences",
            "--file",
            "-f",
            metavar="FILE",
            help="A sentence a line, or a prompt list. Default: what all the folders have.",
        ),
    ] = None,
    question: Annotated[
        str, typer.Option(metavar="TEXT", help="What listeners are asked.")
    ] = "Which sounds more natural?",
    repeat: Annotated[
        int,
        typer.Option(min=0, max=100, metavar="PERCENT", help="Pairs to play again in reverse."),
    ] = 100,
    force: Annotated[
        bool, typer.Option("--force", help="Replace another test, and its key.")
    ] = False,
) -> None:
    """Write a page on which listeners choose between voices."""
    from voicekit.jobs import progress_bar
    from voicekit.listen import make_test

    made = make_test(
        _named(voices),
        output,
        sentences,
        question=question,
        repeat=repeat,
        force=force,
        progress=progress_bar,
    )
    say(f"Open {made.page}. Choices: {made.choices:,}. Minutes: about {max(made.minutes, 1):.0f}.")
    say(f"Give listeners only {made.page.parent}, since key.json says which voice is which.")
    if made.minutes > LONGEST_MINUTES:
        remedy = "use fewer --sentences, or a lower --repeat"
        say(f"voicekit: warning: listeners tire after {LONGEST_MINUTES} minutes; {remedy}")


@listen.command()
def score(
    test: Annotated[
        Path | None, typer.Argument(metavar="TEST", help="The folder that `listen make` wrote.")
    ] = None,
    answers: Annotated[
        list[Path] | None,
        typer.Argument(metavar="ANSWERS...", help="Listeners' files, or folders of them."),
    ] = None,
    counts: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Score a table instead: a, b, a_chosen, b_chosen."),
    ] = None,
    group: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=A,B", help="Pool these voices against the rest. Repeatable."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="For tables and a plot. Default: TEST/results."
        ),
    ] = None,
    force: ForceOption = False,
) -> None:
    """Give preferences, their significance, and listeners' consistency."""
    from voicekit.listen import score_answers, score_counts, write_results
    from voicekit.listen.results import preference_table

    groups = {}
    for each in group or ():
        name, _, members = each.rpartition("=")
        groups[name or members] = [member.strip() for member in members.split(",")]
    if test and answers and not counts:
        results, output = score_answers(test, answers, groups), output or test / "results"
    elif counts and not test:
        results = score_counts(counts, groups)
    else:
        raise typer.BadParameter("give either a test and its answers, or --counts")
    if output:
        write_results(results, output, force)
    sys.stdout.write(preference_table([*results.pairs, *results.groups]))
    _summarise(results)
    if output:
        say(f"See {output / 'preferences.svg'}, and the tables beside it.")


def _summarise(results: "Results") -> None:
    from voicekit.listen.plot import SIGNIFICANCE

    clear = [one for one in (*results.pairs, *results.groups) if one.p_corrected < SIGNIFICANCE]
    for one in clear:
        (fewer, loser), (more, winner) = sorted([(one.a_chosen, one.a), (one.b_chosen, one.b)])
        chances = f"p = {one.p:.2g}, or {one.p_corrected:.2g} once corrected"
        say(f"Listeners preferred {winner} to {loser}, by {more} to {fewer} ({chances}).")
    if not clear:
        say(f"No preference is significant at {SIGNIFICANCE}.")
    same = sum(one.consistent for one in results.listeners)
    if repeated := same + sum(one.inconsistent for one in results.listeners):
        share = f"{same} of {repeated} repeated pairs ({same / repeated:.0%}; chance is 50%)"
        say(f"Listeners: {len(results.listeners)}. They chose the same voice in {share}.")
