"""The one door to a labelled corpus, so that every command sees the same corrections."""

import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from pathlib import Path

from voicekit import corpus as corpora
from voicekit.accent import Transcriber
from voicekit.corpus.walk import PROMPT_LISTS
from voicekit.errors import InputError, SettingError, VoicekitError, VoicekitWarning, unknown
from voicekit.files import StrPath
from voicekit.formats import festival_utt, tsv, xlabel
from voicekit.formats.label_files import find_labels, read_labels
from voicekit.formats.numbers import number
from voicekit.inputs import note_inputs
from voicekit.labelled.decisions import NAME as DECISIONS
from voicekit.labelled.decisions import Decisions, interval_key, read_decisions, with_addenda
from voicekit.labelled.manifest import NAME as MANIFEST
from voicekit.labelled.manifest import Manifest, read_manifest
from voicekit.labelled.reconciling import check_length, reconcile_spans, with_scores
from voicekit.labelled.status import ACCEPTED, EDITED, OK, SUSPECT, Status, rejected
from voicekit.labels import Label, Utterance
from voicekit.labels.label import with_stretch
from voicekit.labels.reconcile import Reconciled
from voicekit.output import OutputFolder
from voicekit.phonology import NOISE
from voicekit.plan import Language, Settings, make_plan

STATUSES, INTERVALS = "utterances.tsv", "intervals.tsv"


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
            language = with_addenda(_changed(manifest.language, settings), Path(folder))
            manifest = manifest._replace(language=language)
        elif Path(folder).is_dir():
            raise InputError(folder, "was not written by `relabel`; name its corpus with --corpus")
        else:
            raise InputError(folder, "is not a folder")
        tier = next(iter(settings.tiers), None)
        note_inputs(one.audio for one in manifest.utterances)
        note_inputs(manifest.corpus / name for name in PROMPT_LISTS)
        ids = (utterance.id for utterance in manifest.utterances)
        given = None if labels is None else find_labels(Path(labels), tier, ids)
        if given is None and not any(Path(folder, name).is_dir() for name in ("lab", "textgrid")):
            raise InputError(folder, "has no lab/ folder; say where the labels are with --labels")
        return cls(Path(folder), manifest, given, tier, Path(labels or folder))

    @cached_property
    def utterances(self) -> dict[str, corpora.Utterance]:
        """Those that were labelled, by id, without any intervals that a person rejected."""
        found = {utterance.id: utterance for utterance in self.manifest.utterances}
        for name, left_out in self._rejected_spans.items():
            if spans := tuple(span for span in found[name].spans if span not in left_out):
                text = "\n".join(span.text for span in spans)
                found[name] = found[name]._replace(spans=spans, text=text)
        return found

    @cached_property
    def statuses(self) -> dict[str, Status]:
        """By id, the failed ones too, once a person's edits and decisions are counted.

        A suspect utterance is `ok` if it was accepted or its labels were edited. A rejected one is
        `failed`, so that every command leaves it out. Labels that `relabel` did not judge are `ok`.
        """
        statuses = dict.fromkeys(self.utterances, Status(OK))
        statuses |= {row["id"]: Status(row["status"], row["reason"]) for row in self._rows}
        known = {*statuses, *chain.from_iterable(self.intervals.values())}
        for stray in sorted(set[str]().union(*self.decisions) - known):
            message = f"{self.folder / DECISIONS}: {unknown('utterance', stray, known)}"
            warnings.warn(message, VoicekitWarning, stacklevel=3)
        for name, status in statuses.items():
            if name in self.decisions.rejected:
                statuses[name] = rejected(self.decisions.rejected[name])
            elif name in self._rejected_spans and self._is_all_rejected(name):
                statuses[name] = rejected("each of its intervals")
            elif status.name == SUSPECT and self._is_accepted(name):
                statuses[name] = ACCEPTED
            elif status.name == SUSPECT and self._has_own_edits(name):
                statuses[name] = EDITED
        return statuses

    @cached_property
    def speakers(self) -> dict[str, str]:
        """By id, the failed ones too where `relabel` knew whose they were."""
        failed = {row["id"]: row["speaker"] for row in self._rows if row.get("speaker")}
        return failed | {name: one.speaker for name, one in self.utterances.items()}

    @cached_property
    def _rows(self) -> list[dict[str, str]]:
        path = self.folder / STATUSES
        return tsv.read(path, required=("id", "status", "reason")) if path.is_file() else []

    def status_of(self, name: str, span: corpora.Span) -> Status:
        """Of one interval. A suspect recording may have only a few intervals that are."""
        status = self.statuses[name]
        if status.name != SUSPECT:
            return status
        key = interval_key(name, span.start)
        if key in self.decisions.accepted:
            return ACCEPTED
        return self.intervals.get(name, {}).get(key, status)

    @cached_property
    def decisions(self) -> Decisions:
        return read_decisions(self.folder)

    def is_edited(self, name: str) -> bool:
        """Whether a person has changed the utterance's labels."""
        if not self.utterances.get(name, corpora.Utterance(name)).interview:
            return self.has_edited_file(name)
        notes = map(self.decisions.accepted.get, self.intervals.get(name, ()))
        return self._has_own_edits(name) or (self.has_edited_file(name) and EDITED.reason in notes)

    def has_edited_file(self, name: str) -> bool:
        """Its label file, or its TextGrid, which the speakers of an interview share."""
        grid = self.utterances.get(name, corpora.Utterance(name)).textgrid
        return any(map(self._output.is_edited, (f"lab/{name}.lab", grid)))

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
        """The utterance's phones, with any edits. A rejected interval is one `noise`."""
        labels = self.label_reader(name)()
        for span in self._rejected_spans.get(name, ()):
            labels = with_stretch(labels, [Label(NOISE, span.start, span.end)])
        return labels

    def label_reader(self, name: str) -> Callable[[], list[Label]]:
        """Reads the labels just as they are stored. It can be sent to a worker."""
        if self.given is None:
            one = self.utterances.get(name)
            tier = one.tier_of("phones") if one and one.interview else self.tier
            return partial(read_labels, (self.folder / self._label_file(name)).absolute(), tier)
        if name not in self.given:
            raise VoicekitError(f"{self.source} has no labels for it")
        return self.given[name]

    def reconciled(self, name: str) -> Reconciled:
        """The utterance's phones in their words and syllables, and any that no rule explains."""
        labels = self.labels(name)
        check_length(self.utterances[name], labels)
        utterance, unexplained = reconcile_spans(
            self.manifest.language, self.utterances[name], labels
        )
        return Reconciled(with_scores(utterance, self.folder / f"utt/{name}.utt"), unexplained)

    def timed(self, name: str) -> Utterance:
        """As `reconciled`; but what `utts --labels` built counts, unless the labels are edited."""
        own = self.reconciled(name).utterance
        if self.given is None and not self.utterances[name].spans and not self.is_edited(name):
            with suppress(InputError):
                built = festival_utt.read(self.folder / f"utt/{name}.utt")
                if _timing(built) != _timing(own):
                    return built
        return own

    @cached_property
    def intervals(self) -> dict[str, dict[str, Status]]:
        """The status that `relabel` gave each interval of each id, by its `interval_key`."""
        found: dict[str, dict[str, Status]] = {}
        if (path := self.folder / INTERVALS).is_file():
            for row in tsv.read(path, required=("id", "start", "status", "reason")):
                key = interval_key(row["id"], number(row["start"], "the start", path))
                found.setdefault(row["id"], {})[key] = Status(row["status"], row["reason"])
        return found

    @cached_property
    def _rejected_spans(self) -> dict[str, list[corpora.Span]]:
        found: dict[str, list[corpora.Span]] = {}
        for utterance in self.manifest.utterances:
            for span in utterance.spans:
                if interval_key(utterance.id, span.start) in self.decisions.rejected:
                    found.setdefault(utterance.id, []).append(span)
        return found

    def _is_all_rejected(self, name: str) -> bool:
        return self.utterances[name].spans[0] in self._rejected_spans[name]

    def _is_accepted(self, name: str) -> bool:
        """As a whole, or by a decision on each interval that was not `ok`."""
        accepted, left_out, _ = self.decisions
        doubted = [key for key, own in self.intervals.get(name, {}).items() if own.name != OK]
        settled = [key in accepted or key in left_out for key in doubted]
        return name in accepted or (bool(settled) and all(settled))

    def _has_own_edits(self, name: str) -> bool:
        """Among intervals, an edit may be another speaker's, or one that `review` has counted."""
        one, lab = self.utterances.get(name), f"lab/{name}.lab"
        if one and one.spans and self.has_edited_file(name) and self._output.is_untouched(lab):
            with suppress(VoicekitError):
                current = xlabel.dumps(self.label_reader(name)())
                return current != xlabel.dumps(read_labels(self.folder / lab))
        return self.has_edited_file(name)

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


def _timing(utterance: Utterance) -> list[tuple[str, float]]:
    return [(segment.name, round(segment.end, 4)) for segment in utterance.segments]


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
