"""New labels from old ones, keeping every boundary that a change does not concern."""

from collections.abc import Collection, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from math import isfinite

from voicekit.errors import VoicekitError
from voicekit.labels import Label
from voicekit.labels.label import between

SHORTEST = 0.005
_AGREEMENT = 0.06
"""Two alignments are joined only where they put a word's edge within so many seconds."""


def moved(phones: Sequence[Label], index: int, time: float) -> list[Label]:
    """With the end of one phone at `time`, or as near as leaves both neighbours some length."""
    if not (0 <= index < len(phones) - 1 and isfinite(time)):
        raise VoicekitError("there is no such boundary")
    left, right = phones[index : index + 2]
    room = min(SHORTEST, (right.end - left.start) / 2)
    time = round(min(max(time, left.start + room), right.end - room), 4)
    pair = left._replace(end=time), right._replace(start=time)
    return [*phones[:index], *pair, *phones[index + 2 :]]


def renamed(phones: Sequence[Label], names: Sequence[str]) -> list[Label]:
    """The same span of time as other phones.

    A phone that goes gives its time to a neighbour, and one that comes takes half of a neighbour's.
    """
    matcher = SequenceMatcher(None, [phone.name for phone in phones], names, autojunk=False)
    groups: list[tuple[list[str], float]] = []  # the names that share a span, and its end
    waiting: list[str] = []
    for _, first, after, new_first, new_after in matcher.get_opcodes():
        old, new = phones[first:after], list(names[new_first:new_after])
        if len(old) == len(new):
            groups += [([name], phone.end) for name, phone in zip(new, old, strict=True)]
        elif old and new:
            groups.append((new, old[-1].end))
        elif groups:
            groups[-1] = (groups[-1][0] + new, old[-1].end if old else groups[-1][1])
        else:
            waiting = new
    groups[0] = (waiting + groups[0][0], groups[0][1])
    edges = [phones[0].start]
    for shared, end in groups:
        start, share = edges[-1], (end - edges[-1]) / len(shared)
        edges += [*(round(start + share * n, 6) for n in range(1, len(shared))), end]
    return [Label(name, *times) for name, times in zip(names, pairwise(edges), strict=True)]


def spliced(
    old: Sequence[Label],
    old_words: Sequence[Label],
    new: Sequence[Label],
    new_words: Sequence[Label],
    changed: Collection[str],
) -> list[Label]:
    """A person's `old` phones, with `new` ones only around words that differ or are `changed`."""
    before = [word.name.lower() for word in old_words]
    after = ["" if word.name.lower() in changed else word.name.lower() for word in new_words]
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    same = {i + n: j + n for i, j, size in blocks for n in range(size)}
    cuts = {(old[0].start, new[0].start), (old[-1].end, new[-1].end)}
    for i, j in same.items():
        edges = zip(old_words[i][1:], new_words[j][1:], strict=True)
        cuts |= {(a, b) for a, b in edges if abs(a - b) <= _AGREEMENT}
    # A cut that shares only one of its times with the last would leave words no room.
    ordered = [min(cuts)]
    for cut in sorted(cuts):
        if cut[0] > ordered[-1][0] and cut[1] > ordered[-1][1]:
            ordered.append(cut)
    ordered[-1] = (old[-1].end, new[-1].end)
    phones: list[Label] = []
    for (start, new_start), (end, new_end) in pairwise(ordered):
        theirs = [i for i, word in enumerate(old_words) if start <= word.start < end]
        ours = [j for j, word in enumerate(new_words) if new_start <= word.start < new_end]
        if [same.get(i) for i in theirs] == ours:
            phones += between(old, start, end)
        else:
            phones += _fitted(between(new, new_start, new_end), start, end)
    return phones


def _fitted(phones: Sequence[Label], start: float, end: float) -> list[Label]:
    """Only the outer boundaries move, unless that would leave a phone too short."""
    inner = [phone.end for phone in phones[:-1]]
    if inner and not (start + SHORTEST < inner[0] and inner[-1] < end - SHORTEST):
        scale = (end - start) / (phones[-1].end - phones[0].start)
        inner = [round(start + (time - phones[0].start) * scale, 6) for time in inner]
    spans = pairwise([start, *inner, end])
    return [Label(phone.name, *times) for phone, times in zip(phones, spans, strict=True)]
