"""Bringing the tables and run.json up to date with stretches that were aligned again."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from voicekit.corpus import Span, Utterance
from voicekit.formats import tsv
from voicekit.labelled import OK, SUSPECT, manifest
from voicekit.labelled.aligner import Alignment
from voicekit.labelled.corpus import INTERVALS, STATUSES
from voicekit.labelled.decisions import interval_key
from voicekit.review.history import Writer
from voicekit.review.results import VARIANTS, Results, Row, Stretch, Table, value


class Realigned(NamedTuple):
    stretch: Stretch
    """With its new text."""
    alignment: Alignment
    """With times from the start of the stretch."""
    guessed: Sequence[str]


def update_tables(results: Results, writer: Writer, done: Iterable[Realigned]) -> None:
    tables = {name: dict(results.table(name)) for name in (VARIANTS, INTERVALS, STATUSES)}
    labelled = {utterance.id: utterance for utterance in results.manifest.utterances}
    for each in done:
        stretch, name = each.stretch, each.stretch.utterance.id
        others = [row for row in tables[VARIANTS].get(name, ()) if not stretch.holds(row)]
        tables[VARIANTS][name] = sorted(others + _sites(each), key=lambda row: value(row["start"]))
        (whole,) = tables[STATUSES][name]
        if stretch.is_interval:
            rows = tables[INTERVALS][name] = [
                row | _verdict(each) if _is_row_of(stretch, row) else row
                for row in tables[INTERVALS][name]
            ]
            faults = sum(row["status"] != OK for row in rows)
            reason = f"{faults} of {len(rows)} intervals; see {INTERVALS}" if faults else ""
            whole = whole | {"status": SUSPECT if faults else OK, "reason": reason}
        else:
            whole = whole | _verdict(each)
        labelled[name] = _with_text(labelled.get(name, stretch.utterance), stretch)
        tables[STATUSES][name] = [whole | {"note": _note(whole["note"], each)}]
    for name, table in tables.items():
        if table:
            writer.update(name, _dumps(table, results.table(name)))
    record = results.manifest._replace(utterances=[labelled[name] for name in sorted(labelled)])
    writer.update(manifest.NAME, "".join(manifest.manifest_text(record, results.folder)))


def _is_row_of(stretch: Stretch, row: Row) -> bool:
    return interval_key(row["id"], value(row["start"])) == stretch.key


def _sites(done: Realigned) -> list[Row]:
    def cell(field: str, content: object) -> str:
        if isinstance(content, float):
            is_time = field in ("start", "end")
            return str(
                round(done.stretch.start + content, 6) if is_time else int(1000 * content) / 1000
            )
        return ", ".join(content) if isinstance(content, tuple) else str(content)

    return [
        {"id": done.stretch.utterance.id} | {k: cell(k, v) for k, v in site._asdict().items()}
        for site in done.alignment.sites
    ]


def _verdict(done: Realigned) -> Row:
    found, start = done.alignment, done.stretch.start
    reason = re.sub(
        r"from ([\d.]+) to ([\d.]+) s",
        lambda times: f"from {start + float(times[1]):.2f} to {start + float(times[2]):.2f} s",
        found.doubt,
    )
    scores = {
        name: str(round(float(getattr(found, name)), 3))
        for name in ("misfit", "log_likelihood", "log_prior")
    }
    return {
        "status": SUSPECT if reason else OK,
        "reason": reason,
        "text": done.stretch.text,
    } | scores


def _note(old: str, done: Realigned) -> str:
    notes = old.split("; ")
    listed = [w for note in notes if note.startswith("guessed: ") for w in note[9:].split(", ")]
    elsewhere = [w for w in listed if done.stretch.is_interval and w not in done.stretch.guessed]
    guessed = ", ".join(dict.fromkeys([*elsewhere, *done.guessed]))
    notes = [note for note in notes if not note.startswith("guessed: ")]
    return "; ".join(filter(None, [*notes, guessed and f"guessed: {guessed}"]))


def _with_text(utterance: Utterance, stretch: Stretch) -> Utterance:
    if not stretch.is_interval:
        return utterance._replace(text=stretch.text)
    others = (s for s in utterance.spans if interval_key(utterance.id, s.start) != stretch.key)
    spans = tuple(sorted([*others, Span(stretch.start, stretch.end, stretch.text)]))
    return utterance._replace(spans=spans, text="\n".join(span.text for span in spans))


def _dumps(table: Table, old: Table) -> str:
    """Under the old table's columns, which may be those of an earlier version."""
    rows = [row for own in table.values() for row in own]
    header = list(next(iter(old.values()), rows or [{}])[0])
    cells = ([row.get(column, "") for column in header] for row in rows)
    return tsv.dumps(header, cells, verbatim=("chosen", "alternatives"))
