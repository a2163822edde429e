"""Counts and lists as they are worded in messages."""

from collections.abc import Collection
from itertools import islice


def counted(count: int, thing: str) -> str:
    """Such as `1 word` and `2,000 words`."""
    return f"{count:,} {thing}{'s' * (count != 1)}"


def first_few(names: Collection[str], most: int = 5) -> str:
    """Such as `a, b and 3 more`."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(islice(names, most)) + more
