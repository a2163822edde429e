"""From the tiers of a timed transcript to an utterance for each speaker."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus.speakers import speaker_name
from voicekit.corpus.utterance import Span, Utterance
from voicekit.errors import InputError

PAUSES = frozenset({"", "sil", "sp", "#", "<p:>", "<p>", "<sil>", "!sil", "pau", "<eps>"})
MAX_OVERLAP = 0.25
"""Seconds by which a speaker's intervals may overlap and still be aligned apart."""

_WHOLE_TEXT = {"utterances", "utterance", "sentences", "sentence", "transcript", "text"}
_ANNOTATION = re.compile(
    r"(?:.*[\W_])?(?:word|phone|phoneme|phn|segment|syllable|syll|vowel|tone|note|comment|noise"
    r"|event|translation|gloss|topic|style|gesture|ipa|pos|ref|mau|kan)s?(?:@.*)?",
    re.I,
)


class Tier(NamedTuple):
    name: str
    spans: Sequence[Span]
    speaker: str = ""
    """If the format names one apart from the tier."""
    is_speech: bool = True
    """False if the format says that it is a comment on another tier."""


def grouped(said: Iterable[tuple[str, Span]]) -> list[Tier]:
    """A tier for each speaker, in the order in which they first come."""
    spans: dict[str, list[Span]] = {}
    for speaker, span in said:
        spans.setdefault(speaker, []).append(span)
    unnamed = "unnamed" if len(spans) > 1 else ""
    return [Tier(name or unnamed, own, name or unnamed) for name, own in spans.items()]


def by_speaker(
    recording: Utterance, tiers: Sequence[Tier], wanted: Sequence[str] | None
) -> list[Utterance]:
    """`recording` with the text of its one tier, or else an utterance for each speaker.

    With no tiers `wanted`, their names decide. With None, all are speakers.
    """
    path = recording.transcript or Path()
    tiers = [tier._replace(spans=_in_order(tier.spans)) for tier in tiers]
    if wanted is None:
        chosen, wanted = {tier.name: tier for tier in tiers}, ()
    else:
        chosen = dict(_asked_for(tiers, wanted, path) if wanted else _spoken(tiers, path))
    if not any(tier.spans for tier in chosen.values()):
        raise InputError(path, "the transcript is empty: no interval of its tier has text")
    if left := [f"'{t.name}'" for t in tiers if t.spans and t not in chosen.values()]:
        recording = recording.with_note(f"tiers not used: {', '.join(left)}")
    speakers = [tier.speaker for tier in chosen.values()]
    utterances: list[Utterance] = []
    for key, tier in chosen.items():
        text = "\n".join(span.text for span in tier.spans)
        said = recording._replace(text=text, spans=tuple(tier.spans), tier=key)
        if len(chosen) > 1 or len(wanted) > 1:
            name = tier.speaker if tier.speaker and speakers.count(tier.speaker) == 1 else tier.name
            name = speaker_name(name) or f"tier {key}"
            if any(other.speaker == name for other in utterances):
                name = f"{name} {len(utterances) + 1}"
            said = said._replace(id=f"{said.id}/{name}", speaker=name, interview=said.id)
            said = said._replace(place=len(utterances))
        elif tier.speaker:
            said = said._replace(speaker=speaker_name(tier.speaker))
        if not text:
            said = said._replace(problem=f"{path}: no interval of tier '{tier.name}' has text")
        utterances.append(said)
    return utterances


def _choice(tiers: Sequence[Tier], path: Path, cause: str) -> InputError:
    listed = ", ".join(f"{number} '{tier.name}'" for number, tier in enumerate(tiers, 1))
    return InputError(path, f"{cause}; choose by name or number with --tier: {listed}")


def _asked_for(
    tiers: Sequence[Tier], wanted: Sequence[str], path: Path
) -> Iterator[tuple[str, Tier]]:
    """A file need not have them all, since each interview has its own speakers."""
    if len(tiers) == 1 and not tiers[0].name:  # subtitles have no tiers to choose from
        yield "", tiers[0]
        return
    taken: set[int] = set()
    for key in wanted:
        places = [n for n, tier in enumerate(tiers) if tier.name == key]
        places = places or [n for n, t in enumerate(tiers) if key in (str(n + 1), t.speaker)]
        if len(places) > 1:
            raise _choice(tiers, path, f"has {len(places)} tiers named '{key}'")
        if places and places[0] not in taken:
            taken.add(places[0])
            yield key, tiers[places[0]]
    if not taken:
        raise _choice(tiers, path, f"has no tiers named {' or '.join(map(repr, wanted))}")


def _spoken(tiers: Sequence[Tier], path: Path) -> Iterator[tuple[str, Tier]]:
    """Those that hold what was said, as far as their names tell."""
    found = [tier for tier in tiers if tier.spans]
    if len(whole := [tier for tier in found if tier.name.lower() in _WHOLE_TEXT]) == 1:
        found = whole
    elif len(found) > 1:
        found = [t for t in found if t.is_speech and not _ANNOTATION.fullmatch(t.name)]
        if not found or whole or len({tier.name for tier in found}) < len(found):
            raise _choice(tiers, path, "has several tiers")
    return ((tier.name, tier) for tier in found)


def _in_order(spans: Iterable[Span]) -> list[Span]:
    """Without pauses or overlaps. Intervals that overlap by much become one."""
    runs: list[tuple[float, float, list[str]]] = []
    for start, end, text in sorted(spans, key=lambda span: span.start):
        start, text = max(start, 0.0), " ".join(text.split())
        if text.lower() in PAUSES or end <= 0:
            continue
        first, last, texts = runs[-1] if runs else (0.0, 0.0, [])
        if start < last and (last - start > MAX_OVERLAP or end <= last):
            texts.append(text)
            runs[-1] = first, max(last, end), texts
        else:
            runs.append((max(start, last), end, [text]))
    return [Span(start, end, " ".join(texts)) for start, end, texts in runs]
