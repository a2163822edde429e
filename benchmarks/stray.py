"""Whether sounds that a text lacks capture its words: `python -m benchmarks.stray`.

One recording in four gets such a sound, so that the speaker is learnt with them in. A remark is
half a second of another recording. For want of real hesitations, there are espeak-ng's, and a vowel
of the speaker's own that is drawn out.
"""

import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import soundfile
from numpy.lib.stride_tricks import sliding_window_view

from benchmarks.flagging import CORPORA, MOST
from benchmarks.relabelling import DATA, hearings, relabel
from voicekit.acoustic.arrays import Floats
from voicekit.align import RATE
from voicekit.corpus import Utterance, find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.formats import textgrid, tsv
from voicekit.labels import Label
from voicekit.output import write_text

KINDS = ("remark before", "remark after", "hesitation", "own vowel", "own, run on")
EVERY = 20
NEUTRAL = {"uh", "@", "@r", "@@r", "aa"}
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


def held(samples: Floats, middle: float, seconds: float) -> Floats:
    """Draw out the 52 ms around a time, by overlapping grains that each continue the last."""
    vowel, hop, length = cut(samples, middle - 0.026, middle + 0.026), 200, round(seconds * RATE)
    grains = sliding_window_view(vowel, 2 * hop)
    openings = grains[:, :hop] / np.linalg.norm(grains[:, :hop], axis=1, keepdims=True)
    sound, grain = np.zeros(length + 2 * hop), grains[0]
    for at in range(0, length, hop):
        sound[at : at + 2 * hop] += np.hanning(2 * hop) * grain
        is_near = abs(np.arange(len(grains)) - len(grains) * at / length) < 110
        grain = grains[is_near][(openings[is_near] @ grain[hop:]).argmax()]
    edge = np.minimum(np.arange(length), np.arange(length)[::-1])
    return np.asarray(sound[:length] * (edge / (2 * hop)).clip(max=1))


class Labelled(NamedTuple):
    words: list[Label]
    phones: list[Label]
    is_flagged: bool


def labelled(
    said: Sequence[Utterance], sounds: Sequence[Floats], work: Path, options: Sequence[str]
) -> list[Labelled]:
    for number, (utterance, samples) in enumerate(zip(said, sounds, strict=True)):
        path = work / "corpus" / utterance.speaker / f"{number:04}.wav"
        write_text(path.with_suffix(".txt"), utterance.text)
        soundfile.write(path, samples, RATE, "FLOAT")
    relabel(work / "corpus", work / "out", *options)
    found = []
    for row in tsv.read(work / "out" / "utterances.tsv"):
        path = work / "out" / "textgrid" / f"{row['id']}.TextGrid"
        words, phones = (textgrid.read_tier(path, tier) for tier in ("words", "phones"))
        found.append(Labelled([word for word in words if word.name], phones, row["status"] != "ok"))
    return found


def cut(samples: Floats, start: float, end: float = 3600) -> Floats:
    return samples[max(round(start * RATE), 0) : round(end * RATE)]


def around(
    kind: str, samples: Floats, words: Sequence[Label], random: Random
) -> tuple[Floats, Floats]:
    """What comes before a stray sound of this kind, and what comes after."""
    quiet = cut(samples, 0, 0 if kind == "own, run on" else HALT)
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
    plain = labelled(said, clean, *given)
    words, vowels = [each.words for each in plain], defaultdict[str, list[Floats]](list)
    for utterance, samples, each in zip(said, clean, plain, strict=True):
        vowels[utterance.speaker] += [
            held(samples, (phone.start + phone.end) / 2, random.uniform(0.22, 0.4))
            for phone in each.phones
            if phone.name in NEUTRAL and phone.end - phone.start > 0.08
        ]
    fillers = list(hesitations(work))
    starts = (random.choice(own[:-1] or own).start for own in words)
    remarks = [cut(x, start, start + REMARK) for x, start in zip(clean, starts, strict=True)]
    for turn in range(EVERY):
        sounds, spans = clean.copy(), {}
        for n, own in enumerate(words):
            if (place := (n - turn) % EVERY) < len(KINDS):
                before, after = around(kind := KINDS[place], clean[n], own, random)
                other = fillers if kind == "hesitation" else remarks
                stray = random.choice(vowels[said[n].speaker] if "own" in kind else other)
                level = cut(clean[n], own[0].start, own[-1].end).std()
                sounds[n] = np.hstack([before, 0.8 * level * stray / stray.std(), after])
                spans[n] = kind, len(before) / RATE, (len(before) + len(stray)) / RATE
        found = labelled(said, sounds, *given)
        for n, (kind, start, end) in spans.items():
            covered = sum(max(min(end, w.end) - max(start, w.start), 0) for w in found[n].words)
            yield kind, covered > CAPTURED, found[n].is_flagged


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
