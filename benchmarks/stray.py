"""Whether sounds that a text lacks capture its words: `python -m benchmarks.stray`.

One recording in four gets such a sound, so that the speaker is learnt with them in. A remark is
half a second of another recording. The hesitations are espeak-ng's, for want of real ones.
"""

import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

from benchmarks.flagging import CORPORA, MOST
from benchmarks.relabelling import DATA, hearings, relabel
from voicekit.acoustic.arrays import Floats
from voicekit.align import RATE
from voicekit.corpus import Utterance, find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.formats import textgrid, tsv
from voicekit.labels import Label
from voicekit.output import write_text

KINDS = ("remark before", "remark after", "hesitation")
EVERY = 12
REMARK, APART, HALT = 0.5, 0.15, 0.05
"""Seconds: a remark, the quiet between it and the words, and the quiet on each side of an "uh"."""
CAPTURED = 0.05
"""The most of a stray sound that words may cover, as their edges are not exact."""


def hesitations(work: Path) -> Iterator[Floats]:
    for voice in ("en-gb", "en-us+f3"):
        for word in ("uh", "um", "er", "erm"):
            path = work / "said.wav"
            subprocess.run(["espeak-ng", "-v", voice, "-s", "130", "-w", path, word], check=True)
            loud = np.flatnonzero(abs(samples := load_audio(path)) > 0.02 * abs(samples).max())
            yield samples[loud[0] : loud[-1]]


def labelled(
    said: Sequence[Utterance], sounds: Sequence[Floats], work: Path, options: Sequence[str]
) -> list[tuple[list[Label], bool]]:
    """The words of each utterance, and whether it is flagged."""
    for number, (utterance, samples) in enumerate(zip(said, sounds, strict=True)):
        path = work / "corpus" / utterance.speaker / f"{number:04}.wav"
        write_text(path.with_suffix(".txt"), utterance.text)
        soundfile.write(path, samples, RATE, "FLOAT")
    relabel(work / "corpus", work / "out", *options)
    found = []
    for row in tsv.read(work / "out" / "utterances.tsv"):
        words = textgrid.read_tier(work / "out" / "textgrid" / f"{row['id']}.TextGrid", "words")
        found.append(([word for word in words if word.name], row["status"] != "ok"))
    return found


def cut(samples: Floats, start: float, end: float = 3600) -> Floats:
    return samples[max(round(start * RATE), 0) : round(end * RATE)]


def around(
    kind: str, samples: Floats, words: Sequence[Label], random: Random
) -> tuple[Floats, Floats]:
    """What comes before a stray sound of this kind, and what comes after."""
    quiet = cut(samples, 0, HALT)
    if kind == "remark before":
        return quiet, cut(samples, words[0].start - APART)
    if kind == "remark after":
        return cut(samples, 0, words[-1].end + APART), quiet
    at = random.choice(words[1:] or words).start
    return np.hstack([cut(samples, 0, at), quiet]), np.hstack([quiet, cut(samples, at)])


def trials(name: str, options: Sequence[str], work: Path) -> Iterator[tuple[str, bool, bool]]:
    """The kind of each stray sound, whether it captures a word, and whether it is flagged."""
    said, random = find_utterances(DATA / name)[:MOST], Random(0)
    clean = [load_audio(each.audio) for each in said if each.audio]
    given = work, [CORPORA[name], *options]
    words = [own for own, _ in labelled(said, clean, *given)]
    fillers = list(hesitations(work))
    starts = (random.choice(own[:-1] or own).start for own in words)
    remarks = [cut(x, start, start + REMARK) for x, start in zip(clean, starts, strict=True)]
    for turn in range(EVERY):
        sounds, spans = clean.copy(), {}
        for n, own in enumerate(words):
            if (place := (n - turn) % EVERY) < len(KINDS):
                before, after = around(kind := KINDS[place], clean[n], own, random)
                stray = random.choice(fillers if kind == "hesitation" else remarks)
                level = cut(clean[n], own[0].start, own[-1].end).std()
                sounds[n] = np.hstack([before, 0.8 * level * stray / stray.std(), after])
                spans[n] = kind, len(before) / RATE, (len(before) + len(stray)) / RATE
        found = labelled(said, sounds, *given)
        for n, (kind, start, end) in spans.items():
            covered = sum(max(min(end, w.end) - max(start, w.start), 0) for w in found[n][0])
            yield kind, covered > CAPTURED, found[n][1]


def main() -> None:
    for title, options in hearings(__doc__):
        results = defaultdict[str, list[list[bool]]](list)
        for name in CORPORA:
            with TemporaryDirectory() as folder:
                for kind, *result in trials(name, options, Path(folder)):
                    results[kind].append(result)
        for kind, own in results.items():
            captured, flagged = np.mean(own, 0)
            figures = f"captured {captured:5.1%}, flagged {flagged:5.1%}, of {len(own)}"
            print(f"{title:12}{kind:16}{figures}", flush=True)


if __name__ == "__main__":
    main()
