"""Which parts of a labelled corpus are exported, and the account of those that are not."""

import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from voicekit import accent, corpus
from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import FAILED, LabelledCorpus, Status
from voicekit.labels import TimedWord, Utterance
from voicekit.labels.reconcile import Unexplained
from voicekit.labels.search import best_steps
from voicekit.output import OutputFolder


@dataclass
class Summary:
    """What an export wrote, and by id the reason for each thing that it did not."""

    written: int = 0
    """TextGrids, rows or clips."""
    left_out: dict[str, str] = field(default_factory=dict)
    """Those with no labels to use, or none to trust."""
    failed: dict[str, str] = field(default_factory=dict)
    """Those whose labels or sound could not be read."""
    unexplained: list[tuple[str, Unexplained]] = field(default_factory=list)
    """Labels that no rule gives. They are exported as they stand."""


class Passage(NamedTuple):
    """The words of one interval of a timed transcript, or else of the whole transcript."""

    span: corpus.Span
    words: list[TimedWord]
    status: Status


class Origin(NamedTuple):
    """The segment of the lattice that a label stands for, and the node that it is part of."""

    segment: accent.Segment
    node: accent.Node


class Labelled(NamedTuple):
    """One speaker's labels in one recording, as they now stand."""

    source: corpus.Utterance
    timed: Utterance
    passages: list[Passage]
    accent: accent.Accent

    def spelling(self, word: TimedWord) -> str:
        """The written token that the word reads: `£25` for each of "twenty five pounds"."""
        return self.timed.text[slice(*word.span)]


class Selection:
    """Iterates over the utterances that have labels, and notes the rest in `summary`."""

    def __init__(
        self,
        labelled: LabelledCorpus | StrPath,
        speaker: str | None = None,
        progress: Progress = no_progress,
    ) -> None:
        self.corpus = (
            labelled if isinstance(labelled, LabelledCorpus) else LabelledCorpus.open(labelled)
        )
        self.summary = Summary()
        self._speaker = None if speaker is None else self.corpus.speaker(speaker)
        self._progress = progress

    def __iter__(self) -> Iterator[Labelled]:
        utterances, statuses = self.corpus.utterances, self.corpus.statuses
        # The speakers of an interview stay together, since they share a TextGrid.
        names = sorted(
            (
                name
                for name in statuses
                if self._speaker is None
                or (name in utterances and utterances[name].speaker == self._speaker)
            ),
            key=lambda name: (name in utterances and utterances[name].interview) or name,
        )
        for name in self._progress(iter(names), len(names), "Exporting"):
            if statuses[name].name == FAILED or name not in utterances:
                self.summary.left_out[name] = statuses[name].reason or "it has no labels"
                continue
            source = utterances[name]
            spoken = self.corpus.manifest.transcriber(source.speaker).accent
            try:
                timed, unexplained = self.corpus.reconciled(name)
            except VoicekitError as error:
                self.summary.failed[name] = str(error)
                continue
            if not any(word.kind == "word" for word in timed.words):
                self.summary.failed[name] = "its labels have no phones"
                continue
            self.summary.unexplained += [(name, each) for each in unexplained]
            yield Labelled(source, timed, self._passages(source, timed), spoken)

    def _passages(self, source: corpus.Utterance, timed: Utterance) -> list[Passage]:
        spans = source.spans or (corpus.Span(0.0, timed.words[-1].label.end, source.text),)
        passages = [Passage(span, [], self.corpus.status_of(source.id, span)) for span in spans]
        text_ends = list(accumulate(len(span.text) + 1 for span in spans))
        for word in timed.words:
            if word.kind == "word":
                passages[bisect_right(text_ends, word.span[0])].words.append(word)
        return [passage for passage in passages if passage.words]

    def origins(self, labelled: Labelled) -> dict[float, Origin]:
        """By each label's start. A label that an edit has added has none."""
        found, everything = {}, labelled.timed.segments
        starts = [segment.start for segment in everything]
        for passage in labelled.passages:
            lattice = self.corpus.manifest.lattice(labelled.source.speaker, passage.span.text)
            start, end = passage.words[0].label.start, passage.words[-1].label.end
            segments = everything[bisect_left(starts, start) : bisect_left(starts, end)]
            for node, segment, label in best_steps(lattice, [each.name for each in segments]):
                if segment and label is not None:
                    found[segments[label].start] = Origin(segment, lattice.nodes[node])
        return found

    def check_written(self) -> None:
        """An export of nothing is an error, so that it does not replace an earlier one."""
        if not self.summary.written:
            reasons = self.summary.failed | self.summary.left_out
            first = next((f" ({name}: {reason})" for name, reason in reasons.items()), "")
            raise VoicekitError(f"{self.corpus.folder}: has nothing to export{first}")

    @contextmanager
    def writing(self, output: StrPath, kind: str, force: bool) -> Iterator[OutputFolder]:
        """The output folder. Afterwards it has nothing stale from an earlier export of the kind."""
        with OutputFolder(output, force, owner=kind) as folder:
            yield folder
            self.check_written()
            folder.prune()
            for message in folder.warnings():
                warnings.warn(message, VoicekitWarning, stacklevel=3)
