"""`utts`: Festival utterances from labels that the user has edited, or that came from HTK."""

import warnings
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from voicekit import corpus as corpora
from voicekit.corpus.audio import probe
from voicekit.errors import InputError, VoicekitError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.formats import festival_utt, htk_text, tsv
from voicekit.formats.label_files import find_labels, read_labels
from voicekit.labels import Label, TimedSyllable, Utterance
from voicekit.labels.diphones import diphones
from voicekit.labels.label import without_gaps
from voicekit.labels.reconcile import Reconciled, Unexplained, reconcile
from voicekit.labels.utterance import join
from voicekit.relabel import coverage
from voicekit.relabel.language import Language
from voicekit.relabel.manifest import NAME as MANIFEST
from voicekit.relabel.manifest import Manifest, read_manifest
from voicekit.relabel.output import OutputFolder
from voicekit.relabel.plan import make_plan
from voicekit.relabel.settings import Settings

UNEXPLAINED = "unexplained.tsv"
_SLACK = 0.5
"""Seconds by which labels may stop short of the sound, or run past it."""


@dataclass
class Summary:
    written: int = 0
    failed: dict[str, str] = field(default_factory=dict)
    """The reason, by id."""
    unexplained: list[tuple[str, Unexplained]] = field(default_factory=list)
    missing_diphones: coverage.Missing = field(default_factory=list)


def utts(
    folder: StrPath,
    labels: StrPath | None = None,
    corpus: StrPath | None = None,
    settings: Settings | None = None,
) -> Summary:
    """Write `folder/utt/ID.utt` from `labels`, or else from the labels now in `folder`.

    Texts, accents and lexicons are those of the run that wrote `folder`, or else those of `corpus`
    under `settings`.
    """
    settings = settings or Settings()
    if corpus is not None:
        manifest = _of_corpus(corpus, settings)
    elif Path(folder, MANIFEST).is_file():
        manifest = read_manifest(folder)
        manifest = manifest._replace(language=_changed(manifest.language, settings))
    elif Path(folder).is_dir():
        raise InputError(folder, "was not written by `relabel`; name its corpus with --corpus")
    else:
        raise InputError(folder, "is not a folder")
    given = None if labels is None else find_labels(Path(labels), settings.tier)
    if given is None and not any(Path(folder, name).is_dir() for name in ("lab", "textgrid")):
        raise InputError(folder, "has no lab/ folder; say where the labels are with --labels")
    wanted = coverage.needed(manifest.language)
    summary = Summary()
    found: dict[str, set[str]] = {}
    with OutputFolder(folder, settings.force) as out:
        for utterance in manifest.utterances:
            name, file = utterance.id, f"utt/{utterance.id}.utt"
            try:
                if given is not None and name not in given:
                    raise VoicekitError(f"{labels} has no labels for it")
                own = _own_labels(out, name, settings.tier) if given is None else given[name]()
                _check_length(utterance, own)
                result = _reconcile(manifest.language, utterance, own)
            except VoicekitError as error:
                summary.failed[name] = str(error)
                if given is None or name in given:
                    out.remove(file)
                continue
            scored = _with_scores(result.utterance, out.path / file)
            summary.written += out.write(file, festival_utt.dumps(scored, htk_text.safe_name(name)))
            summary.unexplained += [(name, each) for each in result.unexplained]
            phones = (segment.name for segment in result.utterance.segments)
            found.setdefault(utterance.speaker, set()).update(diphones(phones))
        for name in sorted((given or {}).keys() - {each.id for each in manifest.utterances}):
            summary.failed[name] = f"{manifest.corpus} has no usable transcript for these labels"
        summary.missing_diphones = coverage.missing(manifest.language, wanted, found)
        out.write(coverage.NAME, coverage.dumps(summary.missing_diphones))
        rows = [(name, round(each.time, 3), *each[1:]) for name, each in summary.unexplained]
        out.write(UNEXPLAINED, tsv.dumps(("id", *Unexplained._fields), rows))
        for message in out.warnings():
            warnings.warn(message, VoicekitWarning, stacklevel=2)
    return summary


def _of_corpus(corpus: StrPath, settings: Settings) -> Manifest:
    plan = make_plan(corpus, settings)
    usable = [utterance for utterance in plan.utterances if not utterance.problem]
    return Manifest(plan.corpus, plan.language, plan.channel, usable)


def _changed(language: Language, settings: Settings) -> Language:
    """The run's own language, but for what `settings` overrule or add."""
    return language._replace(
        accents=tuple((speaker, str(settings.accent or own)) for speaker, own in language.accents),
        lexicon=settings.lexicon or language.lexicon,
        exceptions=settings.exceptions or language.exceptions,
        addenda=(*language.addenda, *settings.addenda),
        abbreviations=(*language.abbreviations, *settings.abbreviations),
    )


def _own_labels(out: OutputFolder, name: str, tier: str | None) -> list[Label]:
    """The label file, unless the user has edited only the TextGrid."""
    lab, grid = f"lab/{name}.lab", f"textgrid/{name}.TextGrid"
    chosen = lab
    if (out.path / grid).is_file():
        if not (out.path / lab).exists():
            chosen = grid
        elif not out.is_untouched(grid):
            if out.is_untouched(lab):
                chosen = grid
            else:
                message = f"in {out.path}, both {lab} and {grid} are edited; the first is used"
                warnings.warn(message, VoicekitWarning, stacklevel=2)
    return read_labels(out.path / chosen, tier)


def _check_length(utterance: corpora.Utterance, labels: list[Label]) -> None:
    """Edited labels are kept through a rerun, and so may outlive the recording that they fit."""
    with suppress(InputError):  # the sound need not be at hand
        seconds = probe(utterance.audio).seconds if utterance.audio else 0
        if labels and seconds and abs(labels[-1].end - seconds) > _SLACK:
            lengths = f"its labels end at {labels[-1].end:.2f} s and its sound at {seconds:.2f} s"
            message = f"{utterance.id}: {lengths}; are they of another recording?"
            warnings.warn(message, VoicekitWarning, stacklevel=3)


def _reconcile(language: Language, utterance: corpora.Utterance, labels: list[Label]) -> Reconciled:
    spans = utterance.spans or (corpora.Span(0.0, 0.0, utterance.text),)
    pieces, rest = [], without_gaps(labels)[::-1]
    for span, following in zip(spans, [*spans[1:], None], strict=True):
        # An edit may move a phone past the edge of its span, so spans meet half-way.
        limit = (span.end + following.start) / 2 if following else float("inf")
        own = []
        while rest and (rest[-1].start + rest[-1].end) / 2 < limit:
            own.append(rest.pop())
        lattice, _ = language.lattice(utterance.speaker, span.text)
        pieces.append(reconcile(span.text, lattice, own))
    whole = join(piece.utterance for piece in pieces)
    unexplained = [each for piece in pieces for each in piece.unexplained]
    if len(unexplained) > max(len(whole.segments) / 2, 3):
        raise VoicekitError(
            f"{len(unexplained)} faults in {len(whole.segments)} labels; "
            "they are of another text, accent or phone set"
        )
    if empty := next((each for each in whole.segments if each.end <= each.start), None):
        raise VoicekitError(f"'{empty.name}' at {empty.end:.3f} s has no length; give it some")
    return Reconciled(whole, unexplained)


def _with_scores(utterance: Utterance, earlier: Path) -> Utterance:
    """A segment that is just as it was keeps the aligner's score, which label files do not hold."""
    try:
        scores = {segment[:3]: segment.score for segment in festival_utt.read(earlier).segments}
    except InputError:
        return utterance

    def scored(syllable: TimedSyllable) -> TimedSyllable:
        segments = (each._replace(score=scores.get(each[:3])) for each in syllable.segments)
        return syllable._replace(segments=tuple(segments))

    words = (
        word._replace(syllables=tuple(map(scored, word.syllables))) for word in utterance.words
    )
    return utterance._replace(words=tuple(words))
