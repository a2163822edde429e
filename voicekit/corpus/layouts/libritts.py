"""LibriTTS: `speaker/chapter/`, with `.normalized.txt` and `.original.txt` beside each file."""

from collections.abc import Iterator

from voicekit.corpus.layouts.beside import paired
from voicekit.corpus.layouts.librispeech import reader_of
from voicekit.corpus.listing import Listing
from voicekit.corpus.utterance import Utterance

_KINDS = (".normalized", ".original")
"""In order of preference."""


def find(listing: Listing) -> Iterator[tuple[str, list[Utterance]]]:
    names = (text.rpartition(".")[0] for text in listing.transcripts if text.endswith(_KINDS))
    found = [name for name in dict.fromkeys(names) if name in listing.recordings]
    for name in found:
        texts = [file for kind in _KINDS for file in listing.transcripts.pop(name + kind, ())]
        own, sounds = name.rpartition("/")[2], listing.recordings.pop(name)
        yield "LibriTTS", paired(listing, own, reader_of(name), sounds, texts[:1])
    if found:  # each chapter also has tables of the same texts
        for name in [name for name in listing.others if name.endswith((".trans.tsv", ".book.tsv"))]:
            del listing.others[name]
