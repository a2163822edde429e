"""Recordings cut to the lengths that speech synthesisers are trained on."""

import io
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import soundfile

from voicekit.corpus.audio import load_audio, probe
from voicekit.corpus.sound.source import HIGHEST_RATE, LOWEST_RATE
from voicekit.errors import SettingError, VoicekitError
from voicekit.export.selection import Labelled, Passage, Selection
from voicekit.export.symbols import ipa_table
from voicekit.formats.htk_text import safe_name
from voicekit.labelled import SUSPECT
from voicekit.labels import Segment, TimedWord
from voicekit.phonology import SILENCE

LONGEST = 20.0
"""Seconds of speech past which a passage is cut at its pauses."""
MARGIN = 0.5
"""The most silence, in seconds, that is kept on each side of a cut."""


class Clip(NamedTuple):
    name: str
    """Safe as a file name for any tool."""
    place: str
    """The id, and the time if it is one of several, for messages."""
    labelled: Labelled
    words: list[TimedWord]
    """With its pauses and noises. Times are those of the whole recording."""
    wav: bytes


def clips(selection: Selection, rate: int | None, suspect: bool) -> Iterator[Clip]:
    """Each with 16-bit sound at `rate`, or else at the rate of the first recording."""
    if rate is not None and not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise SettingError(f"--rate must be from {LOWEST_RATE} to {HIGHEST_RATE}, not {rate}")
    summary = selection.summary
    for labelled in selection:
        source, pieces = labelled.source, list(_pieces(labelled))
        for number, (passage, words) in enumerate(pieces, 1):
            name = safe_name(source.id) + (f"+{number:04}" if len(pieces) > 1 else "")
            start, end = words[0].label.start, words[-1].label.end
            place = f"{source.id} at {start:.2f} s" if len(pieces) > 1 else source.id
            if passage.status.name == SUSPECT and not suspect:
                summary.left_out[place] = f"suspect: {passage.status.reason}"
                continue
            try:
                _check_phones(labelled, words)
                assert source.audio
                rate = rate or probe(source.audio).rate
                samples = load_audio(source.audio, rate, source.channel, start, end)
                if len(samples) / rate < end - start - 0.05:
                    raise VoicekitError(f"its labels run past the end of {source.audio}")
            except VoicekitError as error:
                summary.failed[place] = str(error)
                continue
            soundfile.write(wav := io.BytesIO(), samples, rate, "PCM_16", format="WAV")
            yield Clip(name, place, labelled, words, wav.getvalue())


def _check_phones(labelled: Labelled, words: list[TimedWord]) -> None:
    known = ipa_table(labelled.accent)
    for word in words:
        for segment in word.segments if word.kind == "word" else ():
            if segment.name not in known:
                raise VoicekitError(f"'{segment.name}' at {segment.start:.3f} s is not a keysymbol")


def _pieces(labelled: Labelled) -> Iterator[tuple[Passage, list[TimedWord]]]:
    everything = list(labelled.timed.words)
    for passage in labelled.passages:
        runs = list(_short_runs(passage.words))
        if len(runs) == 1 and not labelled.source.spans:
            yield passage, everything  # uncut, so that the labels fit the original too
            continue
        for run in runs:
            first = bisect_left(everything, run[0].label.start, key=lambda word: word.label.start)
            last = bisect_right(everything, run[-1].label.end, key=lambda word: word.label.end)
            # Outside the interval, what is labelled as silence may be another speaker.
            start = max(run[0].label.start - MARGIN, passage.span.start)
            end = min(run[-1].label.end + MARGIN, passage.span.end)
            before = _silence(everything[max(first - 1, 0) : first], start, end)
            after = _silence(everything[last : last + 1], start, end)
            yield passage, [*before, *everything[first:last], *after]


def _silence(beside: list[TimedWord], start: float, end: float) -> Iterator[TimedWord]:
    for word in beside:
        first, last = max(word.label.start, start), min(word.label.end, end)
        if word.kind == "pause" and last > first:
            yield TimedWord.between_words(Segment(SILENCE, first, last))


def _short_runs(words: list[TimedWord]) -> Iterator[list[TimedWord]]:
    """Cut at the longest pause until each part is short enough, or has no pause."""
    waiting = [words]
    while waiting:
        run = waiting.pop()
        gaps = [after.label.start - before.label.end for before, after in pairwise(run)]
        if run[-1].label.end - run[0].label.start <= LONGEST or max(gaps, default=0) < 1e-6:
            yield run
        else:
            cut = gaps.index(max(gaps)) + 1
            waiting += [run[cut:], run[:cut]]
