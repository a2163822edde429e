"""Accepting and rejecting utterances."""

from collections.abc import Iterable

from voicekit.errors import SettingError, unknown
from voicekit.files import StrPath
from voicekit.labelled import decisions
from voicekit.labelled.corpus import LabelledCorpus
from voicekit.labelled.status import FAILED, OK
from voicekit.output import OutputFolder, write_text


def decide(
    folder: StrPath,
    *,
    accept: Iterable[str] = (),
    reject: Iterable[str] = (),
    reset: Iterable[str] = (),
    reason: str = "",
) -> None:
    """Record decisions in `folder/review.toml`. `reset` takes back those made on its ids."""
    corpus = LabelledCorpus.open(folder)
    with OutputFolder(folder):
        text = decided(corpus, list(accept), list(reject), list(reset), reason)
        write_text(corpus.folder / decisions.NAME, text)


def decided(
    corpus: LabelledCorpus, accept: list[str], reject: list[str], reset: list[str], reason: str
) -> str:
    """The text that `review.toml` has after these decisions."""
    known = {name: status.name for name, status in corpus.statuses.items()}
    known |= dict.fromkeys(corpus.utterances, OK)  # a rejected one has labels too
    for intervals in corpus.intervals.values():
        known |= {key: status.name for key, status in intervals.items()}
    changes: dict[tuple[str, str], str | None] = {}
    for names, table in ((accept, "accepted"), (reject, "rejected"), (reset, None)):
        for name in dict.fromkeys(names):
            if name not in known:
                raise SettingError(f"{corpus.folder}: {unknown('utterance', name, known)}")
            if ("accepted", name) in changes:
                raise SettingError(f"'{name}' is given two decisions; choose one")
            if table == "accepted" and known[name] == FAILED:
                raise SettingError(f"'{name}' has no labels to accept; correct its text first")
            for each in ("accepted", "rejected"):
                changes[each, name] = reason if each == table else None
    return decisions.with_changes(corpus.folder, changes)
