"""A Multisyn unit-selection voice from the output of `relabel`."""

from collections.abc import Iterator
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.files import shipped
from voicekit.formats import festival_utt, prompts
from voicekit.formats.scheme import quote
from voicekit.labels import TimedWord, Utterance
from voicekit.labels.utterance import Segment
from voicekit.output import write_text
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
    takes = [take._replace(utterance=_with_short_pauses(take.utterance)) for take in takes]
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


def _with_short_pauses(utterance: Utterance) -> Utterance:
    """Multisyn cuts a phone in its middle, so the inside of a long pause is set aside as noise."""

    def pieces(word: TimedWord) -> Iterator[TimedWord]:
        start, end = word.segments[0].start, word.segments[-1].end
        ends = [(SILENCE, end)]
        if end - start > 2.2 * LONGEST_PAUSE:
            ends[:0] = [(SILENCE, start + LONGEST_PAUSE), (NOISE, end - LONGEST_PAUSE)]
        if start == 0:  # an example of silence after silence, for text with nothing to say
            ends[:0] = [(SILENCE, ends[0][1] / 4)]
        for name, time in ends:
            yield TimedWord.between_words(Segment(name, start, time))
            start = time

    words = (pieces(word) if word.kind == "pause" else [word] for word in utterance.words)
    return utterance._replace(words=tuple(chain.from_iterable(words)))
