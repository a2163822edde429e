"""The places in a speaker's sample where accents differ, and what was heard there."""

import warnings
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from voicekit.accent import Transcriber
from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.frontend import SHIFT
from voicekit.acoustic.threads import one_thread
from voicekit.errors import InputError, VoicekitError, VoicekitWarning
from voicekit.identify.candidates import Candidate, Expectation, Outcome, Sounds
from voicekit.identify.choices import hear
from voicekit.identify.features import Feature, feature_of, has
from voicekit.identify.formants import tracks
from voicekit.identify.sample import Excerpt, Piece, excerpt
from voicekit.identify.sounds import sounds
from voicekit.identify.vowel_space import Terms, context_terms, takes_r
from voicekit.identify.words import words_said

_REACH, _MISFIT = 100, 2.8
"""A word is passed over if the frames within this reach of it fall so far short on average.
A true transcript gives under 1, or 2 if the accent is strong, and another sentence's about 5."""
_PATIENCE = 2
"""How many times the wanted length is tried, if recordings do not fit their texts."""


class Vowel(NamedTuple):
    """A vowel or an l that was long enough to measure."""

    tracks: Floats
    frames: int
    context: Terms


class Site(NamedTuple):
    feature: Feature
    word: str
    utterance: str
    seconds: float
    """When the word starts in its recording."""
    plain: str
    """Its sound in the neutral accent."""
    scores: dict[Sounds, float]
    """The network's log-likelihoods, for that sound and for those of each outcome."""
    outcomes: list[Outcome]
    expected: Floats
    """A row for each accent, with its probability for each outcome."""
    vowel: Vowel | None = None


class Survey(NamedTuple):
    sites: list[Site]
    words: int
    """Those that fitted the sound."""
    seconds: float
    problems: list[str]
    """Why recordings were passed over."""


def survey(
    pieces: Sequence[Piece], neutral: Transcriber, candidates: Sequence[Candidate], seconds: float
) -> Survey:
    """Listen to the pieces in turn until so many `seconds` have been of use."""
    sites: list[Site] = []
    problems, words, used, tried = [], 0, 0.0, 0.0
    for piece in pieces:
        if used >= seconds or tried >= _PATIENCE * seconds:
            break
        length = 1.0
        try:
            with one_thread(), warnings.catch_warnings():
                warnings.simplefilter("ignore", VoicekitWarning)  # `relabel` reports on the text
                taken = excerpt(piece, seconds - used)
                length = len(taken.features.active) * SHIFT
                by_word = list(_sites(piece, taken, neutral, candidates))
            if not by_word:
                raise InputError(piece.audio, "does not fit its transcript")
            sites += [site for own in by_word for site in own]
            words, used = words + len(by_word), used + length
        except VoicekitError as error:
            problems.append(" ".join(str(error).split("\n")))
        tried += length
    return Survey(sites, words, used, problems)


def _sites(
    piece: Piece, taken: Excerpt, neutral: Transcriber, candidates: Sequence[Candidate]
) -> Iterator[list[Site]]:
    """Those of each word that fits the sound."""
    scores = sounds().scores(taken.features)
    said = words_said(neutral, taken.text, scores, taken.is_cut)
    if not any(word.token.kind == "word" for word in said):
        return
    if taken.is_cut:
        scores = scores[: said[-1].frame + 1]
    by_place = list(zip(*(candidate.expects(said) for candidate in candidates), strict=True))
    segments = [segment for word in said for segment in word.form.segments]
    plain = [sound for word in said for sound in word.sounds]
    outcomes = [sorted({outcome for each in place for outcome in each}) for place in by_place]
    offered = [
        sorted({(sound,), *(outcome.sounds for outcome in own)})
        for sound, own in zip(plain, outcomes, strict=True)
    ]
    # Any accent may reduce a vowel, and one that could not would stretch its neighbours.
    reducible = [has(segment, "vowel") and not segment.stress for segment in segments]
    places = [sorted({*o, ("@",)}) if r else o for o, r in zip(offered, reducible, strict=True)]
    if not (heard := hear(places, scores)):
        return
    end = 0
    for token, form, frame, _ in said:
        start, end = end, end + len(form.segments)
        near = slice(max(frame - _REACH, 0), min(frame + _REACH, len(scores)))
        speech = max(int(taken.features.active[near].sum()), 1)
        if token.kind != "word" or heard.gaps[near].sum() >= _MISFIT * speech:
            continue
        word, sites = token.readings[0].words[0].text, []
        where = word, piece.utterance.id, piece.span.start + frame * SHIFT
        for n in range(start, end):
            around = [*segments[n - 1 : n + 3], segments[-1]][:4]
            feature = feature_of(*around[:3])
            vowel = None
            frames = range(*heard.starts[n : n + 2])
            if 0 < feature.shortest <= len(frames):
                length = int(heard.starts[n + 1 + takes_r(around)]) - frames.start
                context = context_terms(feature.name, word, around, n + 1 == end)
                vowel = Vowel(tracks(taken.samples, frames), length, context)
            if vowel or len(offered[n]) > 1:
                own = {each: heard.scores[n][each] for each in offered[n]}
                expected = _table(by_place[n], outcomes[n])
                sites.append(Site(feature, *where, plain[n], own, outcomes[n], expected, vowel))
        yield sites


def _table(expectations: Sequence[Expectation], outcomes: Sequence[Outcome]) -> Floats:
    return np.array([[each.get(outcome, 0.0) for outcome in outcomes] for each in expectations])
