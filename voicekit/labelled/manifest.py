"""`run.json`: what a later step needs to know of the run that wrote an output folder."""

import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from voicekit.corpus.utterance import Span, Utterance
from voicekit.errors import InputError
from voicekit.files import StrPath, read_bytes
from voicekit.output.names import is_safe
from voicekit.plan import Language

if TYPE_CHECKING:
    from voicekit.accent import Transcriber
    from voicekit.accent.lattice import Lattice

NAME = "run.json"
VERSION = 2
"""Version 1 had no interviews, and one channel for all utterances."""


class Manifest(NamedTuple):
    corpus: Path
    language: Language
    channel: int | None
    """That of speakers who have none of their own. Each utterance has the one to use."""
    utterances: Iterable[Utterance]
    """Those that have labels, with only the spans that do. A list, once read."""

    def accent_of(self, speaker: str) -> str:
        return self.language.accent_of(speaker)

    def transcriber(self, speaker: str) -> "Transcriber":
        return self.language.transcriber(speaker)

    def lattice(self, speaker: str, text: str) -> "Lattice":
        """The lattice that the run searched."""
        return self.language.lattice(speaker, text)[0]


def manifest_text(manifest: Manifest, folder: Path) -> Iterator[str]:
    """In pieces. Paths in a corpus that holds `folder` are relative, so that both can move."""
    home, corpus, language = folder.resolve(), manifest.corpus.resolve(), manifest.language
    root = corpus if home.is_relative_to(corpus) else home

    def stored(path: Path | None) -> str | None:
        if path is None:
            return None
        return Path(os.path.relpath(path, home) if path.is_relative_to(root) else path).as_posix()

    head = {
        "version": VERSION,
        "corpus": stored(corpus),
        "accents": {
            speaker: {"file": stored(Path(name))} if Path(name).is_absolute() else {"code": name}
            for speaker, name in language.accents
        },
        "lexicon": stored(language.lexicon),
        "exceptions": stored(language.exceptions),
        "addenda": list(map(stored, language.addenda)),
        "abbreviations": list(map(stored, language.abbreviations)),
        "channel": manifest.channel,
    }
    yield json.dumps(head, indent=1).removesuffix("\n}") + ',\n "utterances": ['
    for number, u in enumerate(manifest.utterances):
        audio = u.audio_name(manifest.corpus)
        row: dict[str, object]
        row = {"id": u.id, "speaker": u.speaker, "audio": audio, "text": u.text, "spans": u.spans}
        row |= {"channel": u.channel, "interview": u.interview}
        yield f"{',' if number else ''}\n  {json.dumps(row)}"
    yield "\n ]\n}\n"


def read_manifest(folder: StrPath) -> Manifest:
    """The record of the run that wrote `folder`, with every path absolute."""
    path = Path(folder) / NAME
    if not path.is_file():
        raise InputError(folder, f"has no {NAME}; give a folder that `voicekit relabel` wrote")
    data = read_bytes(path)
    try:
        stored = json.loads(data)
        if stored["version"] not in (1, VERSION):
            cause = f"is of version {stored['version']!r}, and this voicekit reads up to {VERSION}"
            raise InputError(path, f"{cause}; run `voicekit relabel` again")
        return _parsed(stored, Path(folder).resolve(), os.urandom(8).hex())
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError) as e:
        raise InputError(path, f"is damaged ({e!r}); run `voicekit relabel` again") from None


def _parsed(stored: dict[str, Any], home: Path, stamp: str) -> Manifest:
    def located(name: str) -> Path:
        return Path(os.path.normpath(home / name))

    def text(value: object) -> str:
        if not isinstance(value, str):
            raise TypeError(f"{value!r} is not text")
        return value

    def channel(value: Any) -> int | None:
        return None if value is None else int(value)

    corpus = located(stored["corpus"])
    accents = {
        speaker: str(located(accent["file"])) if "file" in accent else text(accent["code"])
        for speaker, accent in stored["accents"].items()
    }
    language = Language(
        tuple(sorted(accents.items())),
        located(stored["lexicon"]) if stored["lexicon"] else None,
        located(stored["exceptions"]) if stored["exceptions"] else None,
        tuple(map(located, stored["addenda"])),
        tuple(map(located, stored["abbreviations"])),
        stamp,
    )
    utterances = []
    for row in stored["utterances"]:
        if stored["version"] == 1:
            row |= {"channel": stored["channel"], "interview": ""}
        if row["interview"] and not is_safe(row["interview"]):
            raise ValueError(f"the interview of {row['id']!r}")
        if not is_safe(row["id"]) or row["speaker"] not in accents:
            raise ValueError(f"the id or speaker of {row['id']!r}")
        spans = tuple(Span(float(a), float(b), text(words)) for a, b, words in row["spans"])
        audio = corpus / row["audio"]
        said = Utterance(row["id"], row["speaker"], audio, None, text(row["text"]), spans)
        interview = text(row["interview"])
        utterances.append(said._replace(channel=channel(row["channel"]), interview=interview))
    return Manifest(corpus, language, channel(stored["channel"]), utterances)
