"""Accent files: finding them, and checking each on its own."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from voicekit.errors import InputError, InputErrors, SettingError, unknown
from voicekit.files import StrPath, read_toml

VERSION = 2
DATA = Path(__file__).with_name("data")
LEVELS = ("CNY", "REG", "TWN", "PER")
"""Country, region, town and person: the places that an exceptions file can name."""

_VALUES: dict[str, tuple[type, str]] = {
    "version": (int, "a whole number"),
    "name": (str, "text in quotes"),
    "parent": (str, "an accent's code or file, in quotes"),
    "american": (bool, "true or false"),
    "model": (str, "a file name in quotes"),
}
_TABLES: dict[str, tuple[type | tuple[type, ...], str]] = {
    "place": (str, "a name in quotes"),
    "scores": (int, "a whole number"),
    "probabilities": ((int, float, list, dict), "a number, a list of numbers or a table of them"),
    "off": (list, "a list of words"),
    "only": (list, "a list of words"),
    "words": (list, "a list of words"),
    "mappings": (str, "keysymbols in quotes"),
    "exceptions": ((str, dict), "a pronunciation in quotes, or a table of them"),
    "symbols": (str, "the nearest keysymbol, in quotes"),
    "ipa": (str, "IPA in quotes"),
    "classes": (str, "keysymbols in quotes"),
    "rules": (dict, "a table of cases"),
}


class Layer(NamedTuple):
    """What one file, or one call of `Accent.changed`, adds to its parent."""

    code: str
    path: Path
    settings: dict[str, Any]

    def table(self, name: str) -> dict[str, Any]:
        table: dict[str, Any] = self.settings.get(name, {})
        return table


def accent_codes() -> list[str]:
    """The built-in accents."""
    return sorted(path.stem for path in (DATA / "accents").glob("*.toml"))


def read_layers(accent: StrPath) -> tuple[Layer, ...]:
    """An accent's file and those of its ancestors, the most general first."""
    layers = [_read_layer(_find(str(accent), Path()))]
    while "parent" in (child := layers[0]).settings:
        try:
            path = _find(child.settings["parent"], child.path.parent)
        except SettingError as error:
            raise InputError(child.path, f"parent: {error}") from None
        if any(path.samefile(layer.path) for layer in layers):
            raise InputError(child.path, f"parent: {path} inherits from this file in turn")
        layers.insert(0, _read_layer(path))
    if not child.path.is_relative_to(DATA):
        raise InputError(
            child.path, 'names no parent; add a line such as parent = "rpx" at the top'
        )
    return tuple(layers)


def _find(name: str, folder: Path) -> Path:
    if re.fullmatch(r"\w{1,40}", name):
        for kind in ("accents", "areas"):
            if (path := DATA / kind / f"{name.lower()}.toml").is_file():
                return path
        if not (folder / name).is_file():
            raise SettingError(f"{_unknown_accent(name)} (see `voicekit accents`)")
    if not (folder / name).is_file():
        raise SettingError(f"there is no accent file {folder / name}")
    return folder / name


def _unknown_accent(name: str) -> str:
    """A place's name, such as Leeds, suggests the accents that are named after it."""
    codes = accent_codes()
    titles = {code: read_toml(DATA / "accents" / f"{code}.toml")["name"] for code in codes}
    if named := [code for code in codes if name.lower() in re.split(r"\W+", titles[code].lower())]:
        return f"unknown accent '{name}'; did you mean {' or '.join(named)}?"
    return unknown("accent", name, codes)


def _read_layer(path: Path) -> Layer:
    return checked(Layer(path.stem, path, read_toml(path)))


def checked(layer: Layer) -> Layer:
    """Raise an error that lists each setting that is unknown or of the wrong type."""
    version = layer.settings.get("version", VERSION)
    if isinstance(version, int) and version > VERSION:
        raise InputError(layer.path, f"is an accent file of version {version}; upgrade voicekit")
    faults = []
    for key, value in layer.settings.items():
        if key in _VALUES:
            if not isinstance(value, _VALUES[key][0]):
                faults.append(f"{key} must be {_VALUES[key][1]}")
        elif key not in _TABLES:
            faults.append(unknown("setting", key, [*_VALUES, *_TABLES]))
        elif not isinstance(value, dict):
            faults.append(f"{key} must be a table, headed [{key}]")
        else:
            kind, wanted = _TABLES[key]
            faults += [
                f"[{key}] {name} must be {wanted}"
                for name, item in value.items()
                if not isinstance(item, kind) or isinstance(item, bool)
            ]
    if version == 1 and not faults:
        faults = [f"{what} needs version = 2 at the top" for what in _added_in_version_2(layer)]
    if faults:
        raise InputErrors(InputError(layer.path, fault) for fault in faults)
    return layer


def _added_in_version_2(layer: Layer) -> Iterator[str]:
    yield from (f"[{table}]" for table in ("only", "words") if table in layer.settings)
    for word, said in layer.table("exceptions").items():
        if isinstance(said, dict):
            yield f"[exceptions] {word}: a probability"
    for name, table in layer.table("rules").items():
        if only_moves(table):
            yield f"[rules.{name}] has no cases, and to move a rule"


def only_moves(rule: dict[str, Any]) -> bool:
    """Whether a `[rules.NAME]` table gives a rule a new place, and nothing else."""
    return bool(rule) and rule.keys() <= {"before", "after"}


class Faults:
    """Collects the mistakes of an accent's files, so that all are named at once."""

    def __init__(self) -> None:
        self._found: list[InputError] = []

    def add(self, layer: Layer, table: str, cause: object) -> None:
        self._found.append(InputError(layer.path, f"[{table}] {cause}"))

    def raise_any(self) -> None:
        if self._found:
            raise InputErrors(self._found)
