import numpy as np
import pytest
import soundfile

from voicekit.errors import VoicekitError
from voicekit.labels import TimedSyllable, TimedWord, Utterance
from voicekit.labels.utterance import Segment
from voicekit.phonology import NOISE
from voicekit.voice.analysis import RATE, analyse, speaker_pitch
from voicekit.voice.clarity import doubts
from voicekit.voice.outliers import oddness
from voicekit.voice.stretches import MARGIN, Stretch, stretches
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
    assert np.isfinite(result.frames[:, :-1]).all()
    assert np.abs(result.marks - pulses[5:-5, None]).min(axis=1).max() < 0.001
    assert np.diff(result.marks).max() < 2 / pitch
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
        takes.append(
            Take("", Stretch("", Utterance("a", (word,)), None, None, 0, (0, 1)), frames, None)
        )
    scores = [score for (score,) in oddness(takes)]
    assert [n for n, score in enumerate(scores) if abs(score.length) > 3] == [3]
    assert [n for n, score in enumerate(scores) if score.sound > 2] == [7]


def test_file_names_are_safe_and_distinct():
    names = ["a_1", "A_1", "a 1", "a/1", "../a", "1984", "é", "è"]
    stems = list(map(stem_of, names))
    assert stems[0] == "a_1"
    assert len({stem.lower() for stem in stems}) == len(names)
    assert all(stem.replace("-", "_").isidentifier() and stem.isascii() for stem in stems)


def test_a_recording_is_cut_at_long_pauses_and_noises_and_neither_is_heard(tmp_path):
    ends = {1: "#", 1.5: "a", 1.7: "#", 2: "i", 4: "#", 4.5: "o", 5: NOISE, 5.5: "e"}
    words, sound = [], np.zeros(round(5.5 * RATE))
    for start, (end, name) in zip([0, *ends], ends.items(), strict=False):
        segment = Segment(name, start, end)
        word = TimedWord(name, (TimedSyllable(1, (segment,)),))
        words.append(TimedWord.between_words(segment) if name in ("#", NOISE) else word)
        sound[round(start * RATE) : round(end * RATE) : 2] = 0.5 * (name != "#")
    soundfile.write(tmp_path / "a.wav", sound, RATE)
    found = list(stretches("a", Utterance("", tuple(words)), tmp_path / "a.wav", None))
    names = [" ".join(segment.name for segment in each.utterance.segments) for each in found]
    assert names == ["# a # i #", "# o #", "# e #"]
    assert [each.seconds - 2 * MARGIN for each in found] == pytest.approx([1, 0.5, 0.5])
    margin = round(MARGIN * RATE)
    for each in found[1:]:
        changes = np.flatnonzero(np.abs(np.diff(each.samples(RATE))) > 0.1)
        assert [changes[0], changes[-1]] == pytest.approx([margin, margin + RATE / 2], abs=2)


def test_a_mislabelled_phone_is_the_most_doubtful():
    sounds = np.random.default_rng(0).normal(size=(90, 5)) + np.repeat(4 * np.eye(3, 5), 30, axis=0)
    phones = ["a"] * 31 + ["s"] * 29 + ["#"] * 30
    found = doubts(phones, sounds)
    assert found.argmax() == 30 and np.median(found[:60]) < 0.1 and not found[60:].any()
