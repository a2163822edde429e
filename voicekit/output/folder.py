"""An output folder that one run holds at a time, and in which the user's files are safe."""

import json
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Self

from voicekit.errors import InputError, OutputError
from voicekit.files import StrPath
from voicekit.inputs import is_input
from voicekit.output.digests import digest, file_digest
from voicekit.output.names import OUTPUT_FOLDERS, STATE_FOLDER, is_safe
from voicekit.output.partials import PARTIAL, PARTIAL_SUFFIX
from voicekit.output.whole import check_output, make_folder, swapping, write_text, writing
from voicekit.phrases import first_few

LEDGER_HEADER = "voicekit ledger 1"
EDITED, FOREIGN, INPUT = "edited", "foreign", "input"
"""Why a file is kept as it is."""
_REMEDIES = {
    EDITED: "edited since voicekit wrote them; --force replaces them",
    FOREIGN: "not written by voicekit; move them away to get new ones",
    INPUT: "read by this run; choose another --output to get new ones",
}
_REFUSALS = {
    EDITED: "was not written by voicekit as it now stands; give up the edits with --force",
    FOREIGN: "was not written by voicekit; move it away",
    INPUT: "is also an input; copy it elsewhere",
}


class OutputFolder:
    """Use it in a `with` block, which locks it. Names are relative paths with `/`.

    A ledger holds the digest of each file written. It is added to before the file is replaced, so
    that after a kill both the old content and the new are known to be voicekit's.

    A command that does not work on `relabel`'s output gives its name as `owner`. It then has a
    ledger of its own, and can share a folder without replacing or pruning another's files.
    """

    def __init__(
        self, path: StrPath, force: bool = False, inputs: Iterable[Path] = (), owner: str = ""
    ) -> None:
        self.path, self._force = Path(path), force
        self.state = self.path / (f"{STATE_FOLDER}.{owner}" if owner else STATE_FOLDER)
        self.kept: dict[str, str] = {}
        """The files that were left as they are, and why."""
        self._inputs = set(inputs)
        self._ledger = self.state / "ledger"
        self._known: dict[str, str] = {}  # digests, joined by spaces
        self._stale: set[str] = set()

    def __enter__(self) -> Self:
        from filelock import FileLock, Timeout

        with ExitStack() as stack, writing(self.path):
            make_folder(self.state)
            try:
                # The wait is for the workers of a run that has just been killed.
                stack.enter_context(FileLock(self.state / "lock", timeout=1))
            except Timeout:
                remedy = "wait for it to end, or choose another --output"
                raise OutputError(f"{self.path}: another run is using it; {remedy}") from None
            self._inputs = {path.resolve() for path in self._inputs}
            self._read_ledger()
            self._stale = set(self._known)
            self._write_ledger()
            self._sweep()
            self._journal = stack.enter_context(self._ledger.open("ab", buffering=0))
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        with self._stack:
            self._journal.close()
            with suppress(OutputError):  # the longer ledger is just as true
                self._write_ledger()

    def read_only(self) -> Self:
        """In place of a `with` block, to ask what has been edited while another run may write."""
        self._read_ledger()
        return self

    def claim(
        self, names: Iterable[str], is_ours: Callable[[Path], bool] = lambda path: False
    ) -> Self:
        """Before the `with` block, for files that are of no use unless all are written.

        It refuses if any would be kept. `is_ours` recognises a file that a release wrote before
        it kept a ledger here.
        """
        with writing(self.path):
            self._read_ledger()
            for name in names:
                path = self.path / name
                check_output(path)
                current = self._current(name)
                if current and name not in self._known and path.is_file() and is_ours(path):
                    self._known[name] = current
                objection = self._objection(name, current)
                if objection and not (objection == EDITED and self._force):
                    remedy = _REFUSALS[objection]
                    raise OutputError(f"{path}: {remedy}, or choose another --output")
        return self

    def _read_ledger(self) -> None:
        if self._ledger.exists():
            with self._ledger.open(encoding="ascii", errors="replace") as lines:
                if (header := next(lines, "").strip()) not in (LEDGER_HEADER, ""):
                    cause = f"starts {header[:30]!r}, so it is damaged or from a newer voicekit"
                    raise InputError(self._ledger, f"{cause}; choose another --output")
                for line in lines:
                    with suppress(ValueError, TypeError, AttributeError):  # cut short by a kill
                        name, digests = json.loads(line)
                        if is_safe(name):
                            self._known[name] = digests.strip()

    def _write_ledger(self) -> None:
        entries = (json.dumps(entry) + "\n" for entry in self._known.items())
        write_text(self._ledger, f"{LEDGER_HEADER}\n{''.join(entries)}")

    def _sweep(self) -> None:
        """Remove what a killed run had not finished writing."""
        pattern = f".*{PARTIAL_SUFFIX}"
        below = ((self.path / name).rglob(pattern) for name in (self.state.name, *OUTPUT_FOLDERS))
        for found in (self.path.glob(pattern), *below):
            for path in found:
                if PARTIAL.fullmatch(path.name):
                    path.unlink(missing_ok=True)

    def _current(self, name: str) -> str | None:
        path = self.path / name
        return (file_digest(path) if path.is_file() else FOREIGN) if os.path.lexists(path) else None

    def is_untouched(self, name: str) -> bool:
        """Whether the file is there, just as voicekit wrote it."""
        return self._current(name) in self._known.get(name, "").split()

    def _objection(self, name: str, current: str | None) -> str | None:
        if current is None:
            return None
        if self._inputs and (self.path / name).resolve() in self._inputs:
            return INPUT
        if name not in self._known or current == FOREIGN:
            return FOREIGN
        return None if current in self._known[name].split() else EDITED

    def is_edited(self, name: str) -> bool:
        """Whether voicekit wrote the file, and somebody has changed it since."""
        return self._objection(name, self._current(name)) == EDITED

    def is_free(self, name: str) -> bool:
        """Whether nothing of the user's would be lost by writing to the name."""
        return not self._objection(name, self._current(name))

    def protect(self, paths: Iterable[Path]) -> None:
        """Count these among the inputs, which are never replaced."""
        self._inputs.update(path.resolve() for path in paths)

    def leave(self, name: str) -> None:
        """Keep a file of an earlier run from being pruned."""
        self._stale.discard(name)

    def _replace(self, name: str, new: str, put: Callable[[Path], object]) -> bool:
        if not is_safe(name):
            raise OutputError(f"'{name}' cannot name a file inside {self.path}; rename it")
        self.leave(name)
        current = self._current(name)
        objection = self._objection(name, current)
        if objection == EDITED and self._force and is_input(self.path / name):
            objection = INPUT
        if objection and not (objection == EDITED and self._force):
            if current != new:
                self.kept[name] = objection
            # A correction that a run reproduces is still the user's. Any other twin is adopted.
            if current != new or objection != FOREIGN:
                return current == new
        if current != new:
            self._known[name] = f"{new} {current}" if current and not objection else new
            with writing(self.path / name):
                line = json.dumps([name, self._known[name]]).encode() + b"\n"
                while line:
                    line = line[self._journal.write(line) :]
                with swapping(self.path / name) as partial:
                    put(partial)
        self._known[name] = new
        return True

    def write(self, name: str, content: str | bytes) -> bool:
        """Write a file whole, unless the user's stands there. Says whether it now has `content`."""
        data = content.encode("utf-8", "surrogateescape") if isinstance(content, str) else content
        return self._replace(name, digest(data), lambda path: path.write_bytes(data))

    @contextmanager
    def stream(self, name: str) -> Iterator[Callable[[str], None]]:
        """Write a file at the top of the folder piece by piece. It appears when the block ends."""
        staged = self.state / f".{digest(name.encode())[:16]}{PARTIAL_SUFFIX}"
        with writing(self.path / name):
            file = staged.open("w", encoding="utf-8", errors="backslashreplace", newline="")

        def add(text: str) -> None:
            with writing(self.path / name):
                file.write(text)

        try:
            yield add
            with writing(self.path / name):
                file.close()
            self._replace(name, file_digest(staged), lambda path: shutil.move(staged, path))
        finally:
            with suppress(OSError):
                file.close()
            staged.unlink(missing_ok=True)

    def remove(self, name: str) -> None:
        """Remove a file if it is voicekit's own and unchanged."""
        if name in self._known and self.is_free(name):
            (self.path / name).unlink(missing_ok=True)
            del self._known[name]

    def prune(self) -> None:
        """Remove voicekit's own files of earlier runs that this one has not written again."""
        for name in sorted(self._stale):
            self.remove(name)
        self._stale.clear()

    def warnings(self) -> Iterator[str]:
        """A line for each reason that files were kept, which names the first few."""
        for reason, remedy in _REMEDIES.items():
            if names := [name for name, why in self.kept.items() if why == reason]:
                yield f"in {self.path}, kept {first_few(names)}: {remedy}"
