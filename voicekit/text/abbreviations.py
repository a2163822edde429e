"""The tables of abbreviations, units, currencies, symbols and noises, and the user's additions."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from voicekit.errors import InputError, InputErrors, unknown
from voicekit.files import StrPath, read_toml
from voicekit.text.characters import fold
from voicekit.text.ways import Ways, ranked

BUILT_IN = Path(__file__).with_name("data") / "abbreviations.toml"
VERSION = 1
TABLES = (
    "anywhere",
    "before_name",
    "after_name",
    "before_number",
    "units",
    "currencies",
    "subunits",
    "after_price",
    "symbols",
)
_COUNTED = ("units", "currencies", "subunits")
_HEAD = re.compile(r"[A-Za-z]{1,40}|[0-9]{1,40}|.", re.DOTALL)
_PHRASE = r"[A-Za-z]+(?:[ '][A-Za-z]+)*"

Meanings = dict[str, list[str]]
"""The readings of one abbreviation, the likeliest first, in each table that has it."""


def counted(readings: list[str], *, one: bool) -> Ways:
    """The singular or the plural of readings that are written `foot|feet`."""
    return ranked(*(reading.split("|")[0 if one else -1] for reading in readings))


class Abbreviations:
    """Abbreviations by their first letters, so that an ordinary word costs one look-up."""

    def __init__(self) -> None:
        # The tests check the built-in file, so that starting up need not.
        document = read_toml(BUILT_IN)
        self.noises = set(document["noises"])
        self._keys: dict[str, dict[str, Meanings]] = {}
        for name in TABLES:
            for key, value in document[name].items():
                self._put(name, key, [value] if isinstance(value, str) else value)

    def table(self, name: str) -> dict[str, list[str]]:
        """The keys of one table, with their readings."""
        rows = (row for keys in self._keys.values() for row in keys.items())
        return {key: meanings[name] for key, meanings in rows if name in meanings}

    def find(self, text: str, place: int) -> Iterator[tuple[int, Meanings]]:
        """The end and meanings of each abbreviation that starts there, the longest first."""
        keys = self._keys.get(_head(text, place))
        for length in sorted(set(map(len, keys)), reverse=True) if keys else ():
            end = place + length
            written, after = text[place:end], text[end : end + 1]
            if not keys or end > len(text) or _same_sort(written[-1], after):
                continue
            # A key in lower case matches any case, but for a single letter: 5g is not 5G.
            any_case = keys.get(written.lower(), {}) if length > 1 else {}
            if meanings := any_case | keys.get(written, {}):
                yield end, meanings

    def add(self, path: StrPath) -> None:
        """Add a file's entries in place of any with the same key, or list all its faults."""
        document = read_toml(path)
        faults = []
        if (version := document.pop("version", VERSION)) != VERSION:
            raise InputError(path, f"has version {version!r}; this voicekit reads {VERSION}")
        noises = document.pop("noises", [])
        if isinstance(noises, list) and all(isinstance(noise, str) for noise in noises):
            self.noises.update(noise.lower() for noise in noises)
        else:
            faults.append('noises must be a list of words, as noises = ["bleep"]')
        for name, table in document.items():
            if not isinstance(table, dict):
                faults.append(f"'{name}' is in no table; put it under [anywhere], [units] or such")
            elif name not in TABLES:
                faults.append(unknown("table", name, TABLES))
            else:
                for key, value in table.items():
                    if cause := self._add_entry(name, key, value):
                        faults.append(f"[{name}] '{key}': {cause}")
        if faults:
            raise InputErrors(InputError(path, fault) for fault in faults)

    def _add_entry(self, table: str, key: str, value: object) -> str | None:
        key = fold(key).text.strip()
        readings = [value] if isinstance(value, str) else value
        if not 0 < len(key) <= 40:
            return "a key must have 1 to 40 characters"
        if isinstance(value, dict):
            return "put a key that has a dot in quotes"
        if not (readings and isinstance(readings, list) and all(type(r) is str for r in readings)):
            return "give a reading in quotes, or a list of them"
        phrases = []
        for reading in readings:
            forms = [_phrase(form) for form in reading.split("|")]
            if len(forms) > (2 if table in _COUNTED else 1):
                return "only units and money have two forms, written singular|plural"
            if not all(re.fullmatch(_PHRASE, form) for form in forms):
                return f"write '{reading}' in words, with no digits or marks"
            phrases.append("|".join(forms))
        self._put(table, key, phrases)
        return None

    def _put(self, table: str, key: str, readings: list[str]) -> None:
        self._keys.setdefault(_head(key, 0), {}).setdefault(key, {})[table] = readings


def _head(text: str, place: int) -> str:
    match = _HEAD.match(text, place)
    return match[0].lower() if match else ""


def _same_sort(one: str, other: str) -> bool:
    letters = one.isalpha() and other.isalpha()
    return (one + other).isascii() and (letters or (one.isdigit() and other.isdigit()))


def _phrase(reading: str) -> str:
    words = fold(reading).text.replace("-", " ").split()
    return " ".join(word if len(word) == 1 else word.lower() for word in words)


def load_abbreviations(paths: Iterable[StrPath] | None = None) -> Abbreviations:
    """The built-in tables with the entries of the user's TOML files added."""
    abbreviations = Abbreviations()
    for path in paths or ():
        abbreviations.add(path)
    return abbreviations


@cache
def built_in() -> Abbreviations:
    return Abbreviations()
