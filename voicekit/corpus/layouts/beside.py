"""Recordings beside transcripts of the same name."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from voicekit.corpus import transcript
from voicekit.corpus.listing import Listing, top_folder, with_twins
from voicekit.corpus.utterance import Utterance
from voicekit.errors import InputError
from voicekit.formats import elan

LAYOUT = "recordings with transcripts"
_LANGUAGE = re.compile(r"\.(?:en(?:-\w+)?|eng|transcript)$")
"""What downloaders add to the name of subtitles."""


def paired(
    listing: Listing, name: str, speaker: str, sounds: Sequence[Path], texts: Sequence[Path]
) -> list[Utterance]:
    """The utterances of the first of `sounds` and the first of `texts`."""
    note = f"not used: {', '.join(other.name for other in texts[1:])}" if texts[1:] else ""
    recording = Utterance(name, speaker, sounds[0], texts[0], note=note)
    return with_twins(transcript.transcribed(recording, texts[0], listing.tiers), name, sounds)


def find(listing: Listing) -> Iterator[tuple[str, list[Utterance]]]:
    """Each recording's utterances, with the name of the layout."""
    exact = {name: name for name in listing.transcripts if name in listing.recordings}
    for pairs in (exact.items(), _named_otherwise(listing)):
        for text, name in pairs:
            sounds, texts = listing.recordings.pop(name), listing.transcripts.pop(text)
            yield LAYOUT, paired(listing, name, top_folder(name), sounds, texts)


def _named_otherwise(listing: Listing) -> Iterator[tuple[str, str]]:
    """Subtitles such as `talk.en.vtt`, and ELAN files, which say what their recording is."""
    for text, (file, *_) in list(listing.transcripts.items()):
        names: list[object] = []
        if file.suffix.lower() in (".srt", ".vtt"):
            names = [_LANGUAGE.sub("", text)]
        elif file.suffix.lower() == ".eaf" and file.is_file():
            try:
                names = [listing.locate(url, text.rpartition("/")[0]) for url in elan.media(file)]
            except InputError:
                continue
        if name := next((name for name in names if name in listing.recordings), None):
            yield text, str(name)
