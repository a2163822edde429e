import numpy as np
import pytest

from voicekit.errors import VoicekitError
from voicekit.labels import TimedSyllable, TimedWord, Utterance
from voicekit.labels.utterance import Segment
from voicekit.voice.analysis import RATE, analyse, speaker_pitch
from voicekit.voice.outliers import oddness
from voicekit.voice.takes import Take, stem_of


def vowel(period):
    """Half a second of damped pulses between digital silences, and the pulses' times."""
    pulses = np.zeros(RATE)
    pulses[RATE // 4 : 3 * RATE // 4 : period] = 1
    ring = np.exp(-np.arange(200) / 25) * np.cos(np.arange(200) * 2 * np.pi * 500 / RATE)
    return np.convolve(pulses, ring)[:RATE], np.flatnonzero(pulses) / RATE


@pytest.mark.festival
@pytest.mark.parametrize(("period", "gain"), [(160, 0.5), (72, -0.001)])
def test_marks_fall_on_the_pulses_at_any_pitch_level_and_polarity(period, gain):
    samples, pulses = vowel(period)
    pitch = speaker_pitch([gain * samples])
    assert pitch == pytest.approx(RATE / period, rel=0.03)
    result = analyse(gain * samples, pitch)
    lpc = np.frombuffer(result.lpc.partition(b"EST_Header_End\n")[2], "<f4").reshape(-1, 19)
    assert np.isfinite(lpc).all()
    assert np.abs(lpc[:, 0] - pulses[5:-5, None]).min(axis=1).max() < 0.001
    assert np.diff(lpc[:, 0]).max() < 2 / pitch
    assert np.exp(result.frames[100, -1]) == pytest.approx(pitch, rel=0.03)
    assert np.isnan(result.frames[10, -1])


@pytest.mark.festival
def test_recordings_with_no_voice_are_refused():
    with pytest.raises(VoicekitError, match="no voiced speech"):
        speaker_pitch([np.zeros(RATE)])


def test_a_segment_of_odd_length_or_sound_stands_out():
    random = np.random.default_rng(0)
    takes = []
    for number in range(40):
        segment = Segment("a", 0, 0.5 if number == 3 else random.uniform(0.08, 0.12))
        word = TimedWord("a", (TimedSyllable(1, (segment,)),))
        frames = np.tile(random.normal(size=14) + 5 * (number == 7), (100, 1))
        takes.append(Take("", "", Utterance("a", (word,)), frames))
    scores = [score for (score,) in oddness(takes)]
    assert [n for n, score in enumerate(scores) if abs(score.length) > 3] == [3]
    assert [n for n, score in enumerate(scores) if score.sound > 2] == [7]


def test_file_names_are_safe_and_distinct():
    names = ["a_1", "a 1", "a/1", "../a", "1984", "é", "è"]
    stems = list(map(stem_of, names))
    assert stems[0] == "a_1"
    assert len(set(stems)) == len(names)
    assert all(stem.replace("-", "_").isidentifier() and stem.isascii() for stem in stems)
