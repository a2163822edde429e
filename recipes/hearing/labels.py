"""Labelling the training speech with voicekit's own aligner."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from recipes.hearing.accents import transcriber
from recipes.hearing.speech import Recording
from voicekit import align
from voicekit.acoustic.arrays import Floats, Ints
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.network import STATES
from voicekit.align import phones
from voicekit.align.analysed import Analysed
from voicekit.align.hearing import CEPSTRA, Hearing
from voicekit.corpus.audio import load_audio
from voicekit.errors import VoicekitError
from voicekit.phonology import KEYSYMBOLS, NOISE, SILENCE

SOUNDS = (
    SILENCE,
    NOISE,
    *"p t k ? b d g t^ ch jh f v th dh s z sh zh h m n n! ng l l! r y w".split(),
    *"i e a aa o oo ou uh u uu ii @ @@r ei ai oi ow eir ir".split(),
)
"""Any other phone counts as its nearest, since only its context could tell them apart."""
VOWELS = range(SOUNDS.index("i"), len(SOUNDS))
ONSET = STATES * len(SOUNDS)
"""The first state of the glottal stop that starts a vowel."""
_CLOSED, _SILENT = 0.02, 0.006
"""The most power that a t's closure has, against the sound before it: before an obstruent, and
before anything else but n or a vowel."""


class Labelled(NamedTuple):
    recording: Recording
    phones: list[tuple[str, int]]
    """Each with the frame after its last."""
    misfit: float
    doubt: str

    def states(self) -> Ints:
        """For each frame, of an even number. A phone's states share it equally."""
        parts, start = [], 0
        for name, end in self.phones:
            first = ONSET if name == "onset" else phones.nearest_rows([name], SOUNDS, KEYSYMBOLS)[0]
            place = (np.arange(end - start) + 0.5) / max(end - start, 1)
            parts.append(first + (place * STATES).astype(int) * (name not in (SILENCE, NOISE)))
            start = end
        return np.concatenate(parts)[: start // 2 * 2]


def label(
    recordings: Sequence[Recording],
    hearing: Hearing = CEPSTRA,
    embed: Callable[[Recording, int], Floats] | None = None,
) -> list[Labelled]:
    """Label recordings of one accent. `embed` gives `hearing`'s embeddings of so many frames."""
    reader, options = transcriber(recordings[0].accent), align.Options(hearing=hearing)
    with TemporaryDirectory() as folder:
        ready = []
        for recording in recordings:
            samples, path = load_audio(recording.audio), Path(folder, recording.name)
            lattice = align.search_lattice(reader, recording.text)
            with suppress(VoicekitError):
                align.prepare(path, samples, lattice, hearing=CEPSTRA)
                if embed:
                    analysed = Analysed.load(path)
                    embeddings = embed(recording, len(analysed.features.active))
                    features = replace(analysed.features, embeddings=embeddings)
                    replace(analysed, features=features).save(path)
                item = align.Item(path, recording.speaker, len(samples) / align.RATE)
                ready.append((recording, item, lattice))
        accents = {recording.speaker: reader.accent for recording in recordings}
        trained = align.train([item for _, item, _ in ready], accents, options)
        labelled = []
        for recording, item, lattice in ready:
            with suppress(VoicekitError):
                found = align.align(item, lattice, trained, options)
                ends = [(p.name, int(p.end / SHIFT + 0.5)) for p in found.phones[:-1]]
                ends.append((SILENCE, int(item.seconds / SHIFT + 1e-6)))
                labelled.append(
                    Labelled(
                        recording,
                        _closures(ends, load_audio(recording.audio)),
                        found.misfit,
                        found.doubt,
                    )
                )
    return labelled


def _closures(phones: list[tuple[str, int]], samples: Floats) -> list[tuple[str, int]]:
    """Take a `?` that has a silent closure for an unreleased t.

    Left alone, the aligner calls every such t a glottal stop, and teaches itself to do so again.
    """
    power = np.square(samples[: 160 * phones[-1][1]].reshape(-1, 160)).mean(1)
    mended, ends = phones.copy(), [0, *(end for _, end in phones)]
    for n in (n for n, (name, _) in enumerate(phones) if name == "?"):
        following = phones[n + 1][0]
        features = KEYSYMBOLS[following].features if following in KEYSYMBOLS else frozenset()
        if following in (SILENCE, "m", "w", "l", "y", "r"):
            limit = _SILENT
        else:
            limit = _CLOSED if features & {"stop", "fricative", "affricate"} else 0
        before, own = power[ends[n - 1] : ends[n] + 1], power[ends[n] : ends[n + 1] + 1]
        if np.median(own) < limit * before.max():
            mended[n] = "t", ends[n + 1]
    return mended
