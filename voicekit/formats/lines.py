"""Reading a file of one record a line, so that every bad line is named."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from voicekit.errors import InputError, InputErrors

MAX_FAULTS = 50
"""Past this many, the file is of some other kind and more lines would say nothing new."""

T = TypeVar("T")


def parse_each(lines: Iterable[tuple[int, str]], parse: Callable[[int, str], T]) -> list[T]:
    records, faults = [], []
    for number, line in lines:
        try:
            records.append(parse(number, line))
        except InputError as fault:
            faults.append(fault)
            if len(faults) == MAX_FAULTS:
                break
    if faults:
        raise faults[0] if len(faults) == 1 else InputErrors(faults)
    return records
