"""What the caller gives to training and alignment."""

from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from voicekit.align.hearing import BUILT_IN, Hearing
from voicekit.errors import SettingError, VoicekitError

RECIPE = "14"
"""Changes whenever the same input would give other cache files or other labels."""
MODEL_FILE = "acoustic.model"
PRIOR_WEIGHT = 8.0
"""Neighbouring frames repeat each other's evidence, so a probability must count several times."""
MAX_SCORES = 1000


class AlignmentError(VoicekitError):
    """One utterance cannot be labelled."""


class Item(NamedTuple):
    path: Path
    """The file that `prepare` wrote."""
    speaker: str
    seconds: float


@dataclass(frozen=True)
class Options:
    prior_weight: float = PRIOR_WEIGHT
    flat_start: bool = False
    model: Path | None = None
    """A saved model, or its folder. Its phones are used as they are."""
    scores: int = 0
    """How many of the best transcriptions to list."""
    hearing: Hearing = BUILT_IN
    """What the utterances are prepared with, once `settled` has fitted it to the rest."""

    def __post_init__(self) -> None:
        if not (isfinite(self.prior_weight) and 0 <= self.prior_weight <= 1000):
            raise SettingError(f"--prior-weight must be from 0 to 1000, not {self.prior_weight}")
        if not 0 <= self.scores <= MAX_SCORES:
            raise SettingError(f"--scores must be from 0 to {MAX_SCORES}, not {self.scores}")
        if self.flat_start and self.hearing.pretrained:
            raise SettingError("--flat-start and --accurate exclude each other; give one of them")
        if self.flat_start and self.model:
            raise SettingError("--flat-start and --model exclude each other; give one of them")
