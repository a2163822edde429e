"""Train the built-in network, and the one that `--accurate` puts on top of wav2vec2.

It takes nearly two hours on one core. Each stage is kept in the work folder, so that a run that is
stopped goes on from where it was.
"""

import argparse
import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import mean

import numpy as np
from tqdm import tqdm

from recipes.hearing import pretrained, student, teacher, vowels
from recipes.hearing.accents import NAMES
from recipes.hearing.labels import Labelled, label
from recipes.hearing.speech import Recording, recordings
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.neural import NeuralNetwork
from voicekit.align.hearing import ACCURATE, Hearing
from voicekit.corpus.audio import load_audio
from voicekit.output import replacing, write_bytes, write_text

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
_WORST_MISFIT = 1.3
"""About one text in a hundred is not what was said."""


def _heard(recording: Recording, work: Path) -> Recording:
    """Save wav2vec2's layers. A recording with no text takes the words that it recognises."""
    layers, text = (
        work / "layers" / f"{recording.name}.npy",
        work / "text" / f"{recording.name}.txt",
    )
    if not text.exists():
        outputs, words = pretrained.hear(load_audio(recording.audio), not recording.text)
        with replacing(layers) as partial, partial.open("wb") as file:
            np.save(file, outputs)
        write_text(text, recording.text or words)
    return recording._replace(text=text.read_text("utf-8"))


def _by_cepstra(speech: Sequence[Recording]) -> list[Labelled]:
    groups = ([r._replace(accent=a) for r in speech if (r.accent or NAMES[0]) == a] for a in NAMES)
    return [each for group in groups for each in label(group) if not each.doubt]


def _by_teacher(speech: Sequence[Recording], work: Path, path: Path) -> list[Labelled]:
    """A speaker of unknown accent is tried as American and as southern, and keeps the better."""

    def embed(recording: Recording, length: int) -> Floats:
        layers = np.load(work / "layers" / f"{recording.name}.npy").astype(np.float32)
        return NeuralNetwork.load(path).of_layers(layers).take(np.arange(length), 0, mode="clip")

    tried: defaultdict[str, defaultdict[str, list[Labelled]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for accent in NAMES:
        own = [
            r._replace(accent=accent)
            for r in speech
            if accent in ([r.accent] if r.accent else NAMES[:2])
        ]
        for each in label(own, Hearing("teacher", ((path, 1.0),)), embed):
            tried[each.recording.speaker][accent].append(each)
    best = (
        min(own.values(), key=lambda all_: mean(e.misfit for e in all_)) for own in tried.values()
    )
    return [each for own in best for each in own if each.misfit < _WORST_MISFIT]


def _kept(path: Path, make: Callable[[], list[Labelled]]) -> list[Labelled]:
    if not path.exists():
        write_text(path, json.dumps(make(), default=str))
    return [
        Labelled(Recording(name, speaker, accent, Path(audio), text), [*map(tuple, phones)], *rest)
        for (name, speaker, accent, audio, text), phones, *rest in json.loads(path.read_bytes())
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recipes.hearing", description=__doc__)
    parser.add_argument("work", type=Path, help="a folder for 7 GB of features and checkpoints")
    parser.add_argument(
        "--data", type=Path, default=DATA, help="holds speakers/, untranscribed/ and ARCTIC"
    )
    parser.add_argument("--steps", type=int, default=14000, help="of the built-in network")
    given = parser.parse_args()
    work: Path = given.work
    speech = [_heard(each, work) for each in tqdm(recordings(given.data), "wav2vec2")]
    first, spliced = work / "first.network", work / "spliced.pt"
    teacher.train(_kept(work / "rough.json", lambda: _by_cepstra(speech)), work, first, 700)
    labelled = _kept(work / "labels.json", lambda: _by_teacher(speech, work, first))
    if not spliced.exists():
        teacher.splice(labelled, spliced, 1500)
    changed = _kept(work / "changed.json", lambda: vowels.changed(labelled, work / "changed"))
    for each in tqdm(changed, "wav2vec2"):
        _heard(each.recording, work)
    labelled += changed
    built_in, accurate = (work / path.name for path, _ in ACCURATE.networks)
    teacher.train(labelled, work, accurate, 2700, spliced)
    student.train(labelled, work, accurate, built_in, given.steps)
    for path, _ in ACCURATE.networks:
        write_bytes(path, (work / path.name).read_bytes())


if __name__ == "__main__":
    main()
