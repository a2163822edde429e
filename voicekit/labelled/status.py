"""How far an utterance's labels can be trusted."""

from typing import NamedTuple

OK, SUSPECT, FAILED = "ok", "suspect", "failed"


class Status(NamedTuple):
    """`ok`, `suspect` (labelled, but look at it) or `failed` (no labels), and why."""

    name: str
    reason: str = ""
