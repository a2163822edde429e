"""How far an utterance's labels can be trusted."""

from typing import NamedTuple

OK, SUSPECT, FAILED = "ok", "suspect", "failed"
_REJECTED = "rejected in review"


class Status(NamedTuple):
    """`ok`, `suspect` (labelled, but look at it) or `failed` (no labels to use), and why."""

    name: str
    reason: str = ""

    @property
    def is_rejected(self) -> bool:
        """Whether a person chose to leave it out, which is no fault of the command that does so."""
        return self.name == FAILED and self.reason.startswith(_REJECTED)


ACCEPTED, EDITED = Status(OK, "accepted in review"), Status(OK, "its labels were edited")


def rejected(why: str) -> Status:
    return Status(FAILED, f"{_REJECTED}: {why}" if why else _REJECTED)
