"""Make examples/corpus with espeak-ng: python -m recipes.example_corpus [FOLDER]"""

import io
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import soundfile
import soxr

from voicekit.formats import prompts
from voicekit.output import replacing, write_text

FOLDER = Path(__file__).parent.parent / "examples" / "corpus"
RATE = 16000
PAUSE_SECONDS = 0.25

# `written/spoken` is a word that the voice says in its Scots form, for `relabel` to find.
SENTENCES = (
    "The little house/hoose stands down/doon by the river.",
    "My brother bought butter and fresh bread.",
    "Nothing was left in the kitchen cupboard.",
    "Which boat goes out/oot to the island?",
    "She found a brown mouse behind the chair.",
    "We walked round/roond the town/toon on Thursday.",
    "A good book is a pleasure in winter.",
    "The young judge paid 25 pounds for it.",
    "Put the yellow flowers in some water.",
    "They heard a loud noise, and ran home.",
    "Is the bus to Glenfarg always so late?",
    "Three girls were singing in the garden.",
)
_EITHER = re.compile(r"(\w+)/(\w+)")


def speak(text: str, seed: int) -> np.ndarray:
    """With a pause at each end and a faint hiss, as a recording has."""
    command = ["espeak-ng", "-v", "en-gb-scotland", "-s", "150", "--stdout", text]
    wave = subprocess.run(command, capture_output=True, check=True).stdout
    samples, rate = soundfile.read(io.BytesIO(wave))
    speech = np.pad(soxr.resample(np.trim_zeros(samples), rate, RATE), int(PAUSE_SECONDS * RATE))
    return np.random.default_rng(seed).normal(0.4 * speech, 1e-4, len(speech))


def make_corpus(folder: Path) -> None:
    listed = []
    for number, sentence in enumerate(SENTENCES, 1):
        name = f"demo_{number:02}"
        with replacing(folder / "wav" / f"{name}.flac") as path:
            soundfile.write(path, speak(_EITHER.sub(r"\2", sentence), number), RATE, format="FLAC")
        listed.append((name, _EITHER.sub(r"\1", sentence)))
    write_text(folder / "utts.data", prompts.dumps(listed))


if __name__ == "__main__":
    if not shutil.which("espeak-ng"):
        sys.exit("espeak-ng is needed; on Debian, apt install espeak-ng")
    make_corpus(Path(sys.argv[1]) if sys.argv[1:] else FOLDER)
