"""All that training learns, and the file that keeps it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from voicekit.accent import Accent
from voicekit.accent.profile import speaker_toml
from voicekit.acoustic import store
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import SIZE
from voicekit.acoustic.model import Model
from voicekit.acoustic.network import STATES
from voicekit.align import rates
from voicekit.align.graph import REDUCTION, Variable
from voicekit.align.options import MODEL_FILE
from voicekit.errors import InputError
from voicekit.phonology import NOISE, SILENCE
from voicekit.phonology.alphabet import Memo

SEED = Path(__file__).with_name("seed.model")
_FORMAT = "acoustic model", 1


@dataclass(frozen=True)
class Speaker:
    transforms: Mapping[bool, Floats]
    """For the speaker's full-band (False) and narrow-band (True) recordings."""
    counts: rates.Counts = field(default_factory=dict)
    usual_misfit: float | None = None
    outcomes: list[tuple[str, str, list[str]]] = field(default_factory=list)
    """The names of each variable rule's outcomes."""

    @cached_property
    def probabilities(self) -> Mapping[Variable, list[float]]:
        return Memo(partial(rates.estimate, counts=self.counts))


@dataclass(frozen=True)
class Trained:
    model: Model
    speakers: Mapping[str, Speaker] = field(default_factory=dict)
    corrections: Mapping[str, float] = field(default_factory=dict)
    """How hand labels differ from the model's, as a weight for each cue of a boundary."""
    corpus: str = ""
    """A digest of what it was trained on."""
    passes: int = 0

    def rates(self, speaker: str) -> list[rates.Rate]:
        """The speaker's rate for each outcome of each variable rule that has sites."""
        if (own := self.speakers.get(speaker)) is None:
            return []
        return rates.listed(
            own.counts, {(rule, where): names for rule, where, names in own.outcomes}
        )

    def speaker_toml(self, speaker: str, accent: Accent, folder: Path) -> str:
        """An accent file for `folder`. Reduction belongs to connected speech, so it is left out."""
        counts = self.speakers[speaker].counts if speaker in self.speakers else {}
        seen = [v for v in counts if v.rule != REDUCTION and sum(counts[v]) >= 0.5]
        notes = {(v.rule, v.environment): f"sites: {sum(counts[v]):.0f}" for v in seen}
        own = {(v.rule, v.environment): rates.estimate(v, counts) for v in seen}
        return speaker_toml(accent, own, folder, notes)

    def save(self, path: Path) -> None:
        model = self.model
        arrays = {"means": model.means, "variances": model.variances, "stays": model.stays}
        speakers = {}
        for name, speaker in self.speakers.items():
            arrays |= {f"{name}/{narrow}": each for narrow, each in speaker.transforms.items()}
            counts = [[*variable, seen] for variable, seen in speaker.counts.items()]
            speakers[name] = [*speaker.transforms], counts, speaker.usual_misfit, speaker.outcomes
        facts = model.names, speakers, self.corrections, self.corpus, self.passes
        store.save(path, *_FORMAT, facts, arrays)

    @classmethod
    def load(cls, path: Path) -> "Trained":
        """From a model's file, the folder that holds it, or the output folder that holds that."""
        places = [path / MODEL_FILE, path / "model" / MODEL_FILE]
        if path.is_dir() and (path := next(filter(Path.is_file, places), path)).is_dir():
            raise InputError(
                path, f"holds no {MODEL_FILE}; give the output folder of a relabel run"
            )
        facts, arrays = store.load(path, *_FORMAT)
        try:
            names, saved, corrections, corpus, passes = facts
            free = np.isin(names, [SILENCE, NOISE])
            model = Model(tuple(names), arrays["means"], arrays["variances"], arrays["stays"], free)
            if free.sum() != 2 or model.means.shape != (STATES * len(names), SIZE):
                raise ValueError
            speakers = {
                name: Speaker(
                    {narrow: arrays[f"{name}/{narrow}"] for narrow in bands},
                    {Variable(r, e, tuple(p)): seen for r, e, p, seen in counts},
                    misfit,
                    outcomes,
                )
                for name, (bands, counts, misfit, outcomes) in saved.items()
            }
        except (ValueError, TypeError, KeyError, AttributeError):
            raise InputError(path, "is not a whole acoustic model; train it again") from None
        return cls(model, speakers, corrections, corpus, passes)
