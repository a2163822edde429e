"""Recordings and transcripts in folders side by side: MaryTTS, Merlin, L2-ARCTIC and VCTK."""

import re
from collections.abc import Iterator
from functools import lru_cache

from voicekit.corpus import transcript
from voicekit.corpus.layouts.beside import paired
from voicekit.corpus.listing import SOUND_FOLDER, Listing, top_folder
from voicekit.corpus.utterance import Utterance

_TEXT_FOLDER = re.compile(
    r"(?:txt|text|transcript|transcription|prompt|lab|label|textgrid|annotation|subtitle)s?"
    r"|srt|vtt|eaf|elan",
    re.I,
)
_MICROPHONE = re.compile(r"_mic[12]$")


@lru_cache(maxsize=1024)
def _around(folder: str, kind: re.Pattern[str]) -> tuple[str, str, str]:
    """The path above the last folder of this kind, that folder, and the path below it."""
    parts = [f"{part}/" for part in folder.split("/") if part]
    at = max((n for n, part in enumerate(parts) if kind.fullmatch(part[:-1])), default=len(parts))
    return "".join(parts[:at]), "".join(parts[at : at + 1]), "".join(parts[at + 1 :])


def _split(name: str, kind: re.Pattern[str]) -> tuple[str, str, str]:
    folder, _, last = name.rpartition("/")
    above, own, below = _around(folder, kind)
    return above, own, below + last


def find(listing: Listing) -> Iterator[tuple[str, list[Utterance]]]:
    """An id is the path without the folder that says what kind of file it is."""
    texts: dict[str, list[str]] = {}
    for name in listing.transcripts:
        above, _, below = _split(name, _TEXT_FOLDER)
        texts.setdefault(above + below, []).append(name)
    sounds: dict[str, list[str]] = {}
    for name in listing.recordings if texts else ():
        above, _, below = _split(name, SOUND_FOLDER)
        key = above + below if above + below in texts else _MICROPHONE.sub("", above + below)
        if key in texts:
            sounds.setdefault(key, []).append(name)
    for key, (name, *spare) in sounds.items():
        above, own, below = _split(name, SOUND_FOLDER)
        is_vctk = own.lower().startswith("wav48") and "/" in below
        files = [file for text in texts[key] for file in listing.transcripts.pop(text)]
        if files[1:]:
            files.sort(key=lambda file: transcript.SUFFIXES.index(file.suffix.lower()))
        speaker = top_folder(below if is_vctk else key)
        found = paired(listing, key, speaker, listing.recordings.pop(name), files)
        if spare:  # another microphone, or another sampling rate
            copies = (listing.name(file) for each in spare for file in listing.recordings.pop(each))
            note = f"not used: {', '.join(copies)}"
            found = [each.with_note(note) for each in found]
        yield "VCTK" if is_vctk else "folders of recordings and transcripts", found
