"""The tables of what transcribers write beside the words."""

from pathlib import Path

from voicekit.files import read_toml

_TABLES = read_toml(Path(__file__).with_name("data") / "transcripts.toml")

FORMATTING, PAUSES, CODES, SOURCES, EMPHASISED = (
    frozenset(_TABLES[name].split())
    for name in ("formatting", "pauses", "codes", "sources", "emphasised")
)
FILLERS: dict[str, list[str]] = _TABLES["fillers"]
