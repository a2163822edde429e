"""A corpus's own settings, in its voicekit.toml."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from voicekit.corpus.speakers import SpeakerRule
from voicekit.errors import InputError, SettingError, unknown
from voicekit.files import StrPath, read_toml

CONFIG_NAME = "voicekit.toml"
_PATHS = ("lexicon", "exceptions")
_PATH_LISTS = ("addenda", "abbreviations")
_SETTINGS = ("accent", "speakers", "speaker_from", "tier", "channel", *_PATHS, *_PATH_LISTS)


@dataclass(frozen=True)
class Config:
    """An accent is a code or a file. Paths are written relative to the corpus."""

    accent: str | None = None
    speakers: Mapping[str, str] = field(default_factory=dict)
    """The accents of speakers who have their own."""
    channels: Mapping[str, int] = field(default_factory=dict)
    """The channels of speakers who have their own."""
    speaker_from: str | None = None
    lexicon: Path | None = None
    exceptions: Path | None = None
    addenda: tuple[Path, ...] = ()
    abbreviations: tuple[Path, ...] = ()
    tier: tuple[str, ...] = ()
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

    def channel(name: str, value: Any) -> int:
        if type(value) is not int or value < 1:
            raise InputError(path, f"{name} must be a number from 1 up, without quotes")
        return value

    values: dict[str, Any] = {}

    def speaker(name: str, value: Any) -> None:
        own = value if isinstance(value, dict) and value else {"accent": value}
        for key, setting in own.items():
            if key not in ("accent", "channel"):
                cause = unknown("setting", key, ["accent", "channel"])
                raise InputError(path, f"speakers.{name}: {cause}")
            table, read = ("speakers", accent) if key == "accent" else ("channels", channel)
            values.setdefault(table, {})[name] = read(f"speakers.{name}.{key}", setting)

    for name, value in read_toml(path).items():
        if name not in _SETTINGS:
            raise InputError(path, unknown("setting", name, _SETTINGS))
        if name == "accent":
            values[name] = accent(name, value)
        elif name == "speakers":
            if not isinstance(value, dict):
                raise InputError(path, 'write [speakers], and under it lines like anna = "edi"')
            for who, own in value.items():
                speaker(unicodedata.normalize("NFC", who), own)
        elif name == "channel":
            values[name] = channel(name, value)
        elif name == "speaker_from":
            values[name] = text(name, value)
            try:
                SpeakerRule.parse(values[name])
            except SettingError as error:
                raise InputError(path, f"{name}: {error}") from None
        elif name in _PATHS:
            values[name] = folder / text(name, value)
        else:
            listed = [text(name, item) for item in (value if isinstance(value, list) else [value])]
            values[name] = tuple(listed if name == "tier" else map(folder.joinpath, listed))
    return Config(**values)
