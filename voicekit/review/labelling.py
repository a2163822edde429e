"""Reading and writing the labels of one stretch, in the ordinary label files."""

import warnings
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import groupby
from math import inf

from voicekit.accent import Lattice
from voicekit.errors import InputError, VoicekitWarning
from voicekit.formats import festival_utt, htk_text, textgrid, xlabel
from voicekit.labels import Label, TimedWord
from voicekit.labels.label import between, plain_name, with_stretch, without_gaps
from voicekit.labels.reconcile import Reconciled, reconcile
from voicekit.output import digest
from voicekit.phonology import NOISE, SILENCE
from voicekit.review.history import Writer
from voicekit.review.results import Results, Stretch


class Labelling:
    """A stretch's phones, and the words that they make. `phones` overrule those on disk."""

    def __init__(self, results: Results, stretch: Stretch, phones: Sequence[Label] = ()) -> None:
        self.results, self.stretch = results, stretch
        self.warnings: list[str] = []
        self._recording: list[Label] = []
        if stretch.utterance.id in results.corpus.utterances:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", VoicekitWarning)
                stored = results.corpus.label_reader(stretch.utterance.id)()
            self.warnings = [str(each.message) for each in caught]
            self._recording = [
                x._replace(name=plain_name(x.name, self._inventory)) for x in without_gaps(stored)
            ]
        self.phones = list(phones) or (self._own() if stretch.has_labels else [])

    @property
    def _inventory(self) -> Collection[str]:
        return self.results.language.transcriber(self.stretch.utterance.speaker).accent.phones

    def _own(self) -> list[Label]:
        if not self.stretch.is_interval:
            return self._recording
        # A person may have moved the first or last boundary past the edge of the interval.
        start, end = self.stretch.start, self.stretch.end
        for name, first, last in _overlapping(self._recording, start, end):
            if name != SILENCE and self.stretch.start <= (first + last) / 2 < self.stretch.end:
                start, end = min(start, first), max(end, last)
            elif name != SILENCE:
                start, end = (last, end) if first < start else (start, first)
        return between(self._recording, start, end)

    @property
    def stamp(self) -> str:
        """Differs if the labels or the text do."""
        return digest(ascii((self.stretch.text, self.phones)).encode())

    @cached_property
    def lattice(self) -> Lattice:
        lattice, remarks = self.results.language.lattice(
            self.stretch.utterance.speaker, self.stretch.text
        )
        self.warnings += remarks
        return lattice

    @cached_property
    def reconciled(self) -> Reconciled:
        return reconcile(self.stretch.text, self.lattice, self.phones, self._inventory)

    @property
    def words(self) -> list[TimedWord]:
        """Without the pauses and noises."""
        return (
            [w for w in self.reconciled.utterance.words if w.kind == "word"] if self.phones else []
        )

    def write(self, writer: Writer, by_hand: bool) -> None:
        """Only the TextGrid is marked as a person's, so that their next edit in Praat counts."""
        one = self.stretch.utterance
        by_hand = by_hand or self.results.corpus.has_edited_file(one.id)
        phones = self.phones
        if self.stretch.is_interval:
            phones = _pauses_joined(with_stretch(self._recording, phones))
        path, words = self.results.folder / one.textgrid, one.tier_of("words")
        tiers = {words: self._word_tier(), one.tier_of("phones"): phones}
        grid = textgrid.with_tiers(path, tiers) if path.exists() else textgrid.dumps(tiers)
        (writer.keep if by_hand else writer.generate)(one.textgrid, grid)
        writer.generate(f"lab/{one.id}.lab", xlabel.dumps(phones))
        if not self.stretch.is_interval:
            text = festival_utt.dumps(self.reconciled.utterance, htk_text.safe_name(one.id))
            writer.update(f"utt/{one.id}.utt", text)

    def _word_tier(self) -> list[Label]:
        one, old = self.stretch.utterance, []
        with suppress(InputError):
            old = textgrid.read_tier(self.results.folder / one.textgrid, one.tier_of("words"))
        own = []
        for word in self.reconciled.utterance.words:
            name, start, end = word.label
            if word.kind == "noise":
                named = (x.name for x in between(old, start, end) if x.name.startswith("["))
                name = next(named, f"[{NOISE}]")
            own.append(Label(name, start, end))
        words = with_stretch(old, own) if self.stretch.is_interval else own
        return [word for word in between(words, 0, inf) if word.name]


def _overlapping(labels: Sequence[Label], start: float, end: float) -> list[Label]:
    return [label for label in labels if label.end > start + 1e-5 and label.start < end - 1e-5]


def _pauses_joined(labels: Sequence[Label]) -> list[Label]:
    joined = []
    for is_pause, group in groupby(labels, lambda label: label.name == SILENCE):
        run = list(group)
        joined += [Label(SILENCE, run[0].start, run[-1].end)] if is_pause else run
    return joined
