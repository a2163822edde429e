"""Short names for contents, by which a change is noticed."""

import hashlib
from pathlib import Path

from voicekit.errors import InputError

_DIGITS = 24


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:_DIGITS]


def file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:_DIGITS]
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
