"""Every take of every prompt: the one in use in `wav/`, and the others in `takes/ID/`."""

import json
from itertools import count
from pathlib import Path

import soundfile

from voicekit.corpus.audio import Samples
from voicekit.corpus.walk import AUDIO_SUFFIXES
from voicekit.errors import InputError, OutputError, VoicekitError
from voicekit.files import read_text
from voicekit.output import file_digest, replacing, write_text

FAULTS = "takes/faults.json"
VERSION = 1


class Takes:
    """A prompt's takes count from 1. The one in use has the first number that the others lack."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._faults = _read_faults(folder / FAULTS)
        """By id and then by the take's digest, so that a file put there by hand has none."""

    def in_use(self, name: str) -> Path | None:
        paths = (self._folder / "wav" / f"{name}{suffix}" for suffix in AUDIO_SUFFIXES)
        return next(filter(Path.is_file, paths), None)

    def all(self, name: str) -> dict[int, Path]:
        files = (self._folder / "takes" / name).glob("*.*")
        takes = {int(file.stem): file for file in files if file.stem.isdecimal()}
        if current := self.in_use(name):
            takes[next(number for number in count(1) if number not in takes)] = current
        return dict(sorted(takes.items()))

    def path(self, name: str, number: int) -> Path:
        if number not in (takes := self.all(name)):
            raise VoicekitError(f"{name} has no take {number}")
        return takes[number]

    def add(self, name: str, samples: Samples, rate: int) -> int:
        """Save a take beside the others, and give its number. It is not yet in use."""
        number = max(self.all(name), default=0) + 1
        path = self._folder / "takes" / name / f"{number}.wav"
        with replacing(path) as partial:
            try:
                soundfile.write(partial, samples.clip(-1, 1), rate, "PCM_24", format="WAV")
            except soundfile.SoundFileError as error:
                raise OutputError(
                    f"{path}: cannot be written; is the disk full? ({error})"
                ) from None
        return number

    def use(self, name: str, number: int) -> None:
        """Files are only ever moved to free names, so a kill between the two moves loses none."""
        chosen, current = self.path(name, number), self.in_use(name)
        if chosen == current:
            return
        if current:
            (own,) = (n for n, path in self.all(name).items() if path == current)
            current.rename(chosen.with_name(f"{own}{current.suffix}"))
        target = self._folder / "wav" / f"{name}{chosen.suffix}"
        target.parent.mkdir(parents=True, exist_ok=True)
        chosen.rename(target)
        if not any(chosen.parent.iterdir()):
            chosen.parent.rmdir()

    def faults(self, name: str, path: Path) -> list[str]:
        own = self._faults.get(name)
        return own.get(file_digest(path), []) if own else []

    def set_faults(self, name: str, path: Path, faults: list[str]) -> None:
        if faults != self.faults(name, path):
            self._faults.setdefault(name, {})[file_digest(path)] = faults
            stored = {"version": VERSION, "faults": self._faults}
            write_text(self._folder / FAULTS, json.dumps(stored, indent=1) + "\n")


def _read_faults(path: Path) -> dict[str, dict[str, list[str]]]:
    if not path.exists():
        return {}
    remedy = "delete it, and every take counts as good"
    try:
        stored = json.loads(read_text(path))
        if stored["version"] != VERSION:
            raise InputError(path, f"is of version {stored['version']!r}, not {VERSION}; {remedy}")
        return {
            name: {take: list(map(str, faults)) for take, faults in own.items()}
            for name, own in stored["faults"].items()
        }
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise InputError(path, f"is damaged; {remedy}") from None
