"""The one family of errors. A message gives the cause and, where there is one, the remedy."""

from collections.abc import Iterable
from os import PathLike


class VoicekitError(Exception):
    """A fault that the user can mend. The command line prints it without a traceback."""


class InputError(VoicekitError):
    """A file, or a line of it, that cannot be read."""

    def __init__(self, path: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(path, cause, line)
        self.path, self.cause, self.line = path, cause, line

    def __str__(self) -> str:
        return f"{self.path}{f':{self.line}' if self.line else ''}: {self.cause}"


class LimitError(InputError):
    """Input past one of the stated limits."""


class InputErrors(VoicekitError):
    """Every fault of a file, so that the user mends them in one go."""

    def __init__(self, faults: Iterable[InputError]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class OutputError(VoicekitError):
    """A file that cannot be written."""


class NotationError(VoicekitError):
    """A transcription or rule that breaks its notation."""


class SettingError(VoicekitError):
    """An accent, rule, option or setting that does not exist, or has an impossible value."""


class VoicekitWarning(UserWarning):
    """Something that the user should know, though the work goes on."""


def unknown(kind: str, name: str, valid: Iterable[str]) -> str:
    """Say that `name` is no known `kind`, and which valid names are nearest."""
    from difflib import get_close_matches

    names = list(valid)
    if near := get_close_matches(name, names, cutoff=0.55):
        return f"unknown {kind} '{name}'; did you mean {' or '.join(near)}?"
    listed = f"; choose from {', '.join(names)}" if 0 < len(names) <= 50 else ""
    return f"unknown {kind} '{name}'{listed}"
