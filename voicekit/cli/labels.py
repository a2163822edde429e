"""`utts`, `correct` and `score`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from voicekit.cli.options import (
    AbbreviationsOption,
    AddendaOption,
    CorpusAccentOption,
    ExceptionsOption,
    LexiconOption,
    SourceCorpusOption,
    emit,
    say,
)
from voicekit.cli.running import finish, make_settings

if TYPE_CHECKING:
    from voicekit.labels.score import Score

_SHOWN = 20
_KINDS = "a .lab, .TextGrid or .phn file, a folder of them, or an MLF"

TierOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The TextGrid tier of phones, by name or number."),
]


def utts(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="An output folder of `relabel`.")],
    labels: Annotated[
        Path | None, typer.Option(metavar="PATH", help=f"Labels to use instead: {_KINDS}.")
    ] = None,
    corpus: SourceCorpusOption = None,
    accent: CorpusAccentOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    exceptions: ExceptionsOption = None,
    abbreviations: AbbreviationsOption = None,
    tier: TierOption = None,
    force: Annotated[bool, typer.Option("--force", help="Replace edited .utt files.")] = False,
) -> None:
    """Build Festival utterances again, from the labels now in DIR.

    Writes DIR/utt/ID.utt from lab/ID.lab, or from the TextGrid if only that was edited. Labels that
    no rule explains are kept, and listed in unexplained.tsv. missing_diphones.tsv lists what the
    corpus lacks.
    """
    from voicekit.labelled import coverage, rebuild

    settings = make_settings(
        accent, lexicon, addenda, exceptions, abbreviations, tier=tier, force=force
    )
    summary = rebuild.utts(folder, labels, corpus, settings)
    for name, place in summary.unexplained[:_SHOWN]:
        say(f"voicekit: warning: {name} {place}")
    finish(
        summary.failed,
        f"Written to {folder / 'utt'}: {summary.written}. Failed: {len(summary.failed)}.\n"
        f"Unexplained labels: {len(summary.unexplained)} ({rebuild.UNEXPLAINED}). "
        f"Missing diphones: {len(summary.missing_diphones)} ({coverage.NAME}).",
    )


def correct(
    auto: Annotated[Path, typer.Argument(metavar="AUTO", help=f"Automatic labels: {_KINDS}.")],
    hand: Annotated[Path, typer.Argument(metavar="HAND", help="Hand-corrected labels, likewise.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="The file, or for many the folder."),
    ] = None,
    costs: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Pairing costs to change, in TOML.")
    ] = None,
    tier: TierOption = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that are there.")] = False,
) -> None:
    """Put the automatic label names on the hand-corrected times.

    The result is in xlabel format. One file goes to standard output unless --output is given.
    """
    from voicekit.formats import xlabel
    from voicekit.formats.label_files import is_single
    from voicekit.labelled import compare
    from voicekit.labels.correct import Costs

    labels, failed = compare.correct_files(auto, hand, Costs.read(costs) if costs else None, tier)
    if output is None:
        if len(labels) > 1:
            raise typer.BadParameter("give --output, a folder for the corrected files")
        sys.stdout.writelines(map(xlabel.dumps, labels.values()))
    elif is_single(auto) and not output.is_dir():
        compare.save_labels(dict.fromkeys([output], *labels.values()), force)
    else:
        compare.save_folder(labels, output, force)
    finish(failed, f"Label files written to {output}: {len(labels)}." if output else "")


def _figures(result: "Score") -> dict[str, object]:
    def timing(value: float) -> str:
        return f"{value:.1f}" if result.errors else ""

    return {
        "boundaries": result.boundaries,
        "boundaries_scored": len(result.errors),
        **{f"within_{ms}ms_percent": timing(100 * result.within(ms / 1000)) for ms in (10, 20, 50)},
        "mean_error_ms": timing(1000 * result.mean_error),
        "phones": result.phones,
        "substitutions": result.substitutions,
        "deletions": result.deletions,
        "insertions": result.insertions,
        "label_error_percent": f"{100 * result.label_error:.1f}",
    }


def score(
    reference: Annotated[Path, typer.Argument(metavar="REFERENCE", help=f"The truth: {_KINDS}.")],
    labels: Annotated[Path, typer.Argument(metavar="LABELS", help="Labels to score, likewise.")],
    each: Annotated[bool, typer.Option("--each", help="A row for each utterance.")] = False,
    confusions: Annotated[
        bool, typer.Option("--confusions", help="A row for each kind of wrong label.")
    ] = False,
    tier: TierOption = None,
    accent: CorpusAccentOption = None,
) -> None:
    """Measure boundary and label error against reference labels.

    Either side may be in keysymbols, ARPAbet or TIMIT's phones. Give --accent for the phones of a
    learnt accent, where Q may be no glottal stop.
    """
    from voicekit.formats import tsv
    from voicekit.labelled.compare import score_files

    if each and confusions:
        raise typer.BadParameter("give --each or --confusions, not both")
    total, parts, failed = score_files(reference, labels, tier, accent)
    if each:
        rows = [(name, *_figures(part).values()) for name, part in parts.items()]
        sys.stdout.write(tsv.dumps(("id", *_figures(total)), rows))
    elif confusions:
        counts = [(*names, count) for names, count in total.confusions.most_common()]
        sys.stdout.write(tsv.dumps(("reference", "label", "count"), counts))
    else:
        figures = {"utterances": len(parts), **_figures(total)}
        emit(f"{name:<21}{value}".rstrip() for name, value in figures.items())
    finish(failed)
