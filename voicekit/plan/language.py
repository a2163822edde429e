"""The accents and lexicons of a run: small enough to send to a worker, which loads them once."""

import threading
import warnings
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from voicekit.accent import Transcriber, load_accent
from voicekit.errors import VoicekitWarning
from voicekit.files import StrPath

if TYPE_CHECKING:
    from voicekit.accent.lattice import Lattice

# A cluster's workers have threads, and neither a transcriber nor catching warnings allows for them.
ONE_AT_A_TIME = threading.Lock()


class Language(NamedTuple):
    accents: tuple[tuple[str, str], ...]
    """Each speaker with an accent's code or file, sorted by speaker."""
    lexicon: Path | None = None
    exceptions: Path | None = None
    addenda: tuple[Path, ...] = ()
    abbreviations: tuple[Path, ...] = ()
    stamp: str = ""
    """Differs when any of the files does, so that a long-lived process loads them again."""

    def accent_of(self, speaker: str) -> str:
        # Asked once for each utterance, and Common Voice has tens of thousands of speakers.
        place = bisect_left(self.accents, (speaker,))
        return dict(self.accents[place : place + 1])[speaker]

    def files(self) -> Iterator[Path]:
        """Everything that is read to make the transcribers, except the built-in lexicon."""
        for name in sorted({accent for _, accent in self.accents}):
            for layer in load_accent(name).layers:
                yield layer.path
                if "model" in layer.settings:
                    yield layer.path.parent / layer.settings["model"]
        yield from filter(None, (self.lexicon, self.exceptions, *self.addenda, *self.abbreviations))

    def transcriber(self, speaker: str) -> Transcriber:
        """For the speaker's accent as it is searched, which allows vowel reduction."""
        return _transcriber(self.accent_of(speaker), self._replace(accents=()))

    def plain_transcriber(self, accent: StrPath) -> Transcriber:
        """For an accent as it is written, without the vowel reduction that a search allows."""
        return Transcriber.load(
            accent, self.lexicon, self.addenda, self.exceptions, self.abbreviations
        )

    def lattice(self, speaker: str, text: str) -> tuple["Lattice", list[str]]:
        """The lattice to search, and any warnings about the text."""
        from voicekit.align import search_lattice

        with ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            transcriber = self.transcriber(speaker)
            warnings.simplefilter("always", VoicekitWarning)
            return search_lattice(transcriber, text), [str(each.message) for each in caught]


@lru_cache(maxsize=32)
def _transcriber(accent: str, language: Language) -> Transcriber:
    from voicekit.align import search_accent

    return Transcriber.load(
        search_accent(load_accent(accent)),
        lexicon=language.lexicon,
        addenda=language.addenda,
        exceptions=language.exceptions,
        abbreviations=language.abbreviations,
    )
