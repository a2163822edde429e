"""How often `relabel` flags true transcripts and faulty ones: `python -m benchmarks.flagging`.

The speakers are in no model's training. In the faulty run, one text in four is spoilt, so that the
speaker is learnt with the faults in, as in a user's corpus.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

from benchmarks.relabelling import DATA, hearings, relabel
from voicekit.corpus import Utterance, find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.formats import tsv
from voicekit.output import write_text

CORPORA = {"vctk_p239": "rpx", "timit": "gam"}
MOST = 240
"""Utterances of each."""
FAULTS = ("word added", "word dropped", "word changed", "another sentence")
EVERY = 16
NOISE_DECIBELS = -15
_WORD = re.compile(r"[A-Za-z]{4,}(?!')\b")


def spoilt(text: str, fault: str, texts: Sequence[str], random: Random) -> str:
    """A word here has four letters or more. A new one comes from another text."""
    others = [other for other in texts if other != text]
    own = list(_WORD.finditer(text))
    if fault == "another sentence" or not own:
        return random.choice(others)
    word = random.choice(own)
    new = random.choice(
        [w for w in _WORD.findall(" ".join(others)) if w.lower() != word[0].lower()]
    )
    put: str = {"word added": f"{new} {word[0]}", "word dropped": "", "word changed": new}[fault]
    return text[: word.start()] + put + text[word.end() :]


def flagged(
    said: Sequence[Utterance],
    texts: Sequence[str],
    noise: float,
    work: Path,
    options: Sequence[str],
) -> list[bool]:
    random = np.random.default_rng(0)
    for number, (utterance, text) in enumerate(zip(said, texts, strict=True)):
        assert utterance.audio
        path, samples = (
            work / "corpus" / utterance.speaker / f"{number:04}.wav",
            load_audio(utterance.audio),
        )
        write_text(path.with_suffix(".txt"), text)
        samples += random.normal(0, noise * samples.std(), len(samples)).astype(np.float32)
        soundfile.write(path, samples / 2, 16000)
    relabel(work / "corpus", work / "out", *options)
    return [row["status"] != "ok" for row in tsv.read(work / "out" / "utterances.tsv")]


def main() -> None:
    for title, options in hearings(__doc__):
        flags: dict[str, list[bool]] = {}
        for name, accent in CORPORA.items():
            said, random = find_utterances(DATA / name)[:MOST], Random(0)
            texts = [utterance.text for utterance in said]
            with TemporaryDirectory() as folder:
                given = Path(folder), [accent, *options]
                flags.setdefault("true", []).extend(flagged(said, texts, 0, *given))
                for turn in range(0, EVERY, len(FAULTS)):
                    faults = {
                        n: FAULTS[k]
                        for n in range(len(said))
                        if (k := (n - turn) % EVERY) < len(FAULTS)
                    }
                    changed = [
                        spoilt(t, faults[n], texts, random) if n in faults else t
                        for n, t in enumerate(texts)
                    ]
                    found = flagged(said, changed, 0, *given)
                    for n, fault in faults.items():
                        flags.setdefault(fault, []).append(found[n])
                noisy = flagged(said, texts, 10 ** (NOISE_DECIBELS / 20), *given)
                flags.setdefault("true, in noise", []).extend(noisy)
        flags["any one word"] = [flag for fault in FAULTS[:3] for flag in flags[fault]]
        for kind, own in flags.items():
            print(
                f"{title:12}{kind:20}{sum(own) / len(own):6.1%} ({sum(own)} of {len(own)})",
                flush=True,
            )


if __name__ == "__main__":
    main()
