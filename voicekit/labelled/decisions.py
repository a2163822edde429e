"""`review.toml`: what a person accepted, rejected or retyped. They may edit the file as well."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from voicekit.errors import InputError, unknown
from voicekit.files import read_text, read_toml
from voicekit.output import file_digest
from voicekit.plan import Language

NAME = "review.toml"
ADDENDA = "review.lex"
VERSION = 1
_NEW_FILE = f"""\
# Decisions made with `voicekit review`. You may edit this file.
version = {VERSION}

[accepted]  # "id" = "a note, or nothing"

[rejected]  # "id" = "why"

[texts]  # "id" = "what was really said"
"""


class Decisions(NamedTuple):
    """Each table is by id, or by `interval_key`."""

    accepted: Mapping[str, str]
    rejected: Mapping[str, str]
    texts: Mapping[str, str]


def interval_key(name: str, start: float) -> str:
    """Such as `interview@12.34`: one interval of a long recording."""
    return f"{name}@{start:.2f}"


def with_addenda(language: Language, folder: Path) -> Language:
    """With the pronunciations that were corrected in `folder` ahead of any other addenda."""
    path = (folder / ADDENDA).resolve()
    others = tuple(each for each in language.addenda if each.resolve() != path)
    if not path.exists():
        return language._replace(addenda=others)
    return language._replace(addenda=(path, *others), stamp=language.stamp + file_digest(path))


def read_decisions(folder: Path) -> Decisions:
    path = folder / NAME
    stored = read_toml(path) if path.exists() else {}
    if stored and (version := stored.pop("version", None)) != VERSION:
        found = "has no version" if version is None else f"is of version {version!r}"
        raise InputError(path, f"{found}, and this voicekit reads `version = {VERSION}`")
    for table, entries in stored.items():
        if table not in Decisions._fields:
            raise InputError(path, unknown("table", table, Decisions._fields))
        if not isinstance(entries, dict) or not all(isinstance(v, str) for v in entries.values()):
            raise InputError(path, f'[{table}] must be lines like "id" = "text", with both quoted')
    decisions = Decisions(*(stored.get(table, {}) for table in Decisions._fields))
    if both := sorted(decisions.accepted.keys() & decisions.rejected.keys()):
        raise InputError(path, f"'{both[0]}' is both accepted and rejected; delete one line")
    return decisions


def with_changes(folder: Path, changes: Mapping[tuple[str, str], str | None]) -> str:
    """The file's text with a new value, or None, for each table and id. Comments are kept."""
    import tomlkit

    read_decisions(folder)  # so that a damaged file is named, and not written over
    path = folder / NAME
    document = tomlkit.parse(read_text(path) if path.exists() else _NEW_FILE)
    document.setdefault("version", VERSION)
    for (table, name), value in changes.items():
        if value is None:
            document.get(table, {}).pop(name, None)
        else:
            document.setdefault(table, {})[name] = value
    return document.as_string()
