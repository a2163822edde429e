"""Praat's TextGrid, read in any of its forms and written in the long one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, decode, read_bytes
from voicekit.formats.numbers import check_order
from voicekit.formats.praat_values import BINARY_MARK, BinaryValues, TextValues, Values
from voicekit.labels import Label

_INTERVALS, _POINTS = "IntervalTier", "TextTier"
_ROUNDING = 0.001
"""Seconds by which a program's arithmetic may put the start before 0."""


class Tier(NamedTuple):
    name: str
    labels: list[Label]
    """Every interval, the blank ones too."""


def read(path: StrPath) -> list[Tier]:
    """The interval tiers of a long, short, chronological or binary file, whole or not at all."""
    return [_checked(tier, path) for kind, tier in _read_all(path) if kind == _INTERVALS]


def _read_all(path: StrPath) -> list[tuple[str, Tier]]:
    """Each tier with its class. A point is given as a label with no length."""
    data = read_bytes(path)
    values = BinaryValues(data) if data.startswith(BINARY_MARK) else TextValues(decode(data, path))
    try:
        form = values.form()
        if form not in ("TextGrid", "Praat chronological TextGrid text file"):
            what = f"holds a Praat {form[:40]}, not a TextGrid" if form else "is not a TextGrid"
            raise InputError(path, f"{what}; save one from Praat")
        _, end = values.number(), values.number()
        found = list(_tier_by_tier(values) if form == "TextGrid" else _in_time_order(values, end))
        if not values.at_end():
            raise ValueError("holds more than it says")
    except ValueError as error:
        raise InputError(path, f"is a damaged TextGrid, which {error}; save it again") from None
    return found


def _heading(values: Values) -> tuple[str, Tier]:
    if (kind := values.class_name()) not in (_INTERVALS, _POINTS):
        raise ValueError(f"has '{kind[:40]}' where a tier should start")
    name, _, _ = values.string(), values.number(), values.number()
    return kind, Tier(name.strip(), [])


def _entry(values: Values, kind: str) -> Label:
    start = values.number()
    end = values.number() if kind == _INTERVALS else start
    return Label(values.string().strip(), start, end)


def _tier_by_tier(values: Values) -> Iterator[tuple[str, Tier]]:
    for _ in range(values.count() if values.exists() else 0):
        kind, tier = _heading(values)
        tier.labels.extend(_entry(values, kind) for _ in range(values.count()))
        yield kind, tier


def _in_time_order(values: Values, end: float) -> list[tuple[str, Tier]]:
    tiers = [_heading(values) for _ in range(values.count())]
    while not values.at_end():
        if not 1 <= (number := values.count()) <= len(tiers):
            raise ValueError(f"has no tier {number}")
        kind, tier = tiers[number - 1]
        tier.labels.append(_entry(values, kind))
    # This form counts no intervals, so only the times show that the rest is lost.
    ends = [tier.labels[-1].end if tier.labels else 0 for kind, tier in tiers if kind == _INTERVALS]
    if min(ends, default=end) < end - _ROUNDING:
        raise ValueError("is cut short")
    return tiers


def _checked(tier: Tier, path: StrPath) -> Tier:
    labels: list[Label] = []
    time = 0.0
    for name, start, end in tier.labels:
        if not (isfinite(start) and isfinite(end)):
            raise InputError(path, f"'{name}' in tier '{tier.name}' has an impossible time")
        if not labels and start < -_ROUNDING:
            cause = f"tier '{tier.name}' starts at {start:g} s, and a recording starts at 0"
            raise InputError(path, f"{cause}; in Praat, shift its times to match the recording")
        start = start if labels else max(start, 0.0)
        check_order(name, time, start, end, path)
        labels.append(Label(name, start, end))
        time = end
    return Tier(tier.name, labels)


def read_tier(path: StrPath, name: str | None = None, usual: Sequence[str] = ()) -> list[Label]:
    """The tier asked for by name or number, else the only one, else the only `usual` one."""
    tiers = read(path)
    if not tiers:
        raise InputError(path, "has no interval tier")
    if name is None:
        found = tiers if len(tiers) == 1 else [t for t in tiers if t.name.lower() in usual]
    else:
        found = [tier for tier in tiers if tier.name == name]
        found = found or [tier for n, tier in enumerate(tiers, 1) if str(n) == name]
    if len(found) != 1:
        listed = ", ".join(f"{n} '{tier.name}'" for n, tier in enumerate(tiers, 1))
        cause = f"has {len(found) or 'no'} tiers named '{name}'" if name else "has several tiers"
        raise InputError(path, f"{cause}; choose one by name or number with --tier: {listed}")
    return found[0].labels


def dumps(tiers: Mapping[str, Iterable[Label]], end: float | None = None) -> str:
    """The long form. Gaps become blank intervals, up to `end` or the end of the last label."""
    return _dumps([(_INTERVALS, Tier(name, list(labels))) for name, labels in tiers.items()], end)


def with_tiers(path: StrPath, new: Mapping[str, Iterable[Label]]) -> str:
    """A file's text with these tiers in place of any of the same names. Its others are kept."""
    waiting = {name: Tier(name, list(labels)) for name, labels in new.items()}
    tiers = [
        (kind, tier if kind == _POINTS else waiting.pop(tier.name, _checked(tier, path)))
        for kind, tier in _read_all(path)
    ]
    return _dumps([*tiers, *((_INTERVALS, tier) for tier in waiting.values())], None)


def _dumps(tiers: Sequence[tuple[str, Tier]], end: float | None) -> str:
    from praatio.utilities.textgrid_io import getTextgridAsStr

    def entry(label: Label, is_point: bool) -> tuple[object, ...]:
        name, start, stop = label
        return (round(float(start), 7), round(float(stop), 7), name)[is_point:]

    ends = [end or 0, *(tier.labels[-1][2] for _, tier in tiers if tier.labels)]
    extent = {"xmin": 0.0, "xmax": round(float(max(ends)), 7)}
    listed = [
        {
            "class": kind,
            "name": tier.name,
            "entries": [entry(label, kind == _POINTS) for label in tier.labels],
            **extent,
        }
        for kind, tier in tiers
    ]
    return str(getTextgridAsStr({"tiers": listed, **extent}, "long_textgrid", True))
