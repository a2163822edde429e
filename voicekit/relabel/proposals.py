"""Words that fit badly each time they are said, and the pronunciations that would fit better."""

import zlib
from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from statistics import median
from typing import NamedTuple
from warnings import catch_warnings

from voicekit import align
from voicekit.acoustic.threads import one_thread
from voicekit.align.analysed import Analysed
from voicekit.align.excerpt import Excerpt
from voicekit.align.occurrences import Occurrence
from voicekit.align.proposing import Proposal, Saying, is_doubtful, propose
from voicekit.corpus import Utterance
from voicekit.errors import InputError, NotationError
from voicekit.lexicon.entry import EXCEPTION, GUESS, Entry
from voicekit.output import OutputFolder
from voicekit.phrases import counted
from voicekit.plan.language import ONE_AT_A_TIME
from voicekit.relabel import addenda
from voicekit.relabel.read_utterances import Reading, Workspace

MOST_HEARD = 8
"""Of a word that is said more often, a sample of this size is decoded."""
_WORDS_A_TASK = 4
_HEADER = """\
# These words sound unlike their entries in the recordings. Listen, and delete any that are wrong.
# Then give this file to `voicekit relabel` with --addenda, or take each in `voicekit review`.
# A word that your own addenda give keeps that pronunciation too, until you remove it there.
"""


class Place(NamedTuple):
    """Where a word is said."""

    lot: int
    """Orders the places of a word at random, but alike in every run."""
    id: str
    speaker: str
    key: str
    start: float
    """Of the piece that `key` names."""
    occurrence: Occurrence


class Task(NamedTuple):
    workspace: Workspace
    trained: align.Trained
    words: Sequence[tuple[int, Sequence[Place]]]
    """How often each is said, and a sample of its places."""


class Proposed(NamedTuple):
    proposal: Proposal
    evidence: str


class Samples:
    """A few places for each word, so that memory grows with the vocabulary and not the corpus."""

    def __init__(self) -> None:
        self._places: dict[str, list[Place]] = defaultdict(list)
        self._counts: Counter[str] = Counter()

    def add(
        self, utterance: Utterance, reading: Reading, found: Iterable[Iterable[Sequence[object]]]
    ) -> None:
        """`found` has the occurrences in each piece."""
        for piece, rows in zip(reading.pieces, found, strict=False):
            where = utterance.id, utterance.speaker, piece.key, piece.span.start
            name = ascii((utterance.id, piece.span.start)).encode()
            for number, occurrence in enumerate(map(Occurrence._make, rows)):
                lot = zlib.crc32(name, number)
                places = self._places[occurrence.word]
                insort(places, Place(lot, *where, occurrence))
                del places[MOST_HEARD:]
                self._counts[occurrence.word] += 1

    def tasks(self, workspace: Workspace, trained: align.Trained) -> Iterator[Task]:
        """For the words that are worth decoding, the commonest first."""
        words = [
            (said, self._places[word])
            for word, said in self._counts.most_common()
            if is_doubtful([place.occurrence for place in self._places[word]])
        ]
        for first in range(0, len(words), _WORDS_A_TASK):
            own = words[first : first + _WORDS_A_TASK]
            speakers = {place.speaker for _, places in own for place in places}
            yield Task(workspace, trained.only(speakers), own)


def decode_batch(task: Task) -> list[Proposed]:
    found, language = [], task.workspace.language
    with one_thread():
        excerpts = _excerpts(task)
        for said, sample in task.words:
            places = [place for place in sample if place in excerpts]
            # Reading gave the warnings. An entry may have a symbol that another accent lacks.
            with ONE_AT_A_TIME, catch_warnings(action="ignore"), suppress(NotationError):
                sayings = [Saying(excerpts[p], language.transcriber(p.speaker)) for p in places]
                if sayings and (proposal := propose(sample[0].occurrence.word, sayings)):
                    found.append(Proposed(proposal, _evidence(proposal, said, places)))
    return found


def _evidence(proposal: Proposal, said: int, places: Sequence[Place]) -> str:
    _, clearest = max(zip(proposal.gains, places, strict=True))
    sample = f", sampled from {said}" if said > len(places) else ""
    return (
        f"Fits better than {'the guess ' * proposal.old.is_guess}{proposal.old.keys} "
        f"in {proposal.better} of {counted(len(places), 'saying')}{sample}; "
        f"median gain {median(proposal.gains):.0f}. "
        f"Listen to {clearest.id} at {clearest.start + clearest.occurrence.seconds:.2f} s."
    )


def _excerpts(task: Task) -> dict[Place, Excerpt]:
    """Each recording is read once. One whose features have gone is left out."""
    by_piece = defaultdict(list)
    for _, places in task.words:
        for place in places:
            by_piece[place.key, place.speaker].append(place)
    excerpts, model = dict[Place, Excerpt](), task.trained.model
    for (key, speaker), places in by_piece.items():
        with suppress(InputError):
            analysed = Analysed.load(task.workspace.features(key))
            heard = analysed, model, task.trained.speakers[speaker]
            excerpts |= {place: Excerpt(place.occurrence, *heard) for place in places}
    return excerpts


def without_derived(found: Sequence[Proposed]) -> list[Proposed]:
    """Words such as "things" follow an addendum for "thing", and need none of their own."""
    roots = {(each.proposal.old.morphemes, each.proposal.old.keys) for each in found}

    def is_derived(old: Entry) -> bool:
        return any(
            old.morphemes.startswith(f"{morphemes}>") and old.keys.startswith(keys)
            for morphemes, keys in roots
        )

    return [each for each in found if not is_derived(each.proposal.old)]


def write(found: Sequence[Proposed], folder: OutputFolder) -> str | None:
    """Give the name written, if there are any."""
    text = "\n".join([_HEADER, *map(_lines, found)])
    return addenda.write(folder, "proposed", text) if found else None


def _lines(found: Proposed) -> str:
    """An addendum replaces all the entries of its word, so the others are given again."""
    lines = [f"# {' '.join(found.evidence.split())}"]
    for entry in (found.proposal.entry, *found.proposal.others):
        notes = (note for note in entry.notes if note not in (GUESS, EXCEPTION))
        lines.append(str(entry._replace(identifier=",".join(notes))))
    return "".join(f"{line}\n" for line in lines)
