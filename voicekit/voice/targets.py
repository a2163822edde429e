"""How the speaker's phones should sound in each context: the targets of unit selection.

A target is a sum of effects, such as that of the phone, and that of the phone with the next one.
festival/voicekit_multisyn.scm names the features of a context, and adds the effects up.
"""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.files import shipped
from voicekit.formats import festival_utt
from voicekit.formats.scheme import quote
from voicekit.labels import Segment, Utterance
from voicekit.output import write_text
from voicekit.phonology import SILENCE
from voicekit.voice.analysis import SHIFT, Floats
from voicekit.voice.clarity import doubts
from voicekit.voice.takes import Take
from voicekit.voice.tools import run

POINTS = 4
"""Multisyn compares a segment with its target at its start and at each quarter."""
EFFECTS = """phone
previous
next
stress+break
phrase_start
phrase_end+mark
phone+stress
phone+syllable_place
phone+word_place
phone+previous
phone+next
phone+phrase_end
before_previous+previous
next+after_next
phone+next+word_place
phone+previous+next
phone+word""".split()
SHRINKAGE = 6.0
"""An effect that is seen so many times counts for half."""
FEWEST_EXAMPLES = 3
PASSES = 4
DIMENSIONS = 12
"""Of the spectrum and energy: those that tell contexts apart best."""
PITCH_WEIGHT, LENGTH_WEIGHT = 0.6, 1.5
DOUBT_WEIGHT = 12.0
"""How much it costs a unit to sound like another phone."""
LENGTHEN = 0.08
"""Of log duration. A long example of a phone is clearer than a short one."""
EXAGGERATE = 1.15
"""A target is this much further from the average sound than the prediction is."""
CONTEXT_SHARE = 0.2
"""A unit is described in part by its own prediction, so one from a like context fits better."""


class Targets(NamedTuple):
    effects: dict[str, Floats]
    """By the effect's number and its features' values, joined by `/`: its share of the log energy
    of each half, of the log duration, and of the sound at each point."""
    measured: Floats
    """Each recorded segment's sound at each point, on the scale of the effects."""
    levels: Floats
    """The log energy of each half of each recorded segment."""

    def dumps(self) -> str:
        effects = " ".join(f"({effect.replace('+', ' ')})" for effect in EFFECTS)
        rows = (
            f"({quote(key)} {' '.join(f'{value:.2f}' for value in values.tolist())})\n"
            for key, values in self.effects.items()
        )
        return "".join([f"({effects})\n", *rows])


def point_times(segments: Sequence[Segment]) -> Floats:
    starts, ends = np.array([(segment.start, segment.end) for segment in segments]).T
    times: Floats = starts[:, None] + np.outer(ends - starts, np.arange(POINTS) / POINTS)
    return times.ravel()


def at_points(take: Take, frames: Floats) -> Floats:
    places = np.rint(point_times(take.utterance.segments) / SHIFT).astype(int)
    rows: Floats = frames.take(places, axis=0, mode="clip")
    return rows


def learn_targets(takes: Sequence[Take]) -> Targets:
    measured = np.concatenate([_measure(take) for take in takes])
    contexts = _contexts([take.utterance for take in takes])
    speech = np.array(contexts["phone"]) != SILENCE
    measured -= (mean := measured[speech].mean(axis=(0, 1)))
    keys, effects, errors = _fit(contexts, measured)
    scale = _scale((measured - errors)[speech], errors[speech])
    is_phone = np.char.startswith(keys, "0/")
    effects[is_phone, :, -1] += LENGTHEN
    effects[..., :-2] *= EXAGGERATE
    # One more dimension holds the doubt of a unit, inside each of its halves. Its target is 0.
    widen = (0, 0), (0, 0), (0, 1)
    sounds = np.pad((measured - CONTEXT_SHARE * errors) @ scale, widen)
    doubt = doubts(contexts["phone"], _whole_segments(measured))
    sounds[:, 1:3, -1] = np.sqrt(DOUBT_WEIGHT * doubt)[:, None]
    lengths = effects[:, 0, -1] + is_phone * mean[-1]
    points = np.pad(effects @ scale, widen).reshape(len(keys), -1)
    rows = np.column_stack([_levels(effects), lengths, points])
    return Targets(dict(zip(keys, rows, strict=True)), sounds, _levels(measured))


def _levels(measured: Floats) -> Floats:
    levels: Floats = measured[..., -3].reshape(len(measured), 2, -1).mean(axis=2)
    return levels


def _whole_segments(measured: Floats) -> Floats:
    """A row for each: its spectrum and energy at each point and at its end, and its length."""
    sounds = measured[..., :-2]
    ends = np.roll(sounds[:, 0], -1, axis=0)
    return np.column_stack([sounds.reshape(len(sounds), -1), ends, measured[:, 0, -1]])


def _measure(take: Take) -> Floats:
    """For each segment and point: cepstra, energy, pitch and the segment's length."""
    frames = take.frames.astype(float)
    voiced = np.flatnonzero(~np.isnan(pitch := frames[:, -1]))
    frames[:, -1] = np.interp(range(len(pitch)), voiced, pitch[voiced]) if len(voiced) else 5
    lengths = np.log([segment.end - segment.start + SHIFT for segment in take.utterance.segments])
    columns = np.column_stack([at_points(take, frames), lengths.repeat(POINTS)])
    return columns.reshape(len(lengths), POINTS, -1)


def _contexts(utterances: Sequence[Utterance]) -> dict[str, Sequence[str]]:
    """Each feature's value for each segment. Festival finds them, just as it will when speaking."""
    names = sorted({name for effect in EFFECTS for name in effect.split("+")})
    script = [f"(load {quote(str(shipped('festival') / 'voicekit_multisyn.scm'))})"]
    with tempfile.TemporaryDirectory() as name:
        for number, utterance in enumerate(utterances):
            Path(name, f"{number}.utt").write_text(
                festival_utt.dumps(utterance), "utf-8", "replace"
            )
            script.append(f'(voicekit_print_contexts "{number}.utt" \'({" ".join(names)}))')
        write_text(Path(name, "contexts.scm"), "\n".join(script))
        lines = run(Path(name), "festival", "-b", "contexts.scm").split("\n")
    rows = (line.split("\t")[1:] for line in lines if line.startswith("\t"))
    return dict(zip(names, zip(*rows, strict=True), strict=True))


def _fit(contexts: dict[str, Sequence[str]], measured: Floats) -> tuple[list[str], Floats, Floats]:
    """Ridge regression, one effect at a time. Gives the keys, their effects, and what is left."""
    errors = measured.reshape(len(measured), -1).T.copy()
    tables = []
    for number, effect in enumerate(EFFECTS):
        values = zip(*(contexts[name] for name in effect.split("+")), strict=True)
        keys, places, counts = np.unique(
            ["/".join([str(number), *row]) for row in values], False, True, True
        )
        # Every phone needs its own effect in full, however rare it is.
        shares = (counts >= FEWEST_EXAMPLES) / (counts + SHRINKAGE) if number else 1 / counts
        tables.append((keys, places, shares, np.zeros((len(errors), len(keys)))))
    for _ in range(PASSES):
        for _, places, shares, effects in tables:
            for error, row in zip(errors, effects, strict=True):
                error += row[places]
                row[:] = np.bincount(places, error) * shares
                error -= row[places]
    kept = [str(key) for keys, _, shares, _ in tables for key in keys[shares > 0]]
    stacked = np.concatenate([effects.T[shares > 0] for _, _, shares, effects in tables])
    return kept, stacked.reshape(-1, *measured.shape[1:]), errors.T.reshape(measured.shape)


def _scale(predicted: Floats, errors: Floats) -> Floats:
    """A projection under which errors have a variance of 1, by linear discriminant analysis."""
    width = errors.shape[-1]
    between, within = (np.cov(each.reshape(-1, width).T) for each in (predicted, errors))
    within += 1e-3 * np.eye(width)  # a tiny corpus is fitted exactly
    whiten = np.linalg.inv(np.linalg.cholesky(within[:-2, :-2])).T
    _, axes = np.linalg.eigh(whiten.T @ between[:-2, :-2] @ whiten)
    scale = np.zeros((width, DIMENSIONS + 2))
    scale[:-2, :-2] = whiten @ axes[:, -DIMENSIONS:]
    scale[-2:, -2:] = np.diag([PITCH_WEIGHT, LENGTH_WEIGHT] / np.sqrt(within.diagonal()[-2:]))
    return scale
