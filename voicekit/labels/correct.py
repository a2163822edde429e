"""Automatic label names on hand-corrected times (Grant 2005, section 5.2.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from voicekit.errors import InputError, SettingError, VoicekitError, unknown
from voicekit.files import StrPath, read_toml
from voicekit.labels.broad import NEAREST_KEYSYMBOL, broad, broad_name, is_arpabet
from voicekit.labels.label import CLOSURE, PAUSES, Label, plain_name, without_gaps
from voicekit.labels.pairing import Pair, pair
from voicekit.phonology import KEYSYMBOLS, SILENCE

_SHORTEST = 1e-4
_RHOTICS = ("r", "t^")
_PAUSE_KINDS = ("sp", "sil")


@dataclass(frozen=True)
class Costs:
    """A deletion is an automatic label with no partner, and an insertion a corrected one."""

    substitution: float = 6
    deletion: float = 7
    insertion: float = 7
    sp_insertion: float = 3
    sil_insertion: float = 5
    closure_deletion: float = 2
    sp_deletion: float = 3
    sil_deletion: float = 5

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) not in (int, float) or not 0 <= value <= 1000:
                raise SettingError(f"the cost '{name}' must be a number from 0 to 1000")

    @classmethod
    def read(cls, path: StrPath) -> "Costs":
        """A TOML file of the costs that differ from the usual ones."""
        given, names = read_toml(path), [field.name for field in fields(cls)]
        if wrong := sorted(given.keys() - names):
            raise InputError(path, unknown("cost", wrong[0], names))
        try:
            return cls(**given)
        except SettingError as error:
            raise InputError(path, str(error)) from None

    def __call__(self, auto: str | None, hand: str | None) -> float:
        if auto is None:
            return {"sp": self.sp_insertion, "sil": self.sil_insertion}.get(
                hand or "", self.insertion
            )
        if hand is None:
            usual = self.closure_deletion if auto.endswith(CLOSURE) else self.deletion
            return {"sp": self.sp_deletion, "sil": self.sil_deletion}.get(auto, usual)
        if auto == hand or (auto in _PAUSE_KINDS and hand in _PAUSE_KINDS):
            return 0
        # Grant's costs are for `dp`, which charges a substitution to both of its labels. The
        # second term only settles ties, in favour of like sounds.
        return 2 * self.substitution + 1e-6 * len(_features(auto) ^ _features(hand))


def _features(name: str) -> frozenset[str]:
    return KEYSYMBOLS[name].features if name in KEYSYMBOLS else frozenset(["other"])


def keyed(labels: Sequence[Label], folded: bool = False) -> list[Label]:
    """Labels under the names that the costs know: a pause is `sil` at either end, else `sp`."""
    renamed = []
    for index, label in enumerate(labels):
        name = plain_name(label.name)
        if label.name in _PAUSE_KINDS:
            name = label.name
        elif name == SILENCE:
            name = "sp" if 0 < index < len(labels) - 1 else "sil"
        elif folded:
            name = NEAREST_KEYSYMBOL.get(broad_name(name), name)
        renamed.append(label._replace(name=name))
    return renamed


def _in_time(pairs: list[Pair], auto: Sequence[Label], hand: Sequence[Label]) -> Iterator[Pair]:
    """Neighbouring deletions and insertions cost the same in any order, so their times decide."""

    def middle(step: Pair) -> float:
        _, start, end = hand[step[1] or 0] if step[0] is None else auto[step[0]]
        return start + end

    for unpaired, run in groupby(pairs, lambda step: None in step):
        yield from sorted(run, key=middle if unpaired else lambda _: 0)


class _Kept(NamedTuple):
    label: Label
    end: float | None
    """The corrected end, if the label has a partner."""


def correct(
    auto: Sequence[Label], hand: Sequence[Label], costs: Costs | None = None
) -> list[Label]:
    """The phones of `auto`, and the pauses and times of `hand`, which may be in ARPAbet."""
    auto = [a for a in without_gaps(auto) if a.end > a.start or a.name not in PAUSES]
    hand = [h for h in without_gaps(hand) if h.end - h.start >= _SHORTEST]
    if folded := is_arpabet(label.name for label in hand):
        hand = [h._replace(name=NEAREST_KEYSYMBOL.get(h.name, h.name)) for h in broad(hand)]
    if not hand:
        raise VoicekitError("no corrected label has any length")
    if all(label.name in PAUSES for label in auto):
        raise VoicekitError("the automatic labels hold no phone")
    auto_keys, hand_keys = keyed(auto, folded), keyed(hand)
    htk_names = any(label.name in _PAUSE_KINDS for label in auto)
    kept: list[_Kept] = []
    for i, j in _in_time(pair(auto_keys, hand_keys, costs or Costs()), auto, hand):
        if i is not None:
            # The corrector knows better whether there was a pause between words.
            if j is not None or auto_keys[i].name != "sp":
                kept.append(_Kept(auto[i], None if j is None else hand[j].end))
        elif j is not None:
            name, _, end = hand_keys[j]
            if name in _PAUSE_KINDS:
                kept.append(_Kept(hand[j]._replace(name=name if htk_names else SILENCE), end))
            elif name in _RHOTICS and kept and "vowel" in _features(kept[-1].label.name):
                kept[-1] = kept[-1]._replace(end=end)
    if kept and kept[-1].end is not None:
        kept[-1] = kept[-1]._replace(end=hand[-1].end)
    return _timed(kept, hand[-1].end)


def _timed(kept: list[_Kept], last: float) -> list[Label]:
    """A label with no partner keeps its own end, where that lies between its neighbours' ends."""
    done: list[Label] = []
    waiting: list[Label] = []
    for label, end in kept:
        if end is None:
            waiting.append(label)
        else:
            _settle(done, waiting, label, end)
            waiting = []
    if waiting:
        *waiting, label = waiting
        if (end := max(label.end, last)) > (done[-1].end if done else 0) + _SHORTEST:
            _settle(done, waiting, label, end)
        else:
            _share_last(done, [label for label in (*waiting, label) if label.name not in PAUSES])
    merged = done[:1]
    for label in done[1:]:
        if label.name == merged[-1].name and label.name in PAUSES:
            label = label._replace(start=merged.pop().start)
        merged.append(label)
    return merged


def _settle(done: list[Label], waiting: list[Label], label: Label, end: float) -> None:
    start = done[-1].end if done else 0.0
    # Those that ended before the last corrected boundary lie inside the label before it. A closure
    # stays with its stop, and a pause that the corrector placed is not cut into.
    early = 0
    if done and done[-1].name not in PAUSES:
        while early < len(waiting) and not waiting[early].name.endswith(CLOSURE):
            if waiting[early].end > start + _SHORTEST:
                break
            early += 1
        _share_last(done, waiting[:early])
    labels = [*waiting[early:], label]
    times = [start, *(other.end for other in labels[:-1]), end]
    if all(after - before > _SHORTEST for before, after in pairwise(times)):
        done += (Label(a.name, *span) for a, span in zip(labels, pairwise(times), strict=True))
    else:
        done += _shared(labels, start, end)


def _share_last(done: list[Label], others: list[Label]) -> None:
    if others:
        last = done.pop()
        own = last._replace(end=max(others[0].start, (last.start + last.end) / 2))
        done += _shared([own, *others], last.start, last.end)


def _shared(labels: list[Label], start: float, end: float) -> list[Label]:
    """The labels squeezed into a stretch, in proportion to their lengths."""
    *sums, total = accumulate(max(label.end - label.start, 0.005) for label in labels)
    times = [start, *(start + (end - start) * part / total for part in sums), end]
    return [Label(a.name, *span) for a, span in zip(labels, pairwise(times), strict=True)]
