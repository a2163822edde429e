"""Numbers and times as the label formats write them."""

import re

from voicekit.errors import InputError
from voicekit.files import StrPath

_NUMBER = re.compile(r"[-+]?(?:\d{1,20}(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d{1,2})?", re.ASCII)


def is_number(text: str) -> bool:
    """Stricter than `float`, which takes words such as "infinity" and "nan"."""
    return _NUMBER.fullmatch(text) is not None


def number(text: str, what: str, path: StrPath, line: int | None = None) -> float:
    if not is_number(text):
        remedy = "; write a decimal point" if is_number(text.replace(",", ".")) else ""
        raise InputError(path, f"{what} '{text[:40]}' is not a number{remedy}", line)
    return float(text)


def check_order(
    name: str, before: float, start: float, end: float, path: StrPath, line: int | None = None
) -> None:
    """Refuse a label that runs backwards, or that starts before the last one ended."""
    if end < start:
        cause = f"'{name}' ends at {end:g} s, before it starts at {start:g} s"
    elif start < before - 1e-6:
        cause = f"'{name}' starts at {start:g} s, before {before:g} s"
    else:
        return
    raise InputError(path, f"{cause}; put the times in order", line)
