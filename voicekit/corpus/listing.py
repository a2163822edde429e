"""The files of a corpus by name, from which each layout takes those that are its own."""

import os
import posixpath
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from pathlib import Path

from voicekit.corpus import transcript
from voicekit.corpus.utterance import Utterance
from voicekit.corpus.walk import AUDIO_SUFFIXES, PROMPT_LISTS, VIDEO_SUFFIXES, Exported, walk
from voicekit.errors import InputError

NO_RECORDING, NO_TRANSCRIPT = "has no recording", "has no transcript"
SOUND_FOLDER = re.compile(
    r"wavs?|wav[\d_].*|wave?_?files|audios?|flac|mp3|clips|recordings?|sounds?|speech", re.I
)
_USUAL_FOLDERS = ("", "wavs/", "wav/", "clips/", "audio/")
_RANKS = {s: n for kinds in (AUDIO_SUFFIXES, transcript.SUFFIXES) for n, s in enumerate(kinds)}
_PROMPT_NAMES = {posixpath.basename(name) for name in PROMPT_LISTS}


def top_folder(name: str) -> str:
    """The speaker, unless the corpus or the user says otherwise."""
    folder, slash, _ = name.partition("/")
    return folder if slash else ""


def without_sound_suffix(name: str) -> str:
    stem, dot, suffix = name.rpartition(".")
    return stem if f"{dot}{suffix}".lower() in AUDIO_SUFFIXES else name


def with_twins(utterances: list[Utterance], name: str, sounds: Sequence[Path]) -> list[Utterance]:
    """Also a row for each further recording of the same name, which may be another take."""
    twins = [twin for twin in sounds[1:] if twin.suffix.lower() not in VIDEO_SUFFIXES]
    cause = f"shares its name with {sounds[0].name}; rename or remove it" if twins else ""
    speaker = utterances[0].speaker
    return utterances + [
        Utterance(name + twin.suffix, speaker, twin, problem=f"{twin}: {cause}") for twin in twins
    ]


class Listing:
    """A file's name is its path from the root, with `/` and composed accents."""

    def __init__(self, root: Path, tiers: Sequence[str] = (), lists: bool = True) -> None:
        self.root, self.tiers = root, tiers
        self.recordings: dict[str, list[Path]] = {}
        """Those not yet taken, by name without the suffix, the preferred one first."""
        self.transcripts: dict[str, list[Path]] = {}
        self.others: dict[str, Path] = {}
        """The rest, by whole name."""
        self.prompt_lists: list[Path] = []
        self.unreadable: list[InputError] = []
        self.lists: list[Path] = []
        """The lists that have been read."""
        self.outside: set[Path] = set()
        """Recordings that a list has taken from outside the root."""
        self.unused: list[Path] = []
        self.remarks: list[str] = []
        for item in walk(root, lists):
            if isinstance(item, InputError):
                self.unreadable.append(item)
            elif isinstance(item, Exported):
                self.remarks.append(f"Left out {item.folder}: voicekit wrote its recordings.")
            else:
                self._add(item)
        self._names = sorted(self.recordings)
        self._known = set(self._names)
        self._endings: dict[str, dict[str, str | None]] = {}

    def _add(self, file: Path) -> None:
        name = self.name(file)
        stem, dot, suffix = name.rpartition(".")
        if (suffix := dot + suffix.lower()) in _RANKS:
            kind = self.transcripts if suffix in transcript.SUFFIXES else self.recordings
            (files := kind.setdefault(stem, [])).append(file)
            if files[1:]:
                files.sort(key=lambda file: _RANKS[file.suffix.lower()])
        elif file.name in _PROMPT_NAMES:
            self.prompt_lists.append(file)
        else:
            self.others[name] = file

    def name(self, path: Path) -> str:
        return unicodedata.normalize("NFC", "/".join(path.parts[len(self.root.parts) :]))

    def files(self) -> Iterator[tuple[str, Path]]:
        """All that are neither recordings nor taken, by whole name."""
        yield from self.others.items()
        for stem, files in self.transcripts.items():
            yield from ((f"{stem}.{file.name.rpartition('.')[2]}", file) for file in files)

    def has(self, name: str) -> bool:
        """Whether one of `files` is still not taken."""
        return name in self.others or name.rpartition(".")[0] in self.transcripts

    def take(self, file: Path) -> None:
        """Count one of `files` as read."""
        self.lists.append(file)
        if not self.others.pop(name := self.name(file), None):
            (files := self.transcripts[stem := name.rpartition(".")[0]]).remove(file)
            if not files:
                del self.transcripts[stem]

    def locate(self, written: str, home: str) -> str | Path | None:
        """The recording that a list in the folder `home` means: by name, or by path if outside."""
        written = written.replace("\\", "/")
        stem, start = without_sound_suffix(written), f"{home}/" if home else ""
        for folder in _USUAL_FOLDERS:
            if (name := f"{start}{folder}{stem}") in self._known:
                return name
        if stem != written or "/" in written:
            for base in dict.fromkeys((home, "")):
                path = Path(os.path.normpath(self.root.absolute() / base / written))
                if os.path.isfile(path):  # noqa: PTH113 (false, not an error, for any odd path)
                    return self._name_inside(path) or path
        # A path may start at a folder above or below the list, or where the corpus used to be.
        parts = posixpath.normpath(stem).split("/")
        folders = home.split("/") if home else []
        scope = start if self._under(start, 1) else ""
        for depth in range(len(folders), -1, -1) if parts[1:] else ():
            if (name := "/".join(folders[:depth] + parts)) in self._known:
                return name
        for base in dict.fromkeys((scope, "")):
            for cut in range(len(parts) - (base != scope)):
                if (name := base + "/".join(parts[cut:])) in self._known:
                    return name
        return self._ending_in("/".join(parts), scope)

    def _name_inside(self, path: Path) -> str | None:
        name = os.path.relpath(path, self.root).replace(os.sep, "/")
        name = without_sound_suffix(unicodedata.normalize("NFC", name))
        return name if name in self._known else None

    def _under(self, start: str, most: int | None = None) -> list[str]:
        first, last = (bisect_left(self._names, edge) for edge in (start, start + "\U0010ffff"))
        return self._names[first : min(last, first + most) if most else last]

    def _ending_in(self, ending: str, scope: str) -> str | None:
        """The one recording under `scope` whose name ends so."""
        if scope not in self._endings:
            endings = self._endings[scope] = {}
            for name in self._under(scope):
                rest = name[len(scope) :]
                while rest := rest.partition("/")[2]:
                    endings[rest] = None if rest in endings else name
        return self._endings[scope].get(ending)
