"""One speaker's labelled recordings, analysed into a voice's folder."""

import hashlib
import io
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from voicekit import corpus
from voicekit.corpus.audio import load_audio
from voicekit.formats import festival_utt
from voicekit.labels import Utterance
from voicekit.output import write_bytes
from voicekit.voice import analysis
from voicekit.voice.analysis import RATE, Floats

VERSION = 1
"""Of the cached analyses."""
PITCH_SAMPLE = 12
"""How many recordings set the speaker's pitch range."""


class Take(NamedTuple):
    id: str
    stem: str
    """The name of its files in the voice, which is safe in Scheme and in an index."""
    utterance: Utterance
    frames: Floats


def stem_of(name: str) -> str:
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,80}", name):
        return name
    digest = hashlib.sha256(os.fsencode(name)).hexdigest()[:8]
    return f"u_{re.sub('[^A-Za-z0-9]', '_', name)[:80]}-{digest}"


def analyse_takes(
    recordings: Sequence[corpus.Utterance], labelled: Path, folder: Path
) -> list[Take]:
    """Write `lpc/` in `folder`, but for recordings that are as they were in an earlier run."""
    sources = {one.id: one.audio for one in recordings if one.audio}
    channels = {one.id: one.channel for one in recordings}
    # In an interview, only the speaker's own intervals have her pitch.
    sample = [
        (one.audio, one.channel, start, min(end, start + 20))
        for one in recordings
        for start, end, _ in one.spans or [corpus.Span(0, 20, "")]
        if one.audio
    ][:PITCH_SAMPLE]
    pitch = analysis.speaker_pitch(load_audio(path, RATE, c, a, b) for path, c, a, b in sample)
    # In steps of a tenth, so that recording one prompt again seldom changes it for the rest.
    pitch = round(1.1 ** round(np.log(pitch) / np.log(1.1)))

    def take(name: str) -> Take:
        channel = channels[name]
        stem, digest = stem_of(name), hashlib.sha256(f"{VERSION} {pitch} {channel}".encode())
        samples = load_audio(sources[name], RATE, channel)
        digest.update(samples.tobytes())
        cache = folder / "cache" / f"{stem}.npz"
        lpc, residual = folder / "lpc" / f"{stem}.lpc", folder / "lpc" / f"{stem}.res"
        frames = _cached(cache, digest.hexdigest()) if lpc.exists() and residual.exists() else None
        if frames is None:
            cache.unlink(missing_ok=True)
            result = analysis.analyse(samples, pitch)
            frames = result.frames.astype(np.float32)
            write_bytes(lpc, result.lpc)
            write_bytes(residual, result.residual)
            np.savez(stored := io.BytesIO(), key=digest.hexdigest(), frames=frames)
            write_bytes(cache, stored.getvalue())
        return Take(name, stem, festival_utt.read(labelled / "utt" / f"{name}.utt"), frames)

    # The work is done by outside programs, so threads use every core.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        takes = pool.map(take, sources)
        return list(tqdm(takes, "analysing", len(sources), leave=False, disable=None))


def _cached(path: Path, key: str) -> Floats | None:
    try:
        with np.load(path) as stored:
            return stored["frames"] if stored["key"] == key else None
    except Exception:  # a damaged archive fails in many ways, and any of them means: do it again
        return None
