"""A worker's first job: from a recording and its text to cached features, or to a reason."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from voicekit import align
from voicekit.accent import Lattice
from voicekit.corpus import Span, Utterance
from voicekit.corpus.audio import load_audio, probe
from voicekit.corpus.channels import mixing_warning
from voicekit.errors import InputError, LimitError, OutputError, VoicekitError
from voicekit.labelled.hand_labels import HandLabels
from voicekit.labels import Label
from voicekit.lexicon import Entry
from voicekit.output import digest, file_digest
from voicekit.pages.report import sound
from voicekit.plan import Language

MAX_MINUTES = 90
"""For one transcript, or one interval of a TextGrid."""
# Five times as fast as anyone speaks. It stops a book from being transcribed only to be refused.
MAX_CHARACTERS_A_SECOND = 100
SLACK_SECONDS = 0.1
"""How far the user's times may run past the end of a recording."""
_KEPT_LATTICES, _KEPT_CHARACTERS = 600, 200
"""How many lattices a process keeps, and the longest text of one. They take 50 MB at most."""
_kept_lattice = lru_cache(_KEPT_LATTICES)(Language.lattice)


class Workspace(NamedTuple):
    """What every task of a run shares. The paths are absolute."""

    language: Language
    hearing: align.Hearing
    cache: Path
    report: Path | None
    """The folder for the report's sound and labels; none in a dry run."""

    def features(self, key: str) -> Path:
        return self.cache / f"{key}.features"

    def lattice(self, speaker: str, text: str) -> tuple[Lattice, list[str]]:
        """As `Language.lattice`. Labelling asks for it again, and so may another speaker."""
        build = _kept_lattice if len(text) <= _KEPT_CHARACTERS else Language.lattice
        anyone = (("", self.language.accent_of(speaker)),)
        return build(self.language._replace(accents=anyone), "", text)


class Piece(NamedTuple):
    """What is aligned in one go: a whole recording, or one interval of its TextGrid."""

    span: Span
    key: str = ""
    """Names its features, and differs if anything does that they come from."""
    sound: str = ""
    """Names the report's copy of its sound."""
    problem: str = ""


class Reading(NamedTuple):
    seconds: float = 0.0
    pieces: tuple[Piece, ...] = ()
    problem: str = ""
    """A fault of the whole recording, which then has no pieces."""
    guesses: tuple[Entry, ...] = ()
    warnings: tuple[str, ...] = ()


def reason_for(error: Exception) -> str:
    """Why one utterance failed. A fault of the output folder is no fault of its, and is raised."""
    if isinstance(error, OutputError):
        raise error
    if isinstance(error, VoicekitError):
        return " ".join(str(error).split("\n"))
    if isinstance(error, MemoryError):
        return "there was not enough memory for it; split it, or lower --jobs"
    return f"a fault in voicekit, not in the file: {error!r}"


def read_batch(
    task: tuple[Workspace, Path, Sequence[tuple[Utterance, HandLabels | None]]],
) -> list[Reading]:
    """`task` also has the folder that the utterances' paths are relative to."""
    workspace, home, utterances = task
    if not workspace.cache.is_dir():
        raise OutputError(
            f"{workspace.cache}: a worker cannot see it; they need a shared file system"
        )
    results = []
    for utterance, hand in utterances:
        try:
            if utterance.problem or not utterance.audio:
                results.append(Reading(problem=utterance.problem))
            else:
                results.append(_read(workspace, utterance, home / utterance.audio, hand))
        except Exception as error:
            results.append(Reading(problem=reason_for(error)))
    return results


def _read(
    workspace: Workspace, utterance: Utterance, audio: Path, hand: HandLabels | None
) -> Reading:
    seconds = probe(audio).seconds
    if seconds > 60 * MAX_MINUTES and not utterance.spans:
        raise _too_long(audio, seconds)
    content = file_digest(audio)
    accent = workspace.language.accent_of(utterance.speaker)
    guesses: dict[str, Entry] = {}
    warnings = mixing_warning(utterance, audio)
    try:
        labels = _hand_labels(hand, seconds) if hand else []
    except VoicekitError as error:
        labels = []
        warnings.append(f"its hand labels are not used: {reason_for(error)}")

    def piece(span: Span) -> Piece:
        start, end, text = span = span._replace(end=min(span.end, seconds))
        if end - start > 60 * MAX_MINUTES:
            return Piece(span, problem=reason_for(_too_long(audio, end - start)))
        within = [
            Label(name, max(first, start) - start, min(last, end) - start)
            for name, first, last in labels
            if last > start and first < end
        ]
        heard = digest(ascii((content, utterance.channel, start, end)).encode())
        sources = (
            heard,
            text,
            accent,
            within,
            workspace.language.stamp,
            workspace.hearing.identity(),
            workspace.hearing.pretrained,
            align.RECIPE,
        )
        key, samples = digest(ascii(sources).encode()), None
        needs_sound = workspace.report is not None and not sound.is_saved(workspace.report, heard)
        needs_features = not workspace.features(key).exists()
        if needs_features or needs_sound:
            samples = load_audio(audio, align.RATE, utterance.channel, start, end)
            if workspace.report and needs_sound:
                sound.save(workspace.report, heard, samples)
        try:
            if len(text) > MAX_CHARACTERS_A_SECOND * (end - start + 5):
                size = f"{end - start:.1f} s for {len(text):,} characters"
                raise VoicekitError(f"the recording is too short for its text: {size}")
            lattice, remarks = workspace.lattice(utterance.speaker, text)
            warnings.extend(remarks)
            words = [node.word for node in lattice.nodes if node.word.kind != "pause"]
            if not words:
                raise VoicekitError("the transcript has no words that can be read")
            guesses.update((w.entry.word, w.entry) for w in words if w.entry and w.entry.is_guess)
            if samples is not None and needs_features:
                path, cache = workspace.features(key), workspace.cache / f"{heard}.embeddings"
                align.prepare(path, samples, lattice, within or None, workspace.hearing, cache)
        except Exception as error:
            return Piece(span, sound=heard, problem=reason_for(error))
        return Piece(span, key, heard)

    overrun = f"the interval runs past the end of the recording, at {seconds:.2f} s"
    pieces = tuple(
        piece(span)
        if span.start < seconds and span.end <= seconds + SLACK_SECONDS
        else Piece(span, problem=overrun)
        for span in utterance.spans or [Span(0.0, seconds, utterance.text)]
    )
    return Reading(seconds, pieces, "", tuple(guesses.values()), tuple(dict.fromkeys(warnings)))


def _too_long(audio: Path, seconds: float) -> InputError:
    return LimitError(
        audio,
        f"{seconds / 60:.0f} minutes with one transcript is past the limit of {MAX_MINUTES}; "
        "cut it at pauses, or mark its utterances in a TextGrid of the same name",
    )


def _hand_labels(read: HandLabels, seconds: float) -> list[Label]:
    labels = read()
    if labels and labels[-1].end > seconds + SLACK_SECONDS:
        raise VoicekitError(f"they end at {labels[-1].end:.2f} s, and the sound at {seconds:.2f} s")
    return labels
