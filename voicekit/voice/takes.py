"""Stretches of speech with their analyses, which are kept so that a build can resume."""

import io
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from voicekit.acoustic.mfcc import RATE
from voicekit.errors import InputError
from voicekit.jobs import Progress
from voicekit.labels import Utterance
from voicekit.output import digest, write_bytes
from voicekit.voice.analysis import Analysis, Floats, analyse, speaker_pitch
from voicekit.voice.stretches import Stretch

VERSION = 2
"""Of the kept analyses."""
PITCH_SAMPLE = 12
"""How many stretches set the speaker's pitch range."""


class Take(NamedTuple):
    stem: str
    """The name of its files in the voice."""
    stretch: Stretch
    frames: Floats
    marks: Floats

    @property
    def utterance(self) -> Utterance:
        return self.stretch.utterance

    def files(self, rate: int) -> dict[str, bytes]:
        """Its sound and its pitch marks, by their names."""
        sound = io.BytesIO()
        soundfile.write(sound, self.stretch.samples(rate), rate, "PCM_16", format="WAV")
        marks = track(self.marks, np.zeros((len(self.marks), 1)))
        return {f"{self.stem}.wav": sound.getvalue(), f"{self.stem}.pm": marks}


def track(times: Floats, channels: Floats) -> bytes:
    """A Speech Tools track file."""
    header = (
        f"EST_File Track\nDataType binary\nByteOrder 01\nNumFrames {len(times)}\n"
        f"NumChannels {channels.shape[1]}\nEqualSpace 0\nEST_Header_End\n"
    )
    return header.encode() + np.column_stack([times, channels]).astype("<f4").tobytes()


def stem_of(name: str) -> str:
    """A name that is safe in Scheme and in an index, and tells recordings apart in any case."""
    if re.fullmatch(r"[a-z][a-z0-9_]{0,80}", name):
        return name
    return f"u_{re.sub('[^A-Za-z0-9]', '_', name)[:80]}-{digest(os.fsencode(name))[:8]}"


def analyse_takes(
    stretches: Sequence[Stretch], cache: Path, jobs: int | None, progress: Progress
) -> tuple[list[Take], dict[str, str]]:
    """The takes, and the reason for each recording that could not be read."""
    unreadable: dict[str, str] = {}

    def samples(stretch: Stretch) -> Floats | None:
        try:
            return stretch.samples(RATE)
        except InputError as error:
            unreadable[stretch.id] = str(error)
            return None

    readable = (sound for sound in map(samples, stretches) if sound is not None)
    sample = [sound[: 20 * RATE] for _, sound in zip(range(PITCH_SAMPLE), readable, strict=False)]
    if not sample:
        return [], unreadable
    # In steps of a tenth, so that recording one prompt again seldom changes it for the rest.
    pitch = round(1.1 ** round(np.log(speaker_pitch(sample)) / np.log(1.1)))
    stale = {path for path in cache.glob("*.npz") if re.fullmatch("[0-9a-f]{24}", path.stem)}

    def analysed(stretch: Stretch) -> Analysis | None:
        if (sound := samples(stretch)) is None:
            return None
        path = cache / f"{digest(f'{VERSION} {pitch}'.encode() + sound.tobytes())}.npz"
        stale.discard(path)
        if (result := _kept(path)) is None:
            result = analyse(sound, pitch)
            np.savez(stored := io.BytesIO(), frames=result.frames, marks=result.marks)
            write_bytes(path, stored.getvalue())
        return result

    takes, counts = [], dict[str, int]()
    # Most of the work is done by outside programs, so threads use every core.
    pool = ThreadPoolExecutor(jobs or os.cpu_count())
    try:
        results = progress(pool.map(analysed, stretches), len(stretches), "Analysing")
        for result, stretch in zip(results, stretches, strict=True):
            if result:
                counts[stretch.id] = number = counts.get(stretch.id, 0) + 1
                takes.append(Take(f"{stem_of(stretch.id)}.{number}", stretch, *result))
    finally:
        pool.shutdown(cancel_futures=True)
    for path in stale:
        path.unlink(missing_ok=True)
    return [take for take in takes if take.stretch.id not in unreadable], unreadable


def _kept(path: Path) -> Analysis | None:
    try:
        with np.load(path) as stored:
            return Analysis(stored["frames"], stored["marks"])
    except Exception:  # a damaged archive fails in many ways, and any of them means: do it again
        return None
