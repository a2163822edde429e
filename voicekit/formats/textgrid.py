"""Praat's TextGrid, long or short, through praatio. Point tiers are left out."""

import re
from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from typing import Any, NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, decode, read_bytes
from voicekit.formats.numbers import check_order
from voicekit.labels import Label

_STRING = re.compile(r'"[^"]*(?:""[^"]*)*"')
# What Praat itself reads: strings, and numbers that stand alone. The rest is commentary.
_VALUE = re.compile(rf"({_STRING.pattern})|(?<![^\s=])([-+.]?\d[^\s\"]*)|!.*")
_CLASSES = {'"IntervalTier"': 3, '"TextTier"': 2}
"""How many values an entry of each class of tier has."""


class Tier(NamedTuple):
    name: str
    labels: list[Label]
    """Every interval, the blank ones too."""


def read(path: StrPath) -> list[Tier]:
    from praatio.utilities.textgrid_io import parseTextgridStr

    data = read_bytes(path)
    if data.startswith(b"ooBinaryFile"):
        raise InputError(path, "is a binary TextGrid; save it from Praat as a text file")
    try:
        text, strings = _regular(decode(data, path), path)
        grid = parseTextgridStr(text, includeEmptyIntervals=True)
        tiers = [_tier(t, strings) for t in grid["tiers"] if t["class"] == "IntervalTier"]
    except (ValueError, IndexError) as error:
        raise InputError(path, f"is a damaged TextGrid ({error}); save it again") from None
    for tier in tiers:
        time = 0.0
        for name, start, end in tier.labels:
            if not (isfinite(start) and isfinite(end)):
                raise InputError(path, f"'{name}' in tier '{tier.name}' has an impossible time")
            check_order(name, time, start, end, path)
            time = end
    return tiers


def _regular(text: str, path: StrPath) -> tuple[str, list[str]]:
    """The short form with a number for each string, and the strings.

    praatio finds tiers by searching the text, so a label such as "item [1]" misleads it. It also
    drops minus signs, and reads a file that is cut short without complaint.
    """
    values = [string or number for string, number in _VALUE.findall(text) if string or number]
    if len(values) < 5 or "ooTextFile" not in values[0] or "TextGrid" not in values[1]:
        raise InputError(path, "is not a TextGrid with tiers; save it from Praat as a text file")
    kinds, at = [], 5
    for _ in range(int(values[4])):
        if at + 5 > len(values) or values[at] not in _CLASSES:
            break
        kinds.append(at)
        at += 5 + _CLASSES[values[at]] * max(int(values[at + 4]), 0)
    if at != len(values) or len(kinds) != int(values[4]):
        cause = "is cut short, or holds more or fewer intervals than it says; save it again"
        raise InputError(path, cause)
    starts = set(kinds)
    for start in starts:  # a tier's own extent is not used, and praatio refuses one such as 1e-05
        values[start + 2 : start + 4] = "0", "0"
    body = (f'"{n}"' if v[0] == '"' and n not in starts else v for n, v in enumerate(values))
    header = f"ooTextFile short\n\n\n{values[2]}\n{values[3]}\n"
    return header + "\n".join([*body][5:]) + "\n", values


def _tier(tier: dict[str, Any], values: list[str]) -> Tier:
    def string(place: str) -> str:
        return values[int(place)][1:-1].replace('""', '"').strip()

    labels = [Label(string(name), float(start), float(end)) for start, end, name in tier["entries"]]
    if len(labels) != int(values[int(tier["name"]) + 3]):
        raise ValueError(f"an interval of tier '{string(tier['name'])}' lacks its text")
    return Tier(string(tier["name"]), labels)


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
    from praatio.utilities.textgrid_io import getTextgridAsStr

    entries = {
        tier: [
            (round(float(start), 7), round(float(stop), 7), name) for name, start, stop in labels
        ]
        for tier, labels in tiers.items()
    }
    last = max([round(float(end or 0), 7), *(rows[-1][1] for rows in entries.values() if rows)])
    extent = {"xmin": 0.0, "xmax": last}
    listed = [
        {"class": "IntervalTier", "name": name, "entries": rows, **extent}
        for name, rows in entries.items()
    ]
    return str(getTextgridAsStr({"tiers": listed, **extent}, "long_textgrid", True))
