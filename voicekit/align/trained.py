"""All that training learns, and the file that keeps it."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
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
from voicekit.align.hearing import BUILT_IN, CEPSTRA, HEARINGS, MODELS, Hearing
from voicekit.align.options import MODEL_FILE
from voicekit.errors import InputError
from voicekit.phonology import NOISE, SILENCE
from voicekit.phonology.alphabet import Memo

SEED = MODELS / "seed.model"
_FORMAT = "acoustic model", 2
"""Version 1 has no centres: it hears cepstra alone."""


@dataclass(frozen=True)
class Speaker:
    transforms: Mapping[bool, Floats]
    """For the speaker's full-band (False) and narrow-band (True) recordings."""
    counts: rates.Counts = field(default_factory=dict)
    usual_misfit: float | None = None
    outcomes: list[tuple[str, str, list[str]]] = field(default_factory=list)
    """The names of each variable rule's outcomes."""
    centres: Floats | None = None
    """Of the model's states in this speaker's embeddings."""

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
    hearing: Sequence[str] = (CEPSTRA.name,)
    """The identity of the hearing that it was trained with."""
    centres: Floats | None = None
    """Of the model's states in the embeddings of all the speakers together."""

    @property
    def heard_through(self) -> Hearing:
        """What an utterance must be prepared with, to be aligned by this model."""
        return HEARINGS.get(self.hearing[0], BUILT_IN)

    def only(self, speakers: Set[str]) -> "Trained":
        """Without the other speakers, so that it is small enough to send with each task."""
        return replace(self, speakers={n: self.speakers[n] for n in speakers if n in self.speakers})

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
        own = {(v.rule, v.environment): rates.estimate(v, counts) for v in seen}
        notes = {}
        for variable in seen:
            key, sites = variable[:2], sum(counts[variable])
            spans = (rates.interval(rate, sites) for rate in own[key])
            listed = ", ".join(f"{low:.2f} to {high:.2f}" for low, high in spans)
            notes[key] = f"sites: {sites:.0f}; 95% intervals: {listed}"
        return speaker_toml(accent, own, folder, notes)

    def save(self, path: Path) -> None:
        model = self.model
        arrays = {"means": model.means, "variances": model.variances, "stays": model.stays}
        speakers = {}
        arrays |= {} if self.centres is None else {"centres": self.centres}
        for name, speaker in self.speakers.items():
            arrays |= {f"{name}/{narrow}": each for narrow, each in speaker.transforms.items()}
            if speaker.centres is not None and speaker.centres is not self.centres:
                arrays[f"{name}/centres"] = speaker.centres
            counts = [[*variable, seen] for variable, seen in speaker.counts.items()]
            speakers[name] = [*speaker.transforms], counts, speaker.usual_misfit, speaker.outcomes
        facts = model.names, speakers, self.corrections, self.corpus, self.passes, self.hearing
        store.save(path, *_FORMAT, facts, arrays)

    @classmethod
    def load(cls, path: Path) -> "Trained":
        """From a model's file, the folder that holds it, or the output folder that holds that."""
        places = [path / MODEL_FILE, path / "model" / MODEL_FILE]
        if path.is_dir() and (path := next(filter(Path.is_file, places), path)).is_dir():
            raise InputError(
                path, f"holds no {MODEL_FILE}; give the output folder of a relabel run"
            )
        facts, arrays = store.load(path, *_FORMAT, 1)
        try:
            names, saved, corrections, corpus, passes, *later = facts
            hearing = later[0] if later else [CEPSTRA.name]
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
                    arrays.get(f"{name}/centres", arrays.get("centres")),
                )
                for name, (bands, counts, misfit, outcomes) in saved.items()
            }
        except (ValueError, TypeError, KeyError, AttributeError):
            raise InputError(path, "is not a whole acoustic model; train it again") from None
        return cls(model, speakers, corrections, corpus, passes, hearing, arrays.get("centres"))
