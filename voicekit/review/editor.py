"""The corrections that a person can make. Each is on disk when its method returns."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from voicekit.accent import Lattice
from voicekit.corpus.audio import Samples, load_audio
from voicekit.errors import VoicekitError
from voicekit.labelled import OK, decisions
from voicekit.labelled.aligner import RATE, Aligner, Alignment, Speech
from voicekit.labelled.decide import decided
from voicekit.labelled.status import EDITED
from voicekit.labels import Label
from voicekit.labels.label import with_stretch
from voicekit.lexicon import Entry
from voicekit.lexicon.pronunciation import parse_pronunciation
from voicekit.review import addenda, retiming
from voicekit.review.history import History, Writer
from voicekit.review.labelling import Labelling
from voicekit.review.results import Results, Stretch, written_words
from voicekit.review.tables import Realigned, update_tables
from voicekit.review.variants import Variants

_BATCH = 12
"""How many stretches `catch_up` aligns at a time, so that the page can show its progress."""


def sound_of(stretch: Stretch, start: float, end: float | None) -> Samples:
    one = stretch.utterance
    if not one.audio:
        raise VoicekitError(f"{one.id} has no recording")
    return load_audio(one.audio, RATE, one.channel, start, end)


class Editor:
    """Stretches are named by their keys, and words by their places in a stretch."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.history = folder, History(folder)
        results = self.results()
        self._aligner = Aligner(results.language, folder)
        self.waiting = self._out_of_date(results)
        """Stretches to align again, each with the words whose pronunciation has changed."""
        self._continues_last_step = False

    def results(self) -> Results:
        return Results(self.folder)

    def labelling(self, key: str) -> Labelling:
        results = self.results()
        return Labelling(results, results.stretch(key))

    def warm_up(self) -> None:
        """Align the shortest stretch and forget it, so that the first correction is quick too."""
        results = self.results()
        labelled = (each for each in results.stretches.values() if each.has_labels)
        if shortest := min(labelled, key=lambda each: each.end - each.start, default=None):
            with suppress(VoicekitError):
                self._align(results, shortest, Labelling(results, shortest).lattice)

    def move_boundary(self, key: str, phone: int, time: float) -> None:
        old = self.labelling(key)
        self._edit("moving a boundary", old, retiming.moved(old.phones, phone, time))

    def choose_variant(self, key: str, word: int, option: int) -> None:
        old = self.labelling(key)
        variants = Variants(old)
        if not 0 <= option < len(options := variants.options(word)):
            raise VoicekitError("the word has no such variant")
        new = retiming.renamed(variants.extent(word), options[option].phones)
        self._edit("choosing a variant", old, with_stretch(old.phones, new))

    def decide(self, key: str, decision: str) -> None:
        """`decision` is accept, reject or reset."""
        titles = {"accept": "accepting", "reject": "rejecting", "reset": "taking a decision back"}
        if decision not in titles:
            raise VoicekitError(f"a decision is one of {', '.join(titles)}")
        accept, reject, reset = ([key] if decision == each else [] for each in titles)
        with self.history.step(titles[decision], key) as writer:
            writer.keep(decisions.NAME, decided(self.results().corpus, accept, reject, reset, ""))

    def retype(self, key: str, text: str) -> None:
        with self.history.step("correcting the text", key) as writer:
            # First, so that after a kill the next start finds the labels out of date.
            changes = {("texts", key): " ".join(text.split())}
            writer.keep(decisions.NAME, decisions.with_changes(self.folder, changes))
            update_tables(self.results(), writer, [self._realign(writer, key, set())])

    def pronounce(self, key: str, word: int, pronunciation: str) -> None:
        """Give ARPAbet, IPA or keysymbols. The word's other entries, such as homographs, stay."""
        labelling = self.labelling(key)
        old = Variants(labelling).entry(word)
        lexicon = labelling.results.language.transcriber(
            labelling.stretch.utterance.speaker
        ).lexicon
        new = parse_pronunciation(old.word, pronunciation, lexicon)
        if old in (listed := lexicon.lookup(old.word)):
            new = old._replace(keys=new.keys, morphemes=new.morphemes)
        self._add(
            [new if each == old else each for each in listed] if old in listed else [new], key
        )

    def accept_proposal(self, key: str, word: str) -> None:
        offered = addenda.proposals(self.folder, self.results().language.addenda)
        entries = [each.entry for each in offered if each.entry.word == word]
        if not entries:
            raise VoicekitError(f"{self.folder / addenda.PROPOSED} proposes nothing for '{word}'")
        self._add(entries, key)

    def catch_up(self) -> list[str]:
        """Align some of those that wait. Gives a line for each that keeps its old labels."""
        done, faults = [], []
        batch = list(self.waiting)[:_BATCH]
        steps = self.history.done[-1:]
        with self.history.step("aligning again", batch[0] if batch else "") as writer:
            for key in batch:
                try:
                    done.append(self._realign(writer, key, self.waiting[key]))
                except VoicekitError as error:
                    faults.append(f"{key} keeps its old labels: {error}")
            if done:
                update_tables(self.results(), writer, done)
        if self._continues_last_step and steps and steps[0] is not self.history.done[-1]:
            self.history.join_last()
        self.waiting = {key: words for key, words in self.waiting.items() if key not in batch}
        self._continues_last_step = bool(self.waiting)
        return faults

    def undo(self) -> str:
        """Gives the key of the stretch that the step was made in. So does `redo`."""
        self.waiting = {}
        return self.history.undo().key

    def redo(self) -> str:
        return self.history.redo().key

    def _edit(self, title: str, old: Labelling, phones: Sequence[Label]) -> None:
        stretch, results = old.stretch, old.results
        if phones == old.phones:
            return
        with self.history.step(title, stretch.key) as writer:
            Labelling(results, stretch, phones).write(writer, by_hand=True)
            # An edited file does not show which of its intervals a person has seen to.
            if stretch.is_interval and not results.status(stretch).is_rejected:
                text = decided(results.corpus, [stretch.key], [], [], EDITED.reason)
                writer.keep(decisions.NAME, text)

    def _add(self, entries: Sequence[Entry], key: str) -> None:
        word = entries[0].word
        with self.history.step(f'pronouncing "{word}"', key) as writer:
            writer.keep(decisions.ADDENDA, addenda.with_entries(self.folder, entries))
            reached = _reached(self.results(), word)
            if words := reached.pop(key, None):
                update_tables(self.results(), writer, [self._realign(writer, key, words)])
        for other, words in reached.items():
            self.waiting[other] = self.waiting.get(other, set()) | words
        self._continues_last_step = True

    def _realign(self, writer: Writer, key: str, changed: set[str]) -> Realigned:
        old = self.labelling(key)
        results, stretch, one = old.results, old.stretch, old.stretch.utterance
        if stretch.is_interval and one.id not in results.corpus.utterances:
            raise VoicekitError("no interval of it has labels; mend it, and run `relabel` again")
        if not one.audio or one.speaker not in dict(results.language.accents):
            raise VoicekitError(f"{key} has no recording that can be aligned")
        stretch = stretch._replace(text=results.corpus.decisions.texts.get(key, stretch.text))
        lattice = Labelling(results, stretch).lattice
        if not any(node.word.kind == "word" for node in lattice.nodes):
            raise VoicekitError("the text has no words that can be read")
        found = self._align(results, stretch, lattice)
        phones = _placed(found.phones, stretch, old.phones)
        if old.phones and results.corpus.has_edited_file(one.id):
            words = [word.label for word in Labelling(results, stretch, phones).words]
            old_words = [word.label for word in old.words]
            phones = retiming.spliced(old.phones, old_words, phones, words, changed)
        Labelling(results, stretch, phones).write(writer, by_hand=False)
        return Realigned(stretch, found, [entry.word for entry in lattice.guesses()])

    def _align(self, results: Results, stretch: Stretch, lattice: Lattice) -> Alignment:
        # The table rounds a recording's length, so it is read to its end.
        samples = sound_of(stretch, stretch.start, stretch.end if stretch.is_interval else None)
        others = partial(_other_speech, results, stretch)
        return self._aligner.align(Speech(samples, lattice), stretch.utterance.speaker, others)

    def _out_of_date(self, results: Results) -> dict[str, set[str]]:
        """After a kill, or after review.toml or review.lex was edited by hand."""
        stretches = results.stretches
        waiting: dict[str, set[str]] = {
            key: set()
            for key, text in results.corpus.decisions.texts.items()
            if key in stretches and stretches[key].text != text
        }
        for word in {entry.word for entry in addenda.corrected(self.folder)}:
            for key, words in _reached(results, word).items():
                with suppress(VoicekitError):
                    faults = Labelling(results, stretches[key]).reconciled.unexplained
                    is_stale = any(fault.word.lower() in words for fault in faults)
                    if is_stale and not results.corpus.is_edited(key):
                        waiting[key] = waiting.get(key, set()) | words
        return waiting


def _reached(results: Results, word: str) -> dict[str, set[str]]:
    """The stretches that say a word, or a word guessed from it, as "Jeanne's" is from "Jeanne"."""
    reached = {}
    for key, stretch in results.stretches.items():
        said = written_words(stretch.text) | {row["word"].lower() for row in results.sites(stretch)}
        words = (said & {word}) | {guess for guess in stretch.guessed if word in guess}
        if words and stretch.has_labels:
            reached[key] = words
    return reached


def _placed(phones: Sequence[Label], stretch: Stretch, old: Sequence[Label]) -> list[Label]:
    """At their times in the recording, and covering just what the old labels did."""
    edges = [round(stretch.start + phone.end, 6) for phone in phones]
    start = min(old[0].start, stretch.start) if old else stretch.start
    end = old[-1].end if old else stretch.end
    if end > edges[-1] - 0.002:
        edges[-1] = end
    return [
        Label(p.name, *times) for p, *times in zip(phones, [start, *edges], edges, strict=False)
    ]


def _other_speech(results: Results, stretch: Stretch) -> Iterator[Speech]:
    speaker = stretch.utterance.speaker
    for other in results.stretches.values():
        if (
            other.utterance.speaker == speaker
            and other.judged.name == OK
            and other.key != stretch.key
        ):
            with suppress(VoicekitError):
                lattice, _ = results.language.lattice(speaker, other.text)
                yield Speech(sound_of(other, other.start, other.end), lattice)
