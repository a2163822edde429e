"""Writing the labels, tables and report as results arrive, so that they are never all in memory."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

from voicekit.corpus import Utterance
from voicekit.formats import mlf, tsv
from voicekit.labelled import manifest
from voicekit.labelled.corrections import is_copy_of_a_tier
from voicekit.labelled.status import FAILED, OK
from voicekit.output import OutputFolder
from voicekit.pages.report import DOUBTFUL, page
from voicekit.plan import Plan
from voicekit.relabel.interviews import Interviews
from voicekit.relabel.label_utterances import Labelled
from voicekit.relabel.proposals import Samples
from voicekit.relabel.read_utterances import Reading
from voicekit.relabel.verdict import MOST_NAMED, Verdict, overall

UTTERANCES, CHECK = "utterances.tsv", "check.tsv"
_ABOUT = ("speaker", "seconds", "audio", "note", "text")
COLUMNS = {
    UTTERANCES: ("id", *Verdict._fields, *_ABOUT),
    CHECK: ("id", "status", "reason", *_ABOUT),
    "intervals.tsv": ("id", "start", "end", *Verdict._fields, "text"),
    "variants.tsv": (
        "id",
        "word",
        "start",
        "end",
        "rule",
        "chosen",
        "alternatives",
        "margin",
        "confidence",
    ),
    "scores.tsv": ("id", "start", "rank", "log_likelihood", "log_prior", "score", "transcription"),
}
_SYMBOLS = ("chosen", "alternatives", "transcription")

Rows = Iterable[Sequence[object]]


class Tally:
    """The statuses so far, and the first few utterances that are not `ok`."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.named: dict[str, list[tuple[str, Verdict]]] = {}
        self.diphones: dict[str, set[str]] = {}
        """Those that each speaker has said."""
        self.samples = Samples()

    def add(self, name: str, verdict: Verdict) -> None:
        self.counts[verdict.status] += 1
        if verdict.status != OK and self.counts[verdict.status] <= MOST_NAMED:
            self.named.setdefault(verdict.status, []).append((name, verdict))


@contextmanager
def _table(folder: OutputFolder, name: str) -> Iterator[Callable[[Rows], None]]:
    with folder.stream(name) as add:
        header = tsv.dumps(COLUMNS[name], ())
        add(header)
        yield lambda rows: add(tsv.dumps(COLUMNS[name], rows, _SYMBOLS).removeprefix(header))


def _note(utterance: Utterance, reading: Reading) -> str:
    guessed = ", ".join(entry.word for entry in reading.guesses)
    notes = (utterance.note, *reading.warnings, guessed and f"guessed: {guessed}")
    return "; ".join(filter(None, notes))


def _about(plan: Plan, utterance: Utterance, reading: Reading) -> tuple[object, ...]:
    audio = utterance.audio_name(plan.corpus)
    seconds = round(reading.seconds, 3) or None
    text = "" if utterance.spans else utterance.text
    return utterance.speaker, seconds, audio, _note(utterance, reading), text


def write_check(
    plan: Plan, folder: OutputFolder, checked: Iterable[tuple[Utterance, Reading]]
) -> Tally:
    """A dry run's table. It has a name of its own, to leave that of an earlier run true."""
    tally = Tally()
    with _table(folder, CHECK) as add:
        for utterance, reading in checked:
            pieces = [Verdict(FAILED if p.problem else OK, p.problem) for p in reading.pieces]
            verdict = overall(utterance, reading, pieces)
            tally.add(utterance.id, verdict)
            add([(utterance.id, *verdict[:2], *_about(plan, utterance, reading))])
    return tally


def write_results(
    plan: Plan,
    folder: OutputFolder,
    batches: Iterable[tuple[str, Iterable[tuple[tuple[Utterance, Reading], Labelled]]]],
    facts: Mapping[str, object],
    with_scores: bool,
) -> Tally:
    """Each batch comes with the key of its script in the report. `facts` are for the report."""
    tally, labelled, interviews = Tally(), [], Interviews(plan.utterances)
    wanted = {
        UTTERANCES: True,
        "variants.tsv": True,
        "scores.tsv": with_scores,
        "intervals.tsv": any(utterance.spans for utterance in plan.utterances),
    }
    with ExitStack() as stack:
        tables = {
            name: stack.enter_context(_table(folder, name)) for name in wanted if wanted[name]
        }
        add_to_mlf = stack.enter_context(folder.stream("aligned.mlf"))
        add_to_page = stack.enter_context(folder.stream(page.NAME))
        add_to_mlf(mlf.HEADER)
        add_to_page(page.opening())
        for key, batch in batches:
            place = 0
            for (utterance, reading), result in batch:
                name = utterance.id
                tally.add(name, result.verdict)
                tally.samples.add(utterance, reading, result.occurrences)
                for files in interviews.ready(utterance, result):
                    _write_files(folder, files)
                add_to_mlf(result.mlf)
                for table, rows in _rows(plan, utterance, reading, result).items():
                    if rows:
                        tables[table]((name, *row) for row in rows)
                add_to_page("".join(map(page.row, _shown(utterance, reading, result, key, place))))
                place += len(reading.pieces)
                if result.verdict.status != FAILED:
                    tally.diphones.setdefault(utterance.speaker, set()).update(result.diphones)
                    pairs = zip(utterance.spans, result.pieces, strict=False)
                    spans = tuple(span for span, piece in pairs if piece.status != FAILED)
                    text = "\n".join(span.text for span in spans)
                    labelled.append(
                        utterance._replace(spans=spans, text=text) if spans else utterance
                    )
        add_to_page(page.closing(facts))
    record = manifest.Manifest(plan.corpus, plan.language, plan.channel, labelled)
    with folder.stream(manifest.NAME) as add:
        for text in manifest.manifest_text(record, folder.path):
            add(text)
    return tally


def _write_files(folder: OutputFolder, files: Mapping[str, str]) -> None:
    corrected = False
    for name, text in sorted(files.items(), key=lambda file: not file[0].startswith("textgrid/")):
        if name.startswith("utt/") and corrected and (folder.path / name).exists():
            folder.leave(name)  # `voicekit utts` may have made it from the corrected labels
        elif corrected and is_copy_of_a_tier(folder.path, name, files):
            folder.leave(name)  # `review` wrote it with the TextGrid that was kept
        elif not folder.write(name, text):
            corrected = True


def _rows(plan: Plan, utterance: Utterance, reading: Reading, result: Labelled) -> dict[str, Rows]:
    spans = zip(utterance.spans, result.pieces, strict=False)
    return {
        UTTERANCES: [(*result.verdict, *_about(plan, utterance, reading))],
        "variants.tsv": result.variants,
        "scores.tsv": result.scores,
        "intervals.tsv": [(span.start, span.end, *piece, span.text) for span, piece in spans],
    }


def _shown(
    utterance: Utterance, reading: Reading, result: Labelled, key: str, first: int
) -> Iterator[page.Row]:
    def row(verdict: Verdict, text: str) -> page.Row:
        status, reason, misfit, *_ = verdict
        note = utterance.note if utterance.spans else _note(utterance, reading)
        return page.Row(utterance.id, utterance.speaker, status, reason, misfit, text, note)

    sites = ((time, rule, sure) for _, time, _, rule, *_, sure in result.variants)
    doubtful = [time for time, rule, sure in sites if rule != "pause" and sure < DOUBTFUL]
    if not reading.pieces:
        yield row(result.verdict, utterance.text[:1000])
    for place, (piece, verdict) in enumerate(
        zip(reading.pieces, result.pieces, strict=True), first
    ):
        start, end, text = piece.span
        yield row(verdict, text)._replace(
            start=start,
            end=end,
            is_interval=bool(utterance.spans),
            sound=piece.sound,
            details=key,
            place=place,
            doubtful=sum(start <= time < end for time in doubtful),
        )
