"""The beginnings and endings of British and Irish names, which overrule the letter model."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from voicekit.lexicon.guesser.sounds import read_sounds

_REST = re.compile("(?=.*[aeiouy]).{4,}")


@cache
def _parts(table: str) -> list[tuple[re.Pattern[str], list[str]]]:
    parts = tomllib.loads(Path(__file__).with_name("names.toml").read_text("utf-8"))[table]
    return [(re.compile(letters), read_sounds(keys)) for letters, keys in parts.items()]


def split_beginning(word: str) -> tuple[list[str], str] | None:
    """The sounds of a first part such as "Glen", and the letters after it."""
    # "Kilburn" and "Dunholme" are English names, with the stress on the first part.
    if not any(pattern.search(word) for pattern, _ in _parts("endings")):
        for pattern, sounds in _parts("beginnings"):
            if (found := pattern.match(word)) and _REST.fullmatch(word, found.end()):
                return sounds, word[found.end() :]
    return None


def with_endings(word: str, chunks: Sequence[Sequence[str]]) -> list[str]:
    """The sounds of the letters, which have a chunk each, with any known ending put right."""
    said = [list(chunk) for chunk in chunks]
    for pattern, sounds in _parts("endings"):
        if found := pattern.search(word):
            if any(sound.startswith("*") for sound in sounds):
                said = [[sound.replace("*", "~") for sound in chunk] for chunk in said]
            said[found.start() : found.end()] = [sounds, *([] for _ in found[0][1:])]
    return [sound for chunk in said for sound in chunk]
