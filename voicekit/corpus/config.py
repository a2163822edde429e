"""A corpus's own settings, in its voicekit.toml."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from voicekit.errors import InputError, unknown
from voicekit.files import StrPath, read_toml

CONFIG_NAME = "voicekit.toml"
_PATHS = ("lexicon", "exceptions")
_PATH_LISTS = ("addenda", "abbreviations")
_SETTINGS = ("accent", "speakers", "tier", "channel", *_PATHS, *_PATH_LISTS)


@dataclass(frozen=True)
class Config:
    """An accent is a code or a file. Paths are written relative to the corpus."""

    accent: str | None = None
    speakers: Mapping[str, str] = field(default_factory=dict)
    """The accents of speakers who have their own, by folder."""
    lexicon: Path | None = None
    exceptions: Path | None = None
    addenda: tuple[Path, ...] = ()
    abbreviations: tuple[Path, ...] = ()
    tier: str | None = None
    channel: int | None = None

    def accent_of(self, speaker: str) -> str | None:
        return self.speakers.get(speaker, self.accent)


def read_config(corpus: StrPath) -> Config:
    """The settings in the corpus's voicekit.toml; none if there is no such file."""
    folder = Path(corpus)
    path = folder / CONFIG_NAME
    if not path.exists():
        return Config()

    def text(name: str, value: Any) -> str:
        if not isinstance(value, str) or not value.strip() or "\0" in value:
            raise InputError(path, f"{name} must be a name in quotes, not {value!r}")
        return value.strip()

    def accent(name: str, value: Any) -> str:
        if isinstance(value, dict):
            for key in value.keys() - {"accent"}:
                raise InputError(path, f"{name}: {unknown('setting', key, ['accent'])}")
            value = value.get("accent", "")
        code = text(name, value)
        return str(folder / code) if code.lower().endswith(".toml") else code

    values: dict[str, Any] = {}
    for name, value in read_toml(path).items():
        if name not in _SETTINGS:
            raise InputError(path, unknown("setting", name, _SETTINGS))
        if name == "accent":
            values[name] = accent(name, value)
        elif name == "speakers":
            if not isinstance(value, dict):
                raise InputError(path, 'write [speakers], and under it lines like anna = "edi"')
            values[name] = {
                unicodedata.normalize("NFC", speaker): accent(f"speakers.{speaker}", code)
                for speaker, code in value.items()
            }
        elif name == "channel":
            if type(value) is not int or value < 1:
                raise InputError(path, "channel must be a number from 1 up, without quotes")
            values[name] = value
        elif name in _PATH_LISTS:
            listed = value if isinstance(value, list) else [value]
            values[name] = tuple(folder / text(name, item) for item in listed)
        else:
            values[name] = folder / text(name, value) if name in _PATHS else text(name, value)
    return Config(**values)
