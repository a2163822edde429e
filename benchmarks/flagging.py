"""How often `relabel` flags sound transcripts and faulty ones: python -m benchmarks.flagging

The clean runs take all of each ARCTIC speaker. A faulty run takes the first 283 utterances and
spoils some, so that it is trained with the faults in it, as a user's corpus would be.
"""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.relabelling import THESIS_SIZE, arctic, linked_corpus
from voicekit.formats import textgrid, tsv
from voicekit.labels import Label
from voicekit.relabel import Settings, relabel

Utterances = Sequence[tuple[Path, str]]
FAULTS = ("swapped transcript", "word said twice", "last word not said", "last word not written")
EVERY = 10
"""Each fault is given to one utterance in so many."""


def flagged(utterances: Utterances, folder: Path, accent: str) -> list[bool]:
    output = relabel(linked_corpus(folder, utterances), Settings(accent=accent)).output
    return [row["status"] != "ok" for row in tsv.read(output / "utterances.tsv")]


def spoilt(
    utterances: Utterances, words_of: Callable[[int], list[Label]], folder: Path
) -> Utterances:
    """Utterance n gets the fault numbered n % EVERY, if there is one. Words are cut at labels."""
    changed = list(utterances)
    for n, (audio, text) in enumerate(utterances):
        if n % EVERY == 0:
            changed[n] = audio, utterances[n - EVERY][1]
        elif n % EVERY == 3:
            changed[n] = audio, re.sub(r"\s+\S+\s*$", ".", text)
        elif n % EVERY in (1, 2):
            samples, rate = soundfile.read(audio)
            words = words_of(n)
            word = words[len(words) // 2 if n % EVERY == 1 else -1]
            start, end = round(word.start * rate), round(word.end * rate)
            parts = (
                (samples[:end], samples[start:])
                if n % EVERY == 1
                else (samples[:start], samples[end:])
            )
            soundfile.write(path := folder / f"{n}.wav", np.concatenate(parts), rate)
            changed[n] = path, text
    return changed


def share(flags: Sequence[bool]) -> str:
    return f"{100 * sum(flags) / len(flags):5.1f}% ({sum(flags)} of {len(flags)})"


def measure(speaker: str, accent: str, folder: Path) -> None:
    utterances = arctic(speaker)
    print(f"{speaker} as {accent}, flagged")
    print(
        f"  {'clean corpus':24}{share(flagged(utterances, folder / 'clean', accent))}", flush=True
    )

    def words_of(n: int) -> list[Label]:
        path = folder / f"clean/relabelled/textgrid/u{n:05}.TextGrid"
        return [word for word in textgrid.read_tier(path, "words") if word.name]

    flags = flagged(spoilt(utterances[:THESIS_SIZE], words_of, folder), folder / "faulty", accent)
    for number, fault in enumerate(FAULTS):
        print(f"  {fault:24}{share(flags[number::EVERY])}")
    rest = [flag for n, flag in enumerate(flags) if n % EVERY >= len(FAULTS)]
    print(f"  {'clean among those':24}{share(rest)}", flush=True)


def main() -> None:
    for speaker, accent in (("slt", "gam"), ("bdl", "gam"), ("slt", "gla")):
        with tempfile.TemporaryDirectory() as folder:
            measure(speaker, accent, Path(folder))


if __name__ == "__main__":
    main()
