"""Pairing recordings with transcripts, so that every file found is accounted for."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus import transcript
from voicekit.corpus.utterance import Utterance
from voicekit.corpus.walk import PROMPT_LISTS, walk
from voicekit.errors import InputError, VoicekitError
from voicekit.files import StrPath
from voicekit.formats import prompts
from voicekit.output.names import is_safe

# In order of preference. The last few cannot be read, but are recordings, and so are reported.
AUDIO_SUFFIXES = (
    *(".wav", ".flac", ".sph", ".nist", ".aiff", ".aif", ".aifc", ".au", ".caf", ".w64", ".rf64"),
    *(".ogg", ".oga", ".opus", ".mp3", ".m4a", ".aac", ".wma", ".amr", ".webm", ".mp4"),
)
_LIST_NAMES = {Path(name).name for name in PROMPT_LISTS}
_PAPERWORK = re.compile(r"(?:.*/)?(?:read_?me|licen[cs]e|copying|notice|changelog)[^/]*", re.I)
_NO_RECORDING, _NO_TRANSCRIPT = "has no recording", "has no transcript"
_MOST_COMPARISONS = 40_000


class Corpus(NamedTuple):
    utterances: list[Utterance]
    """By id. One that is unusable says why."""
    layouts: list[str]
    """The names of those that were found."""
    lists: list[Path]
    """The files that were read, apart from each utterance's own."""
    remarks: list[str]
    """What was left out, for the user to know."""


def find_utterances(folder: StrPath, tier: str | Sequence[str] | None = None) -> list[Utterance]:
    """The utterances of `find_corpus`."""
    return find_corpus(folder, [tier] if isinstance(tier, str) else tier or ()).utterances


def find_corpus(folder: StrPath, tier: Sequence[str] = ()) -> Corpus:
    """Every recording and transcript under `folder`.

    `tier` names or numbers the tiers of timed transcripts that hold the words.
    """
    root = Path(folder)
    if not root.is_dir():
        cause = "is not a folder" if root.exists() else "no such folder"
        raise InputError(root, f"{cause}; give the folder of recordings and transcripts")
    files, found = _listing(root, root, lists=True)
    lists = [file for file in files if file.name in _LIST_NAMES]
    found += _beside(root, files, tier)
    layouts = ["recordings with transcripts"] * bool(found) + ["Festival"] * bool(lists)
    listed = {path: list(_listed(root, path)) for path in lists}
    names = Counter(n for group in (found, *listed.values()) for n in {u.id for u in group})
    clash = any(count > 1 for count in names.values())
    for path, group in listed.items():
        prefix = _name(_home(root, path), root) if clash else ""
        found += [u._replace(id=f"{prefix}/{u.id}") if prefix else u for u in group]
    if not found:
        raise InputError(
            root,
            "holds no recordings or transcripts; a corpus is wav/ with utts.data, "
            "or recordings beside .txt files of the same names",
        )
    utterances = sorted(_distinct(_with_near_matches(found, root)), key=lambda u: u.id)
    return Corpus(utterances, layouts, lists, [])


def _name(path: Path, base: Path) -> str:
    return unicodedata.normalize("NFC", "/".join(path.parts[len(base.parts) :]))


def _speaker(path: Path, root: Path) -> str:
    speaker, slash, _ = _name(path, root).partition("/")
    return speaker if slash else ""


def _home(root: Path, prompt_list: Path) -> Path:
    folder = prompt_list.parent
    return folder.parent if folder.name == "etc" and folder != root else folder


def _listing(root: Path, folder: Path, lists: bool) -> tuple[list[Path], list[Utterance]]:
    """The files, and an utterance to report each folder that cannot be read."""
    files, unreadable = [], []
    for item in walk(folder, lists):
        if isinstance(item, Path):
            files.append(item)
        elif Path(item.path) == root:
            raise item
        else:
            unreadable.append(Utterance(_name(Path(item.path), root), problem=str(item)))
    return files, unreadable


def _by_name(files: Iterable[Path], base: Path, suffixes: tuple[str, ...]) -> dict[str, list[Path]]:
    """The files that have one of `suffixes`, by their name without it, the preferred one first."""
    wanted = [file for file in files if file.suffix.lower() in suffixes]
    named = defaultdict(list)
    for file in sorted(wanted, key=lambda file: suffixes.index(file.suffix.lower())):
        named[_name(file, base).rpartition(".")[0]].append(file)
    return dict(named)


def _twins(utterance: Utterance, recordings: list[Path]) -> Iterator[Utterance]:
    for twin in recordings[1:]:
        problem = f"{twin}: shares its name with {recordings[0].name}; rename or remove it"
        yield Utterance(utterance.id + twin.suffix, utterance.speaker, twin, problem=problem)


def _beside(root: Path, files: list[Path], tier: Sequence[str]) -> Iterator[Utterance]:
    """Recordings that lie beside their transcripts."""
    sounds = _by_name(files, root, AUDIO_SUFFIXES)
    texts = _by_name(files, root, transcript.SUFFIXES)
    for name in {**sounds, **texts}:
        recordings, transcripts = sounds.get(name, []), texts.get(name, [])
        if not recordings and _PAPERWORK.fullmatch(name):
            continue
        audio, source = next(iter(recordings), None), next(iter(transcripts), None)
        utterance = Utterance(name, _speaker((recordings or transcripts)[0], root), audio, source)
        if unused := ", ".join(other.name for other in transcripts[1:]):
            utterance = utterance._replace(note=f"not used: {unused}")
        if source is None or audio is None:
            yield utterance._replace(problem=_NO_RECORDING if source else _NO_TRANSCRIPT)
        else:
            try:
                yield from transcript.transcribed(utterance, source, tier)
            except VoicekitError as error:
                yield utterance._replace(problem=str(error))
        yield from _twins(utterance, recordings)


def _listed(root: Path, prompt_list: Path) -> Iterator[Utterance]:
    """The prompts of one list, and the recordings in `wav/` or, failing that, beside it."""
    home = _home(root, prompt_list)
    base = home / "wav" if (home / "wav").is_dir() else home
    files, unreadable = _listing(root, base, lists=False)
    yield from unreadable
    sounds = _by_name(files, base, AUDIO_SUFFIXES)
    owner = _name(home, root).partition("/")[0]
    try:
        lines = prompts.read(prompt_list)
    except InputError as error:
        if home == root:
            raise
        lines = [prompts.Prompt(_name(prompt_list, root), "", fault=error)]
    for prompt in sorted(lines, key=lambda prompt: prompt.fault is not None):
        name = prompt.id or f"{prompt_list.name} line {prompt.line}"
        recordings = sounds.pop(name, [])
        audio = next(iter(recordings), None)
        speaker = owner or (_speaker(audio, base) if audio else "")
        utterance = Utterance(name, speaker, audio, prompt_list)
        try:
            if prompt.fault:
                raise prompt.fault
            text = transcript.check_text(prompt.text, prompt_list, prompt.line)
            yield utterance._replace(text=text, problem="" if audio else _NO_RECORDING)
        except InputError as error:
            yield utterance._replace(problem=str(error))
        yield from _twins(utterance, recordings)
    for name, recordings in sounds.items():
        speaker = owner or _speaker(recordings[0], base)
        utterance = Utterance(name, speaker, recordings[0], problem=_NO_TRANSCRIPT)
        yield utterance
        yield from _twins(utterance, recordings)


def _folded(name: str) -> str:
    """A name without what people overlook: its folder, case, spaces and a second suffix."""
    last = Path(name.casefold())
    known = last.suffix in AUDIO_SUFFIXES + transcript.SUFFIXES
    return re.sub(r"[\W_]+", "", last.stem if known else last.name)


def _with_near_matches(utterances: list[Utterance], root: Path) -> Iterator[Utterance]:
    """Name the file that lacks a partner, and the partnerless file that was probably meant."""
    lonely: dict[str, dict[str, list[Utterance]]] = {_NO_RECORDING: {}, _NO_TRANSCRIPT: {}}
    for utterance in utterances:
        if utterance.problem in lonely:
            lonely[utterance.problem].setdefault(_folded(utterance.id), []).append(utterance)
    few = len(lonely[_NO_RECORDING]) * len(lonely[_NO_TRANSCRIPT]) <= _MOST_COMPARISONS

    def shown(utterance: Utterance) -> str:
        file = utterance.audio or utterance.transcript or root
        return f"'{utterance.id}' in {file}" if file.name in _LIST_NAMES else f"'{file}'"

    for utterance in utterances:
        if utterance.problem not in lonely:
            yield utterance
            continue
        others = lonely[_NO_TRANSCRIPT if utterance.problem == _NO_RECORDING else _NO_RECORDING]
        key = _folded(utterance.id)
        if key not in others and few:
            key = next(iter(get_close_matches(key, others, 1, cutoff=0.85)), key)
        problem = f"{shown(utterance)} {utterance.problem}"
        if near := others.get(key):
            best = next((u for u in near if u.speaker == utterance.speaker), near[0])
            problem += f"; did you mean {shown(best)}? Folders and names must match exactly"
        yield utterance._replace(problem=problem)


def _distinct(utterances: Iterable[Utterance]) -> Iterator[Utterance]:
    """Keep ids apart, and refuse those that cannot name a file."""
    taken: set[str] = set()
    for utterance in sorted(utterances, key=lambda utterance: bool(utterance.problem)):
        name, count = utterance.id, 1
        if not is_safe(name):
            cause = "is too long, starts with a dot or leads out of the folder; rename it"
            utterance = utterance._replace(problem=f"the id '{name}' {cause}")
        while name in taken:
            count += 1
            name = f"{utterance.id} ({count})"
        taken.add(name)
        yield utterance._replace(id=name)
