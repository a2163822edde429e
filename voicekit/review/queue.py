"""The order in which stretches are most worth a person's time, and the causes that they share."""

import re
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath
from voicekit.formats import textgrid
from voicekit.labelled import FAILED, OK, SUSPECT, Status
from voicekit.labels.label import between
from voicekit.pages.report import DOUBTFUL
from voicekit.review.addenda import proposals
from voicekit.review.results import Results, Stretch, value, written_words

_LEAST_SHARE = 0.1
"""Of the stretches that have a word, so many must be suspect for the word to count as the cause."""


class Queued(NamedTuple):
    """One row of the queue."""

    id: str
    """An utterance's id, or an interval's `ID@START`."""
    status: str
    cause: str
    """What it shares with other rows, so that one correction may mend them all."""
    doubtful: int
    """How many of its variants were chosen with a confidence under 0.9."""
    reason: str


def review_queue(folder: StrPath) -> list[Queued]:
    """Everything in a folder that `relabel` wrote, in the order in which `review` lists it."""
    return queue(Results(Path(folder)))


def queue(results: Results) -> list[Queued]:
    stretches = results.stretches
    statuses = {key: results.status(stretch) for key, stretch in stretches.items()}
    causes = _causes(results, statuses)
    sizes = Counter(causes.values())
    ranked = []
    for key, stretch in stretches.items():
        status, cause = statuses[key], causes.get(key, "")
        doubts = [] if status != stretch.judged else confidences(results, stretch)
        rank = (
            _urgency(stretch, status, bool(cause)),
            -sizes[cause] if cause else 0,
            cause,
            0 if status.name == SUSPECT else -sum(1 - each for each in doubts),
            -(stretch.misfit or 0),
        )
        ranked.append((rank, Queued(key, status.name, cause, len(doubts), status.reason)))
    return [queued for _, queued in sorted(ranked)]


def confidences(results: Results, stretch: Stretch) -> list[float]:
    """Those of its doubtful choices. Earlier versions wrote none."""
    sites = (site for site in results.sites(stretch) if site["rule"] != "pause")
    found = (value(site.get("confidence", ""), 1) for site in sites)
    return [confidence for confidence in found if confidence < DOUBTFUL]


def _urgency(stretch: Stretch, status: Status, has_cause: bool) -> int:
    if status != stretch.judged:  # a person has dealt with it
        return 5
    if status.name == FAILED:
        return 2 if stretch.has_sound else 4  # with no sound, nothing can be done here
    if has_cause:
        return 0
    return 1 if status.name == SUSPECT else 3


def _causes(results: Results, statuses: dict[str, Status]) -> dict[str, str]:
    stretches = results.stretches
    suspects = [stretches[key] for key, status in statuses.items() if status.name == SUSPECT]
    blamed = {s.key: set(map(_stem, [*_doubted(results, s), *s.guessed])) for s in suspects}
    counts = Counter(word for words in blamed.values() for word in words)
    stems = {key: set(map(_stem, written_words(s.text))) for key, s in stretches.items()}
    everywhere = Counter(word for words in stems.values() for word in words)
    shared = {w: n for w, n in counts.items() if n > 1 and n >= _LEAST_SHARE * everywhere[w]}
    causes = {}
    for key, words in blamed.items():
        if word := max(sorted(words & shared.keys()), key=shared.__getitem__, default=""):
            causes[key] = f'the word "{word}"'
    failures = {
        key: _kind_of_failure(status.reason)
        for key, status in statuses.items()
        if status.name == FAILED and not status.is_rejected
    }
    causes |= failures
    sizes = Counter(causes.values())
    causes = {key: cause for key, cause in causes.items() if sizes[cause] > 1}
    for proposal in proposals(results.folder, results.language.addenda):
        for key, stretch in stretches.items():
            is_open = statuses[key] == stretch.judged and stretch.judged.name in (OK, SUSPECT)
            if is_open and proposal.entry.word in written_words(stretch.text):
                causes.setdefault(key, f'the word "{_stem(proposal.entry.word)}"')
    return causes


def _stem(word: str) -> str:
    return word.lower().removesuffix("'s")


def _doubted(results: Results, stretch: Stretch) -> list[str]:
    """The words that its reason names, or else those in the time that it names."""
    if named := re.findall(r'"([^"]+)"', stretch.judged.reason):
        return [word for each in named for word in written_words(each)]
    if times := re.search(r"from ([\d.]+) to ([\d.]+) s", stretch.judged.reason):
        one = stretch.utterance
        with suppress(InputError):
            words = textgrid.read_tier(results.folder / one.textgrid, one.tier_of("words"))
            return [w.name for w in between(words, value(times[1]), value(times[2])) if w.name]
    return []


def _kind_of_failure(reason: str) -> str:
    """Without the file's name before it, or the figures and remedy after it."""
    cause = re.sub(r"^(.*?\.\w+(:\d+)?:|'.*?') ", "", reason)
    return re.split(r"[:;]", cause)[0]
