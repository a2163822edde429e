"""Faults of a take that its level shows: clipped, too quiet, or cut off."""

import numpy as np

from voicekit.corpus.audio import Samples

_FRAME = 0.02
_FULL_SCALE, _CLIPPED_SAMPLES = 0.99, 3
_QUIETEST_PEAK = -30.0
_SILENT_PEAK = -60.0
"""Both in dB of full scale."""
_EDGE_FRAMES = 3
"""The median of so many is taken at each end, so that the click of a key does not count."""
_BELOW_LOUDEST, _ABOVE_QUIETEST = 22.0, 12.0
"""Speech is within so many dB of the loudest frame, and so far above the quietest."""


def level_faults(samples: Samples, rate: int) -> list[str]:
    size = round(_FRAME * rate)
    peak = 20 * np.log10(abs(samples).max(initial=1e-9))
    if len(samples) < 2 * _EDGE_FRAMES * size or peak < _SILENT_PEAK:
        return ["Too quiet: nothing was heard. Check the microphone."]
    faults = []
    if (abs(samples) >= _FULL_SCALE).sum() >= _CLIPPED_SAMPLES:
        faults.append("Clipped: turn the microphone down, or move back.")
    if peak < _QUIETEST_PEAK:
        faults.append(
            f"Too quiet: the peak is {peak:.0f} dB. Turn the microphone up, or come closer."
        )
    frames = samples[: len(samples) // size * size].reshape(-1, size)
    levels = 10 * np.log10(frames.var(axis=1) + 1e-12)
    speech = max(levels.max() - _BELOW_LOUDEST, levels.min() + _ABOVE_QUIETEST)
    if np.median(levels[:_EDGE_FRAMES]) > speech:
        faults.append("Cut off at the start: wait a moment before you speak.")
    if np.median(levels[-_EDGE_FRAMES:]) > speech:
        faults.append("Cut off at the end: wait a moment before you stop.")
    return faults
