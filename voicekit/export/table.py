"""One table with a row for each phone, for R and pandas."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Decision
from voicekit.errors import InputError
from voicekit.export.selection import Labelled, Origin, Selection, Summary
from voicekit.export.symbols import ipa_table, word_arpabet
from voicekit.files import StrPath
from voicekit.formats import tsv
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import LabelledCorpus
from voicekit.labels import TimedWord
from voicekit.output import replacing
from voicekit.phonology import SILENCE

NAME = "phones.tsv"
NOTHING = "0"
"""The phone of a deletion, as in variants.tsv."""
_SYMBOLS = "phone ipa arpabet previous following keysymbol alternatives word_alternatives".split()
_WORD_CHOICES = ("weak_form", "homograph")


class Row(NamedTuple):
    """docs/export.md describes each column."""

    id: str
    speaker: str
    status: str
    word_number: int
    word: str
    spelling: str
    syllable: int = 0
    stress: int = 0
    phone: str = NOTHING
    ipa: str = ""
    arpabet: str = ""
    start: float = 0.0
    end: float = 0.0
    duration: float = 0.0
    previous: str = SILENCE
    following: str = SILENCE
    keysymbol: str = ""
    rule: str = ""
    environment: str = ""
    alternatives: str = ""
    confidence: float | None = None
    word_choice: str = ""
    word_alternatives: str = ""
    word_confidence: float | None = None


class Site(NamedTuple):
    """A choice as the aligner made it, before any edit."""

    start: float
    end: float
    chosen: str
    alternatives: str
    confidence: float


Sites = Mapping[tuple[str, str, str], Sequence[Site]]
"""By id, word and rule."""


def export_table(
    labelled: LabelledCorpus | StrPath,
    output: StrPath,
    *,
    deletions: bool = False,
    speaker: str | None = None,
    progress: Progress = no_progress,
) -> Summary:
    """Write a file with tabs, or with commas if its name ends `.csv`. A folder gets `phones.tsv`.

    With `deletions`, a phone that a variable rule dropped has a row too, with no duration.
    """
    selection = Selection(labelled, speaker, progress)
    sites = _read_sites(selection.corpus.folder / "variants.tsv")
    path = table_path(output)

    def rows() -> Iterator[Row]:
        for one in selection:
            for row in _rows(one, selection.origins(one), sites):
                if deletions or row.phone != NOTHING:
                    selection.summary.written += 1
                    yield row

    with (
        replacing(path) as partial,
        partial.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file,
    ):
        # R takes a quotation mark anywhere in a cell as opening one, so `csv` does the quoting.
        cells = csv.reader(tsv.lines(Row._fields, rows(), _SYMBOLS), delimiter="\t")
        delimiter = "," if path.suffix.lower() == ".csv" else "\t"
        csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(cells)
        selection.check_written()
    return selection.summary


def table_path(output: StrPath) -> Path:
    return Path(output, NAME) if Path(output).is_dir() else Path(output)


def _read_sites(path: Path) -> Sites:
    sites: dict[tuple[str, str, str], list[Site]] = {}
    if path.is_file():
        for row in tsv.read(path, required=("id", "word", "start", "end", "rule", "chosen")):
            if row.get("confidence"):  # folders of voicekit 0.1 have no such column
                try:
                    start, end, confidence = (float(row[n]) for n in ("start", "end", "confidence"))
                except ValueError as error:
                    raise InputError(path, f"in a row of {row['id']}, {error}") from None
                site = Site(start, end, row["chosen"], row.get("alternatives", ""), confidence)
                sites.setdefault((row["id"], row["word"], row["rule"]), []).append(site)
    return sites


def _rows(labelled: Labelled, origins: Mapping[float, Origin], sites: Sites) -> Iterator[Row]:
    source, segments = labelled.source, labelled.timed.segments
    ending = {segment.end: segment.name for segment in segments}
    starting = {segment.start: segment.name for segment in segments}
    words = ((passage, word) for passage in labelled.passages for word in passage.words)
    for number, (passage, word) in enumerate(words, 1):
        spelling = labelled.spelling(word)
        blank = Row(source.id, source.speaker, passage.status.name, number, word.text, spelling)
        blank = _with_word_choice(blank, word, sites)
        for row, decision in _word_rows(blank, word, labelled, origins):
            if decision:
                row = _with_decision(row, decision, sites)
            yield row._replace(
                start=round(row.start, 6),
                end=round(row.end, 6),
                duration=round(row.end - row.start, 6),
                previous=ending.get(row.start, SILENCE),
                following=starting.get(row.end, SILENCE),
            )


def _with_word_choice(row: Row, word: TimedWord, sites: Sites) -> Row:
    """The aligner's choice among the word's entries, for as long as its phones stand."""
    said = " ".join(segment.name for segment in word.segments)
    for kind in _WORD_CHOICES:
        for site in sites.get((row.id, row.word, kind), ()):
            if (
                site.chosen == said
                and word.label.start < (site.start + site.end) / 2 < word.label.end
            ):
                return row._replace(
                    word_choice=kind,
                    word_alternatives=site.alternatives,
                    word_confidence=site.confidence,
                )
    return row


def _word_rows(
    blank: Row, word: TimedWord, labelled: Labelled, origins: Mapping[float, Origin]
) -> list[tuple[Row, Decision | None]]:
    """Each phone and deletion, with what a variable rule decided there."""
    ipa, symbols = ipa_table(labelled.accent), iter(word_arpabet(word, labelled.accent, origins))
    rows: list[tuple[Row, Decision | None]] = []
    for number, syllable in enumerate(word.syllables, 1):
        for name, start, end, *_ in syllable.segments:
            row = blank._replace(syllable=number, stress=syllable.stress, start=start, end=end)
            row = row._replace(phone=name, ipa=ipa.get(name, name), arpabet=" ".join(next(symbols)))
            decision = None
            if origin := origins.get(start):
                row = row._replace(keysymbol=origin.segment.source)
                if origin.segment.name == name:  # or else an edit has put in what no rule gives
                    row, decision = row._replace(rule=origin.segment.rule), _decision(origin)
            rows.append((row, decision))
    rows += _deletions([row for row, _ in rows], origins, labelled)
    return sorted(rows, key=lambda pair: (pair[0].start, pair[0].end))


def _decision(origin: Origin) -> Decision | None:
    """That of the rule that made the phone, or else of the first that chose to leave it."""
    segment, form = origin.segment, origin.node.form
    # A decision has the place of its target's first keysymbol, though `a+o` may keep the second.
    before = max((each.place for each in form.segments if each.place < segment.place), default=-1)
    here = [
        each
        for each in form.decisions
        if before < each.place <= segment.place
        and (each.place == segment.place or each.outcomes[each.chosen] == segment.name)
    ]
    made = (each for each in here if each.rule == segment.rule)
    return next(made, here[0] if here else None)


def _deletions(
    phones: list[Row], origins: Mapping[float, Origin], labelled: Labelled
) -> Iterator[tuple[Row, Decision]]:
    placed = [(origins[row.start], row) for row in phones if row.start in origins]
    if not placed or not (entry := placed[0][0].node.word.entry):
        return
    alphabet = labelled.accent.alphabet
    for decision in placed[0][0].node.form.decisions:
        if decision.outcomes[decision.chosen]:
            continue
        before = [row for origin, row in placed if origin.segment.place < decision.place]
        near, time = (before[-1], before[-1].end) if before else (phones[0], phones[0].start)
        source = "".join(alphabet.names(f"#{alphabet.encode(entry.keys)}#"[decision.place]))
        row = near._replace(phone=NOTHING, ipa="", arpabet="", keysymbol=source)
        yield row._replace(start=time, end=time), decision


def _with_decision(row: Row, decision: Decision, sites: Sites) -> Row:
    """The aligner's confidence holds for as long as its choice stands, though a boundary moves."""
    outcomes = [outcome or NOTHING for outcome in decision.outcomes]
    chosen = outcomes[decision.chosen]
    nearest = min(
        sites.get((row.id, row.word, decision.rule), ()),
        key=lambda site: abs(site.start + site.end - row.start - row.end),
        default=None,
    )
    return row._replace(
        rule=decision.rule,
        environment=decision.environment,
        alternatives=", ".join(dict.fromkeys(each for each in outcomes if each != chosen)),
        confidence=nearest.confidence if nearest and nearest.chosen == chosen else None,
    )
