"""Train the seed model on two CMU ARCTIC speakers: `python -m recipes.seed`."""

import argparse
from collections import Counter
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from voicekit import align
from voicekit.accent import Transcriber, load_accent
from voicekit.align import phones
from voicekit.align.trained import SEED
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
SPEAKERS = ("arctic_slt", "arctic_bdl")
UTTERANCES = 590
"""Of each speaker, so that neither outweighs the other."""
WARPS = (0.92, 0.96, 1.0, 1.05, 1.1)
"""Playing a recording faster shortens the vocal tract, so two voices stand in for many."""
LEAST_EXAMPLES = 30
"""A rarer phone is left out, and so starts from its nearest neighbour."""


def prepared(
    corpus: Path, transcriber: Transcriber, folder: Path, examples: Counter[str]
) -> Iterator[align.Item]:
    for utterance, warp in zip(find_utterances(corpus)[:UTTERANCES], cycle(WARPS)):
        if utterance.audio and not utterance.problem:
            samples = load_audio(utterance.audio, round(align.RATE / warp))
            lattice = align.search_lattice(transcriber, utterance.text)
            examples.update(transcriber.transcribe(utterance.text).phones)
            align.prepare(path := folder / f"{corpus.name}-{utterance.id}", samples, lattice)
            yield align.Item(path, corpus.name, len(samples) / align.RATE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA, help=f"holds {' and '.join(SPEAKERS)}")
    parser.add_argument("--lexicon", type=Path)
    parser.add_argument("--output", type=Path, default=SEED)
    arguments = parser.parse_args()
    # Both speakers say "which" as "witch", and could only teach hw to be w.
    accent = align.search_accent(load_accent("gam").changed(mappings={"hw": "w"}))
    transcriber = Transcriber.load(accent, arguments.lexicon)
    examples = Counter[str]()
    with TemporaryDirectory() as folder:
        items = [
            item
            for speaker in SPEAKERS
            for item in prepared(arguments.data / speaker, transcriber, Path(folder), examples)
        ]
        options = align.Options(flat_start=True)
        model = align.train(items, dict.fromkeys(SPEAKERS, accent), options).model
    common = [name for name, count in examples.items() if count >= LEAST_EXAMPLES]
    align.Trained(phones.borrowed(model, common, phones.inventory([accent]))).save(arguments.output)
    print(f"{arguments.output}: {len(common)} phones from {len(items)} utterances")


if __name__ == "__main__":
    main()
