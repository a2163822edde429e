"""The one door to a labelled corpus, so that every command sees the same corrections."""

import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from voicekit import corpus as corpora
from voicekit.accent import Transcriber
from voicekit.corpus.audio import probe
from voicekit.errors import InputError, SettingError, VoicekitError, VoicekitWarning, unknown
from voicekit.files import StrPath
from voicekit.formats import festival_utt, tsv
from voicekit.formats.label_files import find_labels, read_labels
from voicekit.labelled.decisions import Decisions, read_decisions
from voicekit.labelled.manifest import NAME as MANIFEST
from voicekit.labelled.manifest import Manifest, read_manifest
from voicekit.labelled.status import OK, SUSPECT, Status, rejected
from voicekit.labels import Label, TimedSyllable, Utterance
from voicekit.labels.label import without_gaps
from voicekit.labels.reconcile import Reconciled, reconcile
from voicekit.labels.utterance import join
from voicekit.output import OutputFolder
from voicekit.plan import Language, Settings, make_plan

STATUSES = "utterances.tsv"
_SLACK = 0.5
"""Seconds by which labels may stop short of the sound, or run past it."""


@dataclass(frozen=True)
class LabelledCorpus:
    """Recordings with their texts, and the labels and status that each has now. It only reads."""

    folder: Path
    manifest: Manifest
    given: Mapping[str, Callable[[], list[Label]]] | None = None
    """A reader for each id, if the labels are not those in `folder`."""
    tier: str | None = None
    source: Path | None = None
    """Where the labels are."""

    @classmethod
    def open(
        cls,
        folder: StrPath,
        labels: StrPath | None = None,
        corpus: StrPath | None = None,
        settings: Settings | None = None,
    ) -> "LabelledCorpus":
        """The labels in `folder`, or else `labels`: a file, a folder or an MLF.

        Texts, accents and lexicons are those of the run that wrote `folder`, or else those of
        `corpus` under `settings`.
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
        tier = next(iter(settings.tiers), None)
        ids = (utterance.id for utterance in manifest.utterances)
        given = None if labels is None else find_labels(Path(labels), tier, ids)
        if given is None and not any(Path(folder, name).is_dir() for name in ("lab", "textgrid")):
            raise InputError(folder, "has no lab/ folder; say where the labels are with --labels")
        return cls(Path(folder), manifest, given, tier, Path(labels or folder))

    @cached_property
    def utterances(self) -> dict[str, corpora.Utterance]:
        """Those that were labelled, by id."""
        return {utterance.id: utterance for utterance in self.manifest.utterances}

    @cached_property
    def statuses(self) -> dict[str, Status]:
        """By id, the failed ones too, once a person's edits and decisions are counted.

        A suspect utterance is `ok` if it was accepted or its labels were edited. A rejected one is
        `failed`, so that every command leaves it out. Labels that `relabel` did not judge are `ok`.
        """
        statuses = dict.fromkeys(self.utterances, Status(OK))
        if (path := self.folder / STATUSES).is_file():
            rows = tsv.read(path, required=("id", "status", "reason"))
            statuses |= {row["id"]: Status(row["status"], row["reason"]) for row in rows}
        for name, status in statuses.items():
            if name in self.decisions.rejected:
                statuses[name] = rejected(self.decisions.rejected[name])
            elif status.name == SUSPECT and name in self.decisions.accepted:
                statuses[name] = Status(OK, "accepted in review")
            elif status.name == SUSPECT and self.is_edited(name):
                statuses[name] = Status(OK, "its labels were edited")
        return statuses

    def status_of(self, name: str, span: corpora.Span) -> Status:
        """Of one interval. A suspect recording may have only a few intervals that are."""
        status = self.statuses[name]
        if status.name != SUSPECT:
            return status
        return self._intervals.get((name, str(span.start)), status)

    @cached_property
    def _intervals(self) -> dict[tuple[str, str], Status]:
        path = self.folder / "intervals.tsv"
        rows = tsv.read(path, ("id", "start", "status", "reason")) if path.is_file() else []
        return {(row["id"], row["start"]): Status(row["status"], row["reason"]) for row in rows}

    @cached_property
    def decisions(self) -> Decisions:
        return read_decisions(self.folder)

    def is_edited(self, name: str) -> bool:
        """Whether a person has changed the utterance's label file or TextGrid."""
        return any(map(self._output.is_edited, (f"lab/{name}.lab", f"textgrid/{name}.TextGrid")))

    def speaker(self, name: str | None = None) -> str:
        """The speaker of that name, or else the only one."""
        speakers = sorted({one.speaker for one in self.utterances.values()}) or [""]
        if name is None and len(speakers) > 1:
            raise SettingError(f"a voice has one speaker; give --speaker: {', '.join(speakers)}")
        if name is not None and name not in speakers:
            raise SettingError(unknown("speaker", name, speakers))
        return speakers[0] if name is None else name

    def transcriber(self, speaker: str) -> Transcriber:
        """With the speaker's own rates for variable rules, if `relabel` has measured them."""
        language = self.manifest.language
        profiles = (self.folder / f"speakers/{speaker or '_'}.toml", self.folder / "speaker.toml")
        accent = next(filter(Path.is_file, profiles), None) or language.accent_of(speaker)
        return language.plain_transcriber(accent)

    def labels(self, name: str) -> list[Label]:
        """The utterance's phones, with any edits."""
        if self.given is None:
            one = self.utterances.get(name)
            tier = one.tier_of("phones") if one and one.interview else self.tier
            return read_labels(self.folder / self._label_file(name), tier)
        if name not in self.given:
            raise VoicekitError(f"{self.source} has no labels for it")
        return self.given[name]()

    def reconciled(self, name: str) -> Reconciled:
        """The utterance's phones in their words and syllables, and any that no rule explains."""
        labels = self.labels(name)
        _check_length(self.utterances[name], labels)
        utterance, unexplained = _reconcile(self.manifest.language, self.utterances[name], labels)
        return Reconciled(_with_scores(utterance, self.folder / f"utt/{name}.utt"), unexplained)

    @cached_property
    def _output(self) -> OutputFolder:
        return OutputFolder(self.folder).read_only()

    def _label_file(self, name: str) -> str:
        """The label file, unless the user has edited only the TextGrid."""
        lab, grid = f"lab/{name}.lab", self.utterances.get(name, corpora.Utterance(name)).textgrid
        if not (self.folder / grid).is_file():
            return lab
        if not (self.folder / lab).exists():
            return grid
        if not self._output.is_untouched(grid):
            if self._output.is_untouched(lab):
                return grid
            message = f"in {self.folder}, both {lab} and {grid} are edited; the first is used"
            warnings.warn(message, VoicekitWarning, stacklevel=2)
        return lab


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
    phones = language.transcriber(utterance.speaker).accent.phones
    pieces, rest = [], without_gaps(labels)[::-1]
    for span, following in zip(spans, [*spans[1:], None], strict=True):
        # An edit may move a phone past the edge of its span, so spans meet half-way.
        limit = (span.end + following.start) / 2 if following else float("inf")
        own = []
        while rest and (rest[-1].start + rest[-1].end) / 2 < limit:
            own.append(rest.pop())
        lattice, _ = language.lattice(utterance.speaker, span.text)
        pieces.append(reconcile(span.text, lattice, own, phones))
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
