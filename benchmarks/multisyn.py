"""Multisyn voices against their speakers: python -m benchmarks.multisyn

The last 100 sentences of each corpus are kept out of its voice. Whisper hears them from both.
"""

import tempfile
from argparse import ArgumentParser
from pathlib import Path

from benchmarks.recogniser import word_error
from benchmarks.relabelling import DATA, linked_corpus
from voicekit.corpus import find_utterances
from voicekit.relabel import Settings
from voicekit.voice import Speaker, build_voice

KEPT_OUT = 100
CORPORA = {"arctic_slt": ("gam", 4.5), "vctk_p239": ("rpx", 10)}
"""Each one's accent, and the target for the gap between voice and speaker."""


def measure(name: str, together: int) -> None:
    accent, target = CORPORA[name]
    found = find_utterances(DATA / name)
    recordings = [(one.audio, one.text) for one in found if one.audio and not one.problem]
    natural = recordings[-KEPT_OUT:]
    texts = {text for _, text in natural}
    used = [(audio, text) for audio, text in recordings if text not in texts]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "voice")
        corpus = linked_corpus(Path(scratch, "corpus"), used)
        built = build_voice(corpus, folder, settings=Settings(accent=accent))
        size = sum(path.stat().st_size for path in folder.rglob("*"))
        synthetic = [(Path(scratch, f"{audio.stem}.wav"), text) for audio, text in natural]
        Speaker.of_voice(folder).say_each(synthetic)
        own, spoken = word_error(natural, together), word_error(synthetic, together)
    print(f"{name}: {built.recordings} recordings, {size / 1e6:.0f} MB")
    print(f"  word error: speaker {own:.1f}%, voice {spoken:.1f}%")
    print(f"  gap: {spoken - own:.1f} points (target: at most {target})")


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", choices=CORPORA, help="by default, each")
    parser.add_argument("--together", type=int, default=1, help="sentences that are heard at once")
    given = parser.parse_args()
    for name in [given.corpus] if given.corpus else CORPORA:
        measure(name, given.together)
