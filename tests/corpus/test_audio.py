import os
import struct
import tracemalloc

import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.corpus import audio
from voicekit.corpus.audio import load_audio, probe
from voicekit.errors import InputError, LimitError


def burst(rate, seconds=1.0):
    """A tone that swells and fades, loudest at 0.6 s."""
    time = np.arange(round(rate * seconds)) / rate
    return 0.5 * np.sin(2 * np.pi * 440 * time) * np.exp(-(((time - 0.6) / 0.1) ** 2))


def error_db(samples, wanted):
    return 10 * np.log10(np.sum((samples - wanted) ** 2) / np.sum(wanted**2) + 1e-20)


@pytest.mark.parametrize(
    ("name", "rate", "options"),
    [
        ("a.wav", 8000, {}),
        ("a.WAV", 22050, {"subtype": "PCM_U8"}),
        ("a.wav", 44100, {"subtype": "PCM_24"}),
        ("a.wav", 48000, {"subtype": "PCM_32"}),
        ("a.wav", 96000, {"subtype": "FLOAT"}),
        ("a.wav", 8000, {"subtype": "ULAW"}),
        ("a.wav", 16000, {"format": "NIST"}),
        ("a.flac", 48000, {}),
        ("a.ogg", 44100, {}),
        ("a.opus", 48000, {"format": "OGG", "subtype": "OPUS"}),
        ("a.mp3", 44100, {}),
        ("a.aiff", 16000, {}),
    ],
)
def test_every_format_gives_the_same_sound_at_the_same_time(tmp_path, name, rate, options):
    soundfile.write(tmp_path / name, burst(rate), rate, **options)
    assert probe(tmp_path / name).seconds == 1
    assert error_db(load_audio(tmp_path / name), burst(16000)) < -20


@pytest.mark.parametrize("name", ["a.flac", "a.mp3"])
def test_blocks_join_without_a_seam(tmp_path, monkeypatch, name):
    soundfile.write(tmp_path / name, burst(44100), 44100)
    whole = load_audio(tmp_path / name)
    monkeypatch.setattr(audio, "BLOCK_SAMPLES", 1000)
    assert error_db(load_audio(tmp_path / name), whole) < -90


def test_a_stretch_is_that_part_of_the_whole(tmp_path):
    soundfile.write(tmp_path / "a.flac", burst(48000), 48000)
    part = load_audio(tmp_path / "a.flac", start=0.25, end=0.95)
    assert error_db(part, burst(16000)[4000:15200]) < -50


@pytest.mark.parametrize(
    ("left", "right"), [(1, 1), (1, 0), (0, 1), (1, -1)], ids=["both", "left", "right", "opposed"]
)
def test_stereo_keeps_the_speech_at_its_level(tmp_path, left, right):
    hiss = np.random.default_rng(0).normal(0, 0.01, 16000)
    channels = [gain * burst(16000) if gain else hiss + 0.3 for gain in (left, right)]
    soundfile.write(tmp_path / "a.wav", np.column_stack(channels), 16000)
    assert error_db(load_audio(tmp_path / "a.wav"), burst(16000)) < -60


def test_a_channel_can_be_picked(tmp_path):
    path = tmp_path / "a.wav"
    soundfile.write(path, np.column_stack([burst(16000)[::-1], burst(16000)]), 16000)
    assert error_db(load_audio(path, channel=2), burst(16000)) < -60
    with pytest.raises(InputError, match="has 2 channels, so there is no channel 3"):
        load_audio(path, channel=3)


def test_floats_on_the_scale_of_integers_are_brought_into_range(tmp_path):
    soundfile.write(tmp_path / "a.wav", 30000 * burst(16000), 16000, "FLOAT")
    assert abs(load_audio(tmp_path / "a.wav")).max() == 1


@pytest.mark.parametrize("kind", ["WAV", "FLAC", "OGG", "MP3", "NIST", "AIFF", "AU", "W64", "RF64"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, kind):
    path = tmp_path / "a.wav"
    soundfile.write(path, np.random.default_rng(0).normal(0, 0.1, 48000), 16000, format=kind)
    os.truncate(path, path.stat().st_size * 2 // 3)
    with pytest.raises(InputError, match=r"a\.wav: is cut short"):
        load_audio(path)


@pytest.mark.parametrize("size", [0x7FFFF000, 0xFFFFFFFF])
def test_a_wave_written_to_a_pipe_is_not_cut_short(tmp_path, size):
    path = tmp_path / "a.wav"
    soundfile.write(path, burst(16000), 16000)
    data = path.read_bytes()
    path.write_bytes(
        data[:4] + struct.pack("<I", size) + data[8:40] + struct.pack("<I", size) + data[44:]
    )
    assert len(load_audio(path)) == 16000


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: path.touch(), "is empty"),
        (lambda path: soundfile.write(path, [], 16000), "has a header and no sound"),
        (lambda path: path.write_text("Not a sound. " * 50), "is not audio"),
        (lambda path: soundfile.write(path, [0, np.nan], 16000, "FLOAT"), "not numbers"),
        (lambda path: soundfile.write(path, [0.0], 100), "100 samples a second"),
        (lambda path: path.symlink_to("gone.wav"), "cannot be read"),
        (lambda path: os.mkfifo(path), "not an ordinary file"),
    ],
)
def test_what_is_no_recording_says_why(tmp_path, make, cause):
    make(tmp_path / "a.wav")
    with pytest.raises(InputError, match=rf"a\.wav: .*{cause}"):
        load_audio(tmp_path / "a.wav")


def test_a_recording_past_the_limit_is_refused_by_its_header(tmp_path):
    path, size = tmp_path / "a.wav", 25 * 3600 * 8000
    soundfile.write(path, [0.0], 8000, "PCM_U8")
    path.write_bytes(path.read_bytes()[:40] + struct.pack("<I", size))
    os.truncate(path, 44 + size)
    with pytest.raises(LimitError, match="longer than 24 hours; cut it"):
        probe(path)


def test_the_original_is_never_held_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(audio, "BLOCK_SAMPLES", 2**14)
    soundfile.write(tmp_path / "a.wav", np.column_stack([burst(96000, 10)] * 2), 96000)
    tracemalloc.start()
    samples = load_audio(tmp_path / "a.wav")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * samples.nbytes


@settings(max_examples=200)
@given(
    st.sampled_from(["WAV", "FLAC", "NIST", "AIFF"]),
    st.lists(st.tuples(st.integers(0, 120), st.integers(0, 255)), max_size=4),
    st.integers(0, 4000),
)
def test_damaged_audio_is_read_or_refused(tmp_path, kind, changes, length):
    path = tmp_path / "a.wav"
    soundfile.write(path, burst(1000), 8000, format=kind)
    data = bytearray(path.read_bytes())
    for place, byte in changes:
        data[place] = byte
    path.write_bytes(data[:length])
    try:
        samples = load_audio(path)
    except InputError as error:
        assert error.path == path
    else:
        assert np.all(abs(samples) <= 1)
