"""A Multisyn unit-selection voice from the output of `relabel`."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.files import shipped, write_text
from voicekit.formats import festival_utt, prompts
from voicekit.formats.scheme import quote
from voicekit.labels import TimedWord, Utterance
from voicekit.labels.utterance import Segment
from voicekit.phonology import NOISE, SILENCE
from voicekit.voice.analysis import write_join_features
from voicekit.voice.folder import VoiceFolder
from voicekit.voice.outliers import oddness
from voicekit.voice.tools import run

LONGEST_PAUSE = 0.25
"""Seconds of silence kept on each side of speech."""
ODD_LENGTH, ODD_SOUND = 2.3, 1.7
"""Past either, a segment is used only where nothing else will do."""


class Built(NamedTuple):
    voice: Path
    """The Scheme file that selects the voice."""
    utterances: int
    seconds: float
    diphones: int


def build_multisyn(folder: VoiceFolder) -> Built:
    """Recordings that `relabel` doubts are left out."""
    takes = folder.takes({"ok"})
    takes = [take._replace(utterance=_trimmed(take.utterance)) for take in takes]
    frames = np.concatenate([take.frames for take in takes])
    mean, deviation = np.nanmean(frames, axis=0), np.nanstd(frames, axis=0)
    library = shipped("festival") / "voicekit_multisyn.scm"
    script = ["(voice_kal_diphone)", f"(load {quote(str(library))})"]
    for take, scores in zip(takes, oddness(takes), strict=True):
        write_join_features(
            folder.path / "coef" / f"{take.stem}.coef", take.frames, mean, deviation
        )
        utt = f"utt/{take.stem}.utt"
        write_text(folder.path / utt, festival_utt.dumps(take.utterance, take.stem))
        odd = (n for n, s in enumerate(scores) if abs(s.length) > ODD_LENGTH or s.sound > ODD_SOUND)
        script.append(f"(voicekit_prepare_utterance {quote(utt)} '({' '.join(map(str, odd))}))")
    write_text(folder.path / "cache" / "prepare.scm", "\n".join(script))
    run(folder.path, "festival", "-b", "cache/prepare.scm")
    write_text(folder.path / "units.data", prompts.dumps((t.stem, t.utterance.text) for t in takes))
    recorded = [take.utterance.segments for take in takes]
    pairs = {(a.name, b.name) for row in recorded for a, b in pairwise(row)}
    return Built(
        folder.finish("multisyn"),
        len(takes),
        sum(row[-1].end for row in recorded),
        sum(NOISE not in pair for pair in pairs),
    )


def _trimmed(utterance: Utterance) -> Utterance:
    """Multisyn cuts a phone in its middle, so the inside of a long pause is set aside as noise."""

    def pieces(word: TimedWord) -> Iterator[TimedWord]:
        start, end = word.segments[0].start, word.segments[-1].end
        if word.kind != "pause" or end - start < 2.2 * LONGEST_PAUSE:
            yield word
            return
        times = pairwise((start, start + LONGEST_PAUSE, end - LONGEST_PAUSE, end))
        for name, span in zip((SILENCE, NOISE, SILENCE), times, strict=True):
            yield TimedWord.between_words(Segment(name, *span))

    return utterance._replace(words=tuple(p for word in utterance.words for p in pieces(word)))
