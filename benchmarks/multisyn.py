"""A Multisyn voice from CMU ARCTIC slt, against the speaker: python -m benchmarks.multisyn

The last 50 sentences are kept out of the voice. pocketsphinx hears them from both.
"""

import tempfile
from pathlib import Path

from benchmarks.recogniser import word_error
from benchmarks.relabelling import arctic, linked_corpus, timed
from voicekit.voice.speak import speak

KEPT_OUT = 50


def main() -> None:
    recordings = arctic("slt")
    natural = recordings[-KEPT_OUT:]
    texts = {text for _, text in natural}
    used = [(audio, text) for audio, text in recordings if text not in texts]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        corpus = linked_corpus(folder / "corpus", used)
        cost = timed("recipes.multisyn", corpus, folder / "slt", "--accent", "gam")
        synthetic = [(folder / f"{audio.stem}.wav", text) for audio, text in natural]
        speak(folder / "slt" / "slt.scm", dict(synthetic))
        own, spoken = word_error(natural), word_error(synthetic)
    print(f"built from {len(used)} recordings in {cost.seconds:.0f} s")
    print(f"word error on {KEPT_OUT} others: speaker {own:.1f}%, voice {spoken:.1f}%")
    print(f"difference {spoken - own:.1f} points (target: at most 15)")


if __name__ == "__main__":
    main()
