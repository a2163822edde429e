"""Aligning one utterance at a time, while a person waits. For `review` and `record`."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from voicekit.accent import Lattice
from voicekit.align import BUILT_IN, Alignment, Item, Options, Site, Trained, align, prepare, train
from voicekit.corpus.audio import Samples
from voicekit.errors import VoicekitError
from voicekit.plan import Language

__all__ = ["RATE", "Aligner", "Alignment", "Site", "Speech"]

RATE = 16_000
_FITTING_SECONDS = 20
"""How much of a speaker's other speech a model is fitted to."""


class Speech(NamedTuple):
    samples: Samples
    """Mono, at `RATE`."""
    lattice: Lattice


class Aligner:
    """Uses the model in an output folder, or else the built-in one, fitted to the speaker."""

    def __init__(self, language: Language, folder: Path | None = None, by_sound: bool = False):
        """`by_sound` chooses among variants with no regard to how likely each is."""
        self._language, self._folder = language, folder
        self._options = Options(prior_weight=0) if by_sound else Options()
        self._saved: Trained | None = None
        self._fitted: dict[str, tuple[Trained, float]] = {}
        """Each speaker's model, with the seconds of speech that it has heard."""
        if folder:
            with suppress(VoicekitError):  # it has been deleted, or is of another version
                self._saved = Trained.load(folder)

    def align(
        self, speech: Speech, speaker: str, others: Callable[[], Iterable[Speech]]
    ) -> Alignment:
        """`others` gives more of the speaker's speech, in case a model has to be fitted."""
        with TemporaryDirectory() as scratch:
            item = self._prepared(Path(scratch, "own"), speech, speaker)
            fitted, heard = self._fitted.get(speaker, (None, 0.0))
            for model in filter(None, (self._saved, fitted if heard >= _FITTING_SECONDS else None)):
                # A model has only the speakers, phones and bandwidths that it was trained on.
                with suppress(LookupError, ValueError):
                    return align(item, speech.lattice, model, self._options)
            fitted = self._fit(item, others(), Path(scratch))
            return align(item, speech.lattice, fitted, self._options)

    def _fit(self, item: Item, others: Iterable[Speech], scratch: Path) -> Trained:
        items, heard = [item], 0.0
        for other in others:
            with suppress(VoicekitError):
                items.append(self._prepared(scratch / str(len(items)), other, item.speaker))
                heard += items[-1].seconds
            if heard >= _FITTING_SECONDS:
                break
        accents = {item.speaker: self._language.transcriber(item.speaker).accent}
        fitted = train(items, accents, Options(model=self._folder if self._saved else None))
        self._fitted[item.speaker] = fitted, heard
        return fitted

    def _prepared(self, path: Path, speech: Speech, speaker: str) -> Item:
        hearing = self._saved.heard_through if self._saved else BUILT_IN
        prepare(path, speech.samples, speech.lattice, hearing=hearing)
        return Item(path, speaker, len(speech.samples) / RATE)
