"""Giving labels their words, syllables and stress, by what the variant lattice allows."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from voicekit.accent.lattice import Lattice, Word
from voicekit.errors import VoicekitError
from voicekit.labels.label import CLOSURE, Label, tidy, without_gaps
from voicekit.labels.search import Step, best_steps
from voicekit.labels.utterance import Segment, TimedWord, Utterance, syllabify
from voicekit.phonology import NOISE, SILENCE

_Placed = tuple[Segment, int, int]
"""A segment with its syllable's number and stress."""


class Unexplained(NamedTuple):
    """A difference from the nearest variant, which no rule and no entry accounts for."""

    time: float
    word: str
    label: str
    expected: str
    """Either this or the label is empty where one has no partner."""

    def __str__(self) -> str:
        if not self.label:
            cause = f"no rule leaves out '{self.expected}'"
        elif not self.expected:
            cause = f"no rule adds '{self.label}'"
        else:
            cause = f"no rule gives '{self.label}' for '{self.expected}'"
        place = f" in '{self.word}'" if self.word else ""
        return f"at {self.time:.3f} s{place}: {cause}"


class Reconciled(NamedTuple):
    utterance: Utterance
    unexplained: list[Unexplained]


def _timed(word: Word, segments: list[_Placed]) -> TimedWord:
    pos = word.entry.pos.partition("/")[0] if word.entry else ""
    return TimedWord(word.text, syllabify(segments), "word", pos, (word.start, word.end))


def from_path(
    text: str,
    lattice: Lattice,
    path: Sequence[int],
    phones: Sequence[Label],
    scores: Sequence[float] | None = None,
) -> Utterance:
    """The utterance of a path that alignment chose, with no search. Its pauses may lack labels."""
    segments = [Segment(*label, scores[n] if scores else None) for n, label in enumerate(phones)]
    words, done = [], 0
    for word, form, _ in map(lattice.nodes.__getitem__, path):
        while done < len(segments) and segments[done].name in (SILENCE, NOISE):
            words.append(TimedWord.between_words(segments[done]))
            done += 1
        if word.kind == "word" and form.segments:
            own = segments[done : done + len(form.segments)]
            if [segment.name for segment in own] != [segment.name for segment in form.segments]:
                raise VoicekitError(f"the labels do not follow the chosen form of '{word.text}'")
            placed = [(a, b.syllable, b.stress) for a, b in zip(own, form.segments, strict=True)]
            words.append(_timed(word, placed))
            done += len(own)
    return Utterance(text, (*words, *map(TimedWord.between_words, segments[done:])))


def reconcile(
    text: str, lattice: Lattice, labels: Sequence[Label], phones: Collection[str] = ()
) -> Reconciled:
    """The utterance of labels from any aligner or editor.

    Every label is kept, explained or not. A pause or a noise may stand between any two words.
    `phones` are the accent's; without them, only those of the lattice are known.
    """
    phones = phones or {each.name for node in lattice.nodes for each in node.form.segments}
    closures = {label.start: label.end for label in labels if label.name.endswith(CLOSURE)}
    segments = [
        Segment(name, start, end, None, closures[start] if closures.get(start, end) < end else None)
        for name, start, end in tidy(
            without_gaps(labels, labels[0].start if labels else 0.0), phones
        )
    ]
    steps = best_steps(lattice, [segment.name for segment in segments])
    owners = _owners(lattice, steps, segments)
    words: list[TimedWord] = []
    unexplained: list[Unexplained] = []
    time = segments[0].start if segments else 0.0
    for owner, group in groupby(zip(owners, steps, strict=True), lambda pair: pair[0]):
        own = [step for _, step in group]
        word = None if owner is None else lattice.nodes[owner].word
        placed = list(_place(own, segments))
        if word is None:
            words += (TimedWord.between_words(segment) for segment, _, _ in placed)
        elif placed:
            words.append(_timed(word, placed))
        for _, wanted, label in own:
            name, expected = (
                "" if label is None else segments[label].name,
                wanted.name if wanted else "",
            )
            if name != expected and (word or name not in ("", SILENCE, NOISE)):
                unexplained.append(Unexplained(time, word.text if word else "", name, expected))
            time = time if label is None else segments[label].end
    return Reconciled(Utterance(text, tuple(words)), unexplained)


def _owners(lattice: Lattice, steps: list[Step], segments: list[Segment]) -> list[int | None]:
    """The node of the word that each step is part of, if any."""
    owners = [
        step.node if step.segment and lattice.nodes[step.node].word.kind == "word" else None
        for step in steps
    ]
    last = {owner: index for index, owner in enumerate(owners)}
    extra = [
        (index, segments[step.label].name not in (SILENCE, NOISE))
        for index, step in enumerate(steps)
        if step.segment is None and step.label is not None
    ]
    # An extra phone joins the word before it or, after a pause, the word after it.
    for index, is_phone in extra:
        if index and (is_phone or index < last.get(owners[index - 1], 0)):
            owners[index] = owners[index - 1]
    for index, is_phone in reversed(extra):
        if is_phone and owners[index] is None and index + 1 < len(steps):
            owners[index] = owners[index + 1]
    return owners


def _place(steps: list[Step], segments: list[Segment]) -> Iterator[_Placed]:
    """An extra label takes the syllable of the segment before it, or else of the first."""
    syllable = next(((s.syllable, s.stress) for _, s, _ in steps if s), (0, 0))
    for _, wanted, label in steps:
        if label is not None:
            syllable = (wanted.syllable, wanted.stress) if wanted else syllable
            yield segments[label], *syllable
