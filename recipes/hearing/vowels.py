"""Making a speaker say "coop" for "cap": real words, with other vowels filtered into them.

`u` is in few English words. A network that heard only those would learn the words, and then not
hear a northerner's `u` in "cup". Splicing does not cure that, as a network can hear the joins.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
import torch
from torch import Tensor

from recipes.hearing.labels import SOUNDS, VOWELS, Labelled
from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.network import STATES
from voicekit.corpus.audio import load_audio
from voicekit.output import replacing

_CHANGED = 0.6
"""The share of suitable vowels that are changed."""
_SUITABLE = {"i", "e", "a", "aa", "o", "oo", "ou", "uh", "u", "uu", "ii", "ei", "ai", "ow"}
_COLOURING = {"r", "y", "l!", *(SOUNDS[n] for n in VOWELS)}
"""A vowel beside one of these, or before l, has no clear edge, and a quality of its own."""
_SIZE, _HOP, _QUEFRENCIES = 512, 80, 30
_WINDOW = torch.hann_window(400)


class _Vowel(NamedTuple):
    utterance: int
    number: int
    sound: str
    rows: slice
    """Of its utterance's spectrogram."""


def _vowels(utterance: int, labelled: Labelled) -> Iterator[_Vowel]:
    states, edges = labelled.states(), [0, *(end for _, end in labelled.phones)]
    sounds = [(*SOUNDS, "?")[states[min(at, len(states) - 1)] // STATES] for at in edges]
    for n, (start, end) in enumerate(pairwise(edges[:-1])):
        is_plain = not {sounds[n - 1], sounds[n + 1]} & _COLOURING and sounds[n + 1] != "l"
        if sounds[n] in _SUITABLE and is_plain and end - start >= 5:
            yield _Vowel(utterance, n, sounds[n], slice(2 * start, 2 * end))


def _envelopes(spectra: Tensor) -> Tensor:
    """For each row, a smooth curve over the tops of the harmonics, in nepers."""
    peaks = smooth = (spectra.abs() + 1e-4 * spectra.abs().mean()).log()
    for _ in range(6):
        cepstra = torch.fft.irfft(peaks := torch.maximum(peaks, smooth))
        cepstra[:, _QUEFRENCIES : 1 - _QUEFRENCIES] = 0
        smooth = torch.fft.rfft(cepstra).real
    return smooth


def _refiltered(spectra: Tensor, own: Tensor, wanted: Tensor) -> Tensor:
    """Give a vowel the envelope of another's middle. It keeps its pitch, loudness and edges."""
    place = (torch.arange(len(own)) + 0.5) / len(own)
    wanted = wanted[((0.15 + 0.7 * place) * len(wanted)).long()]
    share = torch.sin(torch.pi / 2 * (torch.minimum(place, 1 - place) / 0.25).clamp(max=1))
    # Formants above 4 kHz, and the hiss there, belong to the voice and the room.
    reach = torch.sigmoid((4200 - torch.linspace(0, RATE / 2, own.shape[1])) / 200)
    change = wanted - own
    change = change - (change * reach).sum(1, keepdim=True) / reach.sum()
    changed = spectra * (share[:, None] * reach * change.clamp(-3, 3)).exp()
    return changed * spectra.norm(dim=1, keepdim=True) / changed.norm(dim=1, keepdim=True)


def _of_speaker(
    labelled: Sequence[Labelled], folder: Path, random: np.random.Generator
) -> Iterator[Labelled]:
    sounds = [torch.from_numpy(load_audio(each.recording.audio)) for each in labelled]
    spectra = [
        torch.stft(each, _SIZE, _HOP, len(_WINDOW), _WINDOW, return_complex=True).T
        for each in sounds
    ]
    vowels = [vowel for n, each in enumerate(labelled) for vowel in _vowels(n, each)]
    if len({vowel.sound for vowel in vowels}) < 4:
        return
    envelopes = [_envelopes(spectra[vowel.utterance][vowel.rows]) for vowel in vowels]
    _, kinds, counts = np.unique([v.sound for v in vowels], False, True, True)
    lengths = np.log([len(each) for each in envelopes])
    middles = np.array([each[len(each) // 2, 8:110].numpy() for each in envelopes])
    middles -= middles.mean(1, keepdims=True)
    phones = [each.phones.copy() for each in labelled]
    for n in np.flatnonzero(random.random(len(vowels)) < _CHANGED):
        # Another vowel of about its length: rather a rare one, and rather a near one.
        distances = np.square(middles - middles[n]).mean(1)
        chances = np.exp(-8 * (lengths - lengths[n]) ** 2 - 1.5 * distances / np.median(distances))
        chances *= (kinds != kinds[n]) / counts[kinds]
        other, (utterance, number, _, rows) = (
            random.choice(len(vowels), p=chances / chances.sum()),
            vowels[n],
        )
        spectra[utterance][rows] = _refiltered(
            spectra[utterance][rows], envelopes[n], envelopes[other]
        )
        phones[utterance][number] = vowels[other].sound, phones[utterance][number][1]
    for each, sound, own, new in zip(labelled, sounds, spectra, phones, strict=True):
        samples = torch.istft(own.T, _SIZE, _HOP, len(_WINDOW), _WINDOW, length=len(sound))
        name = f"changed-{each.recording.name}"
        with replacing(path := folder / f"{name}.flac") as partial:
            soundfile.write(partial, 0.9 * samples / samples.abs().max(), RATE, format="flac")
        yield each._replace(recording=each.recording._replace(name=name, audio=path), phones=new)


def changed(labelled: Sequence[Labelled], folder: Path) -> list[Labelled]:
    """Write a copy of the speech to `folder`, with many vowels changed to the speaker's others."""
    speakers: defaultdict[str, list[Labelled]] = defaultdict(list)
    for each in labelled:
        speakers[each.recording.speaker].append(each)
    random = np.random.default_rng(0)
    return [new for own in speakers.values() for new in _of_speaker(own, folder, random)]
