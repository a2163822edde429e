"""Changing the files of an output folder in steps that can be undone."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from voicekit.errors import VoicekitError
from voicekit.output import OutputFolder, digest, write_bytes

MOST_STEPS = 500


class _Replaced(NamedTuple):
    compressed: bytes | None
    """What the file held, if it existed."""
    was_generated: bool
    replaced_by: str


@dataclass
class Step:
    title: str
    key: str
    """The stretch that was on the screen."""
    files: dict[str, _Replaced] = field(default_factory=dict)


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.exists() else None


def _digest(content: bytes | None) -> str:
    return "" if content is None else digest(content)


class Writer:
    """Writes the files of one step, and remembers what they held."""

    def __init__(self, folder: OutputFolder, step: Step) -> None:
        self._folder, self._step = folder, step

    def keep(self, name: str, text: str) -> None:
        """Write a file as the person's own, so that `relabel` keeps it."""
        self._put(name, text.encode(), generated=False)

    def generate(self, name: str, text: str) -> None:
        """Write a file as voicekit's own, so that `relabel` may replace it."""
        self._put(name, text.encode("utf-8", "backslashreplace"), generated=True)

    def update(self, name: str, text: str) -> None:
        """Write a file that stays the person's if they have edited it."""
        self._put(name, text.encode("utf-8", "backslashreplace"), self._folder.is_free(name))

    def restore(self, step: Step) -> None:
        for name, (compressed, was_generated, _) in reversed(step.files.items()):
            self._put(name, compressed and zlib.decompress(compressed), was_generated)

    def _put(self, name: str, content: bytes | None, generated: bool) -> None:
        path = self._folder.path / name
        if (old := _content(path)) == content:
            return
        first = self._step.files.get(name) or _Replaced(
            None if old is None else zlib.compress(old, 1), self._folder.is_untouched(name), ""
        )
        if content is None:
            path.unlink()
        elif not (generated and self._folder.write(name, content)):
            write_bytes(path, content)
        self._step.files[name] = first._replace(replaced_by=_digest(content))


class History:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.done: list[Step] = []
        self.undone: list[Step] = []

    @contextmanager
    def step(self, title: str, key: str) -> Iterator[Writer]:
        """All of a step is written, or none of it."""
        with self._writing(step := Step(title, key)) as writer:
            yield writer
        if step.files:
            self.done = [*self.done[1 - MOST_STEPS :], step]
            self.undone.clear()

    def join_last(self) -> None:
        """Make the last two steps one, to be undone together."""
        last = self.done.pop()
        files = self.done[-1].files
        for name, replaced in last.files.items():
            files[name] = files.get(name, replaced)._replace(replaced_by=replaced.replaced_by)

    def undo(self) -> Step:
        return self._reverse(self.done, self.undone, "undo")

    def redo(self) -> Step:
        return self._reverse(self.undone, self.done, "redo")

    def _reverse(self, source: list[Step], target: list[Step], verb: str) -> Step:
        if not source:
            raise VoicekitError(f"there is nothing to {verb}")
        if name := self._changed_file(step := source[-1]):
            source.pop()  # so that the steps before it can still be reached
            cause = f"another program has changed it since, and to {verb} would lose that"
            raise VoicekitError(f"{self._folder / name}: {cause}")
        with self._writing(reverse := Step(step.title, step.key)) as writer:
            writer.restore(step)
        target.append(reverse)
        return source.pop()

    def _changed_file(self, step: Step) -> str | None:
        now = ((name, _digest(_content(self._folder / name))) for name in step.files)
        return next((name for name, found in now if found != step.files[name].replaced_by), None)

    @contextmanager
    def _writing(self, step: Step) -> Iterator[Writer]:
        # The folder is held only for the step, so that other commands can run between edits.
        with OutputFolder(self._folder, force=True) as folder:
            try:
                yield Writer(folder, step)
            except BaseException:
                Writer(folder, Step("", "")).restore(step)
                raise
