"""`key.json`, which says whose each sound is, and the files of answers that it unlocks."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text

NAME = "key.json"
VERSION = 1
"""Of the key, and of the answers."""


class Key(NamedTuple):
    test: str
    """Differs if anything does that a listener hears or is asked."""
    secret: str
    """What the sounds' names are drawn from."""
    voices: list[str]
    sentences: list[str]
    sounds: dict[str, tuple[str, int]]
    """By name, its voice and the index of its sentence."""

    def dumps(self) -> str:
        return json.dumps({"version": VERSION, **self._asdict()}, indent=1) + "\n"


class Choice(NamedTuple):
    sentence: int
    winner: str
    loser: str
    is_first: bool
    """Whether the winner was A."""


class Answers(NamedTuple):
    listener: str
    """Drawn at random by the page."""
    name: str
    equipment: str
    choices: list[Choice]
    """In the order in which they were made."""


@contextmanager
def _stored(path: StrPath, kind: str) -> Iterator[dict[str, Any]]:
    text = read_text(path)
    try:
        stored = json.loads(text)
        if stored["version"] != VERSION:
            cause = f"is of version {stored['version']!r}, and this voicekit reads {VERSION}"
            raise InputError(path, cause)
        yield stored
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise InputError(path, f"is damaged, or is not {kind} ({error!r})") from None


def read_key(folder: StrPath) -> Key:
    path = Path(folder, NAME)
    if not path.is_file():
        raise InputError(folder, f"has no {NAME}; give the folder that `listen make` wrote")
    with _stored(path, "the key of a listening test") as stored:
        voices, sentences = list(map(str, stored["voices"])), list(map(str, stored["sentences"]))
        sounds = {
            name: (voices[voices.index(voice)], range(len(sentences))[sentence])
            for name, (voice, sentence) in stored["sounds"].items()
        }
        return Key(str(stored["test"]), str(stored["secret"]), voices, sentences, sounds)


def read_answers(path: StrPath, key: Key) -> Answers:
    with _stored(path, "a listener's answers") as stored:
        if stored["test"] != key.test:
            raise InputError(path, "has the answers to another test; score it with that test's key")
        choices = []
        for number, answer in enumerate(stored["answers"], 1):
            (a, sentence), (b, other) = key.sounds[answer["a"]], key.sounds[answer["b"]]
            if a == b or sentence != other or answer["chosen"] not in ("a", "b"):
                raise InputError(path, f"answer {number} is not to a pair that the test has")
            is_first = answer["chosen"] == "a"
            choices.append(Choice(sentence, a if is_first else b, b if is_first else a, is_first))
        listener, name, equipment = (str(stored[n] or "") for n in Answers._fields[:3])
        return Answers(listener, name, equipment, choices)
