"""A worker's last job: aligning utterances, and making the text of their files and rows."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from voicekit import align
from voicekit.acoustic.frontend import SHIFT
from voicekit.align.occurrences import Occurrence, occurrences
from voicekit.corpus import Utterance
from voicekit.errors import InputError
from voicekit.formats import festival_utt, htk_text, mlf, textgrid, xlabel
from voicekit.labelled.status import FAILED
from voicekit.labels import Label, TimedWord
from voicekit.labels import utterance as timed
from voicekit.labels.diphones import diphones
from voicekit.labels.reconcile import from_path
from voicekit.output import write_text
from voicekit.pages.report import details
from voicekit.phonology import NOISE
from voicekit.relabel.read_utterances import Piece, Reading, Workspace, reason_for
from voicekit.relabel.verdict import Verdict, overall, verdict_on

_STRETCH = re.compile(r"from ([\d.]+) to ([\d.]+) s")


class Task(NamedTuple):
    workspace: Workspace
    key: str
    """Names the results, and differs if anything does that they come from."""
    trained: "align.Trained | None"
    options: align.Options
    batch: Sequence[tuple[Utterance, Reading]]


class Labelled(NamedTuple):
    """One utterance's share of the output, in values that JSON can hold."""

    verdict: Verdict
    pieces: list[Verdict]
    files: dict[str, str]
    mlf: str = ""
    variants: Sequence[Sequence[Any]] = ()
    scores: Sequence[Sequence[Any]] = ()
    diphones: Sequence[str] = ()
    tiers: Sequence[tuple[str, Sequence[Label]]] = ()
    """For the TextGrid that the speakers of an interview share."""
    occurrences: Sequence[Sequence[Sequence[Any]]] = ()
    """Of the words in each piece."""


class _Aligned(NamedTuple):
    alignment: align.Alignment
    """With the times of the whole recording."""
    utterance: timed.Utterance
    occurrences: list[Occurrence]


def label_batch(task: Task) -> list[Labelled]:
    saved, report = task.workspace.cache / f"{task.key}.json", task.workspace.report
    if report and details.is_saved(report, task.key):
        with suppress(OSError, ValueError, TypeError):
            rows = json.loads(saved.read_bytes())
            return [Labelled(Verdict(*v), [Verdict(*p) for p in ps], *r) for v, ps, *r in rows]
    shown: list[align.Alignment | None] = []
    results = []
    for utterance, reading in task.batch:
        outcomes = [_align(task, utterance, piece) for piece in reading.pieces]
        try:
            results.append(_labelled(task, utterance, reading, outcomes))
        except Exception as error:
            outcomes = [reason_for(error)] * len(outcomes)
            results.append(_labelled(task, utterance, reading, outcomes))
        shown += [None if isinstance(each, str) else each.alignment for each in outcomes]
    if report:
        details.save(report, task.key, shown)
    # What failed here is tried again next time, since the cause may pass: lack of memory, say.
    pieces = (piece for _, reading in task.batch for piece in reading.pieces)
    if all(alignment or piece.problem for alignment, piece in zip(shown, pieces, strict=True)):
        write_text(saved, json.dumps(results))
    return results


def _align(task: Task, utterance: Utterance, piece: Piece) -> _Aligned | str:
    """The labels, or else the reason why there are none."""
    if piece.problem or task.trained is None:
        return piece.problem
    (start, end, text), features = piece.span, task.workspace.features(piece.key)
    try:
        lattice, _ = task.workspace.lattice(utterance.speaker, text)
        item = align.Item(features, utterance.speaker, end - start)
        found = align.align(item, lattice, task.trained, task.options)
        said = occurrences(item, lattice, found, task.trained)
        length = found.phones[-1].end

        def placed(time: float) -> float:
            # Resampling changes the length by part of a sample, which the last label takes up.
            is_end = time >= length and abs(start + length - end) < 0.001
            return round(float(end if is_end else start + time), 6)

        phones, words = (
            [Label(name, placed(first), placed(last)) for name, first, last in labels]
            for labels in (found.phones, found.words)
        )
        sites = [s._replace(start=placed(s.start), end=placed(s.end)) for s in found.sites]
        doubt = _STRETCH.sub(
            lambda m: f"from {start + float(m[1]):.2f} to {start + float(m[2]):.2f} s", found.doubt
        )
        found = replace(found, phones=phones, words=words, sites=sites, doubt=doubt)
        scores = zip(phones, found.phone_scores, strict=True)
        per_frame = [score * SHIFT / (phone.end - phone.start) for phone, score in scores]
        return _Aligned(found, from_path(text, lattice, found.path, phones, per_frame), said)
    except Exception as error:
        if isinstance(error, InputError) and error.path == features:
            features.unlink(missing_ok=True)
            return "its cached features were damaged; run the command again"
        return reason_for(error)


def _labelled(
    task: Task, utterance: Utterance, reading: Reading, outcomes: Sequence[_Aligned | str]
) -> Labelled:
    pieces = [verdict_on(each if isinstance(each, str) else each.alignment) for each in outcomes]
    verdict = overall(utterance, reading, pieces)
    if verdict.status == FAILED:
        return Labelled(verdict, pieces, {})
    parts, words, variants, scores = [], [], [], []
    for piece, outcome in zip(reading.pieces, outcomes, strict=True):
        start, end = (round(min(time, reading.seconds), 6) for time in piece.span[:2])
        if isinstance(outcome, str):
            if end > start:  # something is said there, so it must not pass for silence
                noise = TimedWord.between_words(timed.Segment(NOISE, start, end))
                parts.append(timed.Utterance("", (noise,)))
                words.append(Label(f"[{NOISE}]", start, end))
            continue
        parts.append(outcome.utterance)
        words += [word for word in outcome.alignment.words if word.name]
        variants += [
            (
                s.word,
                s.start,
                s.end,
                s.rule,
                s.chosen,
                ", ".join(s.alternatives),
                _rounded(s.margin),
                int(1000 * s.confidence) / 1000,
            )
            for s in outcome.alignment.sites
        ]
        scores += [
            (start, rank, *map(_rounded, (b.log_likelihood, b.log_prior, b.score)), b.transcription)
            for rank, b in enumerate(outcome.alignment.best, 1)
        ]
    whole = timed.join(parts, round(reading.seconds, 6)) if utterance.spans else parts[0]
    segments = whole.segments
    phones = [Label(segment.name, segment.start, segment.end) for segment in segments]
    accent = task.workspace.language.transcriber(utterance.speaker).accent
    starting = {word.start: word.name for word in words}
    lines = (
        mlf.Line(
            htk_text.phone(name, accent.phones),
            start,
            end,
            (score or 0) * (end - start) / SHIFT,
            starting.get(start),
        )
        for name, start, end, score, _ in segments
    )
    name = utterance.id
    tiers = {"words": words, "phones": phones}
    files = {
        f"lab/{name}.lab": xlabel.dumps(phones),
        **({} if utterance.interview else {utterance.textgrid: textgrid.dumps(tiers)}),
        f"utt/{name}.utt": festival_utt.dumps(whole, htk_text.safe_name(name)),
    }
    found = sorted(diphones(phone.name for phone in phones))
    shared = list(tiers.items()) if utterance.interview else []
    said = [[] if isinstance(each, str) else each.occurrences for each in outcomes]
    entry = mlf.entry(name, lines)
    return Labelled(verdict, pieces, files, entry, variants, scores, found, shared, said)


def _rounded(score: float) -> float:
    return round(float(score), 2)
