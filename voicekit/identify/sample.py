"""A bounded sample of one speaker's recordings."""

import zlib
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import Features, analyse
from voicekit.align import BUILT_IN, RATE
from voicekit.corpus import Span, Utterance
from voicekit.corpus.audio import load_audio, probe
from voicekit.errors import InputError

_SHORTEST_CUT, _LONGEST = 15.0, 120.0
"""Seconds. A piece is taken whole if it is shorter than the first, and cut if past the second."""
_CHARACTERS_A_SECOND = 40
"""Twice as fast as anyone speaks."""


class Piece(NamedTuple):
    """A recording, or one interval of a timed transcript."""

    utterance: Utterance
    audio: Path
    span: Span


class Excerpt(NamedTuple):
    samples: Floats
    features: Features
    text: str
    is_cut: bool
    """Whether it is only the start of its piece. The text then goes further than the sound."""


def pieces(utterances: Iterable[Utterance]) -> list[Piece]:
    """Shuffled, so that a sample spans the corpus; and always alike, so that a run repeats."""
    found = [
        Piece(utterance, utterance.audio.absolute(), span)
        for utterance in utterances
        if utterance.audio and not utterance.problem
        for span in utterance.spans or [Span(0.0, float("inf"), utterance.text)]
    ]
    return sorted(found, key=lambda p: zlib.crc32(ascii((p.utterance.id, p.span.start)).encode()))


def excerpt(piece: Piece, seconds: float) -> Excerpt:
    """The piece, or its start if it is much longer than `seconds`."""
    start, end, text = piece.span
    end, seconds = min(end, probe(piece.audio).seconds), min(max(seconds, _SHORTEST_CUT), _LONGEST)
    stop = min(end, start + seconds)
    samples = load_audio(piece.audio, RATE, piece.utterance.channel, start, stop)
    features = analyse(samples, partial(BUILT_IN.embed, samples, None))
    if features is None:
        raise InputError(piece.audio, "is all silence or steady noise")
    text = text[: int(_CHARACTERS_A_SECOND * (stop - start + 1))]
    return Excerpt(samples, features, text, stop < end)
