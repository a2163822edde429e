"""An output folder as it is now, in the stretches that a person reviews one at a time."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus import Utterance
from voicekit.corpus.audio import probe
from voicekit.errors import VoicekitError, unknown
from voicekit.formats import tsv
from voicekit.formats.numbers import is_number
from voicekit.labelled import FAILED, LabelledCorpus, Status
from voicekit.labelled.corpus import INTERVALS, STATUSES
from voicekit.labelled.decisions import interval_key, with_addenda
from voicekit.labelled.manifest import NAME as MANIFEST
from voicekit.labelled.status import ACCEPTED, EDITED, rejected

VARIANTS = "variants.tsv"
_REQUIRED = {
    STATUSES: ("id", "status", "reason", "misfit", "speaker", "seconds", "audio", "note", "text"),
    INTERVALS: ("id", "start", "end", "status", "reason", "misfit", "text"),
    VARIANTS: ("id", "word", "start", "end", "rule", "chosen", "alternatives", "margin"),
}
WORD = re.compile(r"\w+(?:['’]\w+)*")

Row = dict[str, str]
Table = dict[str, list[Row]]
"""The rows of each id."""


class Stretch(NamedTuple):
    """A whole recording, or one interval of a long one."""

    key: str
    utterance: Utterance
    start: float
    end: float
    text: str
    judged: Status
    """By the aligner, before any decision of a person's."""
    misfit: float | None
    note: str

    @property
    def is_interval(self) -> bool:
        return self.key != self.utterance.id

    @property
    def has_labels(self) -> bool:
        return self.judged.name != FAILED

    @property
    def has_sound(self) -> bool:
        return bool(self.utterance.audio) and self.end > self.start

    @property
    def guessed(self) -> list[str]:
        """The recording's guessed words that are in this stretch."""
        found = re.search(r"guessed: ([^;]+)", self.note)
        return [w for w in found[1].split(", ") if w in written_words(self.text)] if found else []

    def holds(self, site: Row) -> bool:
        return not self.is_interval or self.start <= value(site["start"]) < self.end


def written_words(text: str) -> set[str]:
    return set(WORD.findall(text.lower().replace("’", "'")))


def value(cell: str, otherwise: float = 0.0) -> float:
    return float(cell) if is_number(cell) else otherwise


def _version(path: Path) -> tuple[int, int, int] | None:
    status = path.stat() if path.exists() else None
    return status and (status.st_ino, status.st_size, status.st_mtime_ns)


@lru_cache(maxsize=4)
def _table(path: Path, version: object) -> Table:
    table: Table = {}
    for row in tsv.read(path, _REQUIRED[path.name]) if version or path.name == STATUSES else ():
        table.setdefault(row["id"], []).append(row)
    return table


@lru_cache(maxsize=1)
def _corpus(folder: Path, version: object) -> LabelledCorpus:
    corpus = LabelledCorpus.open(folder)
    # With a fixed stamp, the lexicons are not loaded again each time that run.json changes.
    language = corpus.manifest.language._replace(stamp="")
    return replace(corpus, manifest=corpus.manifest._replace(language=language))


class Results:
    """Make a new one after any change. Only the files that have changed are read again."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        corpus = _corpus(folder, _version(folder / MANIFEST))
        self.language = with_addenda(corpus.manifest.language, folder)
        self.manifest = corpus.manifest._replace(language=self.language)
        self.corpus = replace(corpus, manifest=self.manifest)

    def table(self, name: str) -> Table:
        return _table(self.folder / name, _version(self.folder / name))

    @cached_property
    def stretches(self) -> dict[str, Stretch]:
        labelled = {utterance.id: utterance for utterance in self.manifest.utterances}
        intervals = self.table(INTERVALS)
        return {
            stretch.key: stretch
            for name, (row, *_) in self.table(STATUSES).items()
            for stretch in _stretches(
                labelled.get(name) or self._unlabelled(row), row, intervals.get(name, ())
            )
        }

    def stretch(self, key: str) -> Stretch:
        if key not in self.stretches:
            raise VoicekitError(f"{self.folder}: {unknown('utterance', key, self.stretches)}")
        return self.stretches[key]

    def sites(self, stretch: Stretch) -> list[Row]:
        """Its rows of variants.tsv."""
        return list(filter(stretch.holds, self.table(VARIANTS).get(stretch.utterance.id, ())))

    def status(self, stretch: Stretch) -> Status:
        """With decisions and edits counted. Its reason says which, if it is `ok`."""
        accepted, left_out, _ = self.corpus.decisions
        for key in (stretch.utterance.id, stretch.key):
            if key in left_out:
                return rejected(left_out[key])
        if not stretch.has_labels:
            return stretch.judged
        if stretch.key in accepted or stretch.utterance.id in accepted:
            return ACCEPTED
        if not stretch.is_interval and self.corpus.is_edited(stretch.key):
            return EDITED
        return stretch.judged

    def _unlabelled(self, row: Row) -> Utterance:
        audio = self.manifest.corpus / row["audio"] if row["audio"] else None
        # run.json lacks one that failed, but has the channel of its speaker's other recordings.
        own = self._channels.get(row["speaker"], set())
        channel = next(iter(own)) if len(own) == 1 else self.manifest.channel
        return Utterance(row["id"], row["speaker"], audio, text=row["text"], channel=channel)

    @cached_property
    def _channels(self) -> dict[str, set[int | None]]:
        found: dict[str, set[int | None]] = {}
        for utterance in self.manifest.utterances:
            found.setdefault(utterance.speaker, set()).add(utterance.channel)
        return found


def _stretches(utterance: Utterance, row: Row, intervals: Sequence[Row]) -> list[Stretch]:
    def stretch(key: str, own: Mapping[str, str], start: float, end: float) -> Stretch:
        misfit = float(own["misfit"]) if is_number(own["misfit"]) else None
        # run.json has the text that every other command reads the labels by.
        text = texts.get(key, own["text"])
        judged = Status(own["status"], own["reason"])
        return Stretch(key, utterance, start, end, text, judged, misfit, row["note"])

    texts = {interval_key(utterance.id, span.start): span.text for span in utterance.spans}
    seconds = value(row["seconds"])
    if not seconds and utterance.audio:  # one with no transcript was not read
        with suppress(VoicekitError):
            seconds = probe(utterance.audio).seconds
    if not intervals:
        texts = {utterance.id: utterance.text}
        return [stretch(utterance.id, row, 0.0, seconds)]
    spans = ((each, value(each["start"]), min(value(each["end"]), seconds)) for each in intervals)
    return [stretch(interval_key(utterance.id, a), each, a, b) for each, a, b in spans]
