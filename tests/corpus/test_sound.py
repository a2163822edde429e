"""Formats that need decoding, and headers whose length is not true, from real encoders."""

import struct
import subprocess

import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.labelled_runs import EXAMPLES
from voicekit.corpus.audio import load_audio, probe
from voicekit.errors import InputError

SOURCE, RATE = EXAMPLES / "wav/demo_01.flac", 16000
SPEECH = load_audio(SOURCE)
PICTURE = ("-f", "lavfi", "-i", "color=s=32x32:r=5:d=2")


def ffmpeg(*options, before=()):
    command = ["ffmpeg", "-v", "error", "-y", *before, "-i", SOURCE, *options]
    return subprocess.run(list(map(str, command)), check=True, capture_output=True).stdout


def assert_holds_speech(samples, at=0.0, within=0.002):
    """All of SPEECH is in `samples`, starting `at` seconds in."""
    reach = round(0.2 * RATE)
    near = np.pad(samples, reach)[round(at * RATE) :][: len(SPEECH) + 2 * reach]
    spectrum = np.fft.rfft(near, 2**18) * np.fft.rfft(SPEECH, 2**18).conj()
    match = np.fft.irfft(spectrum)[: 2 * reach] / np.linalg.norm(SPEECH) / np.linalg.norm(near)
    assert abs(match.argmax() - reach) <= within * RATE and match.max() > 0.85
    assert len(samples) > at * RATE + len(SPEECH) - 0.07 * RATE


@pytest.mark.ffmpeg
@pytest.mark.parametrize(
    ("name", "options", "within"),
    [
        ("a.m4a", ["-ar", 44100, "-ac", 2], 0.002),
        ("lossless.m4a", ["-c:a", "alac"], 0.002),
        ("a.mp4", [*PICTURE, "-c:v", "mpeg4"], 0.002),
        ("-a: b.MOV", [*PICTURE, "-c:v", "mpeg4"], 0.002),
        ("a.webm", [], 0.008),
        ("misnamed.wav", ["-f", "ipod"], 0.002),
        # These do not record the encoder's delay.
        ("a.aac", ["-ar", 44100], 0.03),
        ("a.wma", ["-ar", 44100], 0.05),
    ],
)
def test_what_phones_and_cameras_write_is_read(tmp_path, name, options, within):
    ffmpeg(*options, f"file:{tmp_path / name}")
    samples = load_audio(tmp_path / name)
    assert_holds_speech(samples, within=within)
    part = load_audio(tmp_path / name, start=1, end=2)
    assert part[100:-100] == pytest.approx(samples[RATE : 2 * RATE][100:-100], abs=1e-3)


@pytest.mark.ffmpeg
def test_sound_that_starts_after_the_picture_keeps_the_pictures_clock(tmp_path):
    ffmpeg(*PICTURE, "-c:v", "mpeg4", "-c:a", "flac", tmp_path / "a.mkv", before=["-itsoffset", 1])
    assert_holds_speech(load_audio(tmp_path / "a.mkv"), at=1)


@pytest.mark.ffmpeg
@pytest.mark.parametrize(
    ("name", "options"), [("a.m4a", []), ("a.m4a", ["-movflags", "faststart"]), ("a.webm", [])]
)
def test_a_container_that_is_cut_short_is_refused(tmp_path, name, options):
    ffmpeg(*options, path := tmp_path / name)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(InputError, match=f"{name}: is cut short"):
        load_audio(path)


@pytest.mark.ffmpeg
def test_a_film_with_no_sound_and_a_playlist_say_why(tmp_path):
    ffmpeg(*PICTURE, "-an", "-c:v", "mpeg4", tmp_path / "a.mp4")
    with pytest.raises(InputError, match="has no sound track"):
        probe(tmp_path / "a.mp4")
    soundfile.write(tmp_path / "b.wav", SPEECH, RATE)
    (tmp_path / "a.m4a").write_text("ffconcat version 1.0\nfile b.wav\n")
    with pytest.raises(InputError, match="is not audio"):
        probe(tmp_path / "a.m4a")


def test_without_ffmpeg_one_line_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "a.m4a").write_bytes(b"\0\0\0\x1cftypM4A " + bytes(100))
    with pytest.raises(InputError, match=r"^[^\n]*a\.m4a: needs ffmpeg.*apt install ffmpeg.*$"):
        probe(tmp_path / "a.m4a")


@pytest.mark.ffmpeg
@pytest.mark.parametrize(
    "options",
    [
        ["-q:a", 4, "-f", "mp3"],
        ["-q:a", 0, "-ar", 44100, "-ac", 2, "-f", "mp3"],
        ["-q:a", 7, "-ar", 8000, "-f", "mp3"],
        ["-f", "flac"],
        ["-f", "wav"],
        ["-f", "au"],
    ],
)
def test_what_was_written_to_a_pipe_is_decoded_to_the_end(tmp_path, monkeypatch, capfd, options):
    (tmp_path / "a.mp3").write_bytes(ffmpeg(*options, "-"))
    monkeypatch.setenv("PATH", "")
    samples = load_audio(tmp_path / "a.mp3")
    assert_holds_speech(samples, within=0.08 if "mp3" in options else 0)
    assert probe(tmp_path / "a.mp3").seconds == pytest.approx(len(samples) / RATE, abs=0.001)
    assert capfd.readouterr().err == ""


@pytest.mark.ffmpeg
@pytest.mark.parametrize("second", [[], ["-write_xing", 0], ["-ar", 44100, "-ac", 2]])
def test_joined_mp3s_are_both_heard(tmp_path, capfd, second):
    ffmpeg("-q:a", 4, "-write_id3v1", 1, "-metadata", "title=One", tmp_path / "1.mp3")
    ffmpeg("-q:a", 4, *second, tmp_path / "2.mp3")
    path = tmp_path / "both.mp3"
    path.write_bytes((tmp_path / "1.mp3").read_bytes() + (tmp_path / "2.mp3").read_bytes())
    assert_holds_speech(load_audio(path))
    assert_holds_speech(load_audio(path), len(SPEECH) / RATE, 0.15 if 0 in second else 0.002)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("kind", ["WAV", "FLAC", "OGG", "MP3", "AIFF", "NIST"])
def test_joined_files_of_any_format_are_both_heard(tmp_path, kind):
    soundfile.write(path := tmp_path / "a.wav", SPEECH, RATE, format=kind)
    path.write_bytes(2 * path.read_bytes())
    assert probe(path).frames == 2 * len(SPEECH)
    assert_holds_speech(load_audio(path), len(SPEECH) / RATE)


@pytest.mark.parametrize("stated", [0, 20000])
@pytest.mark.parametrize("kind", ["WAV", "WAVEX", "AIFF", "AU", "W64", "RF64", "CAF", "NIST"])
def test_a_recorder_that_died_before_it_mended_the_header_loses_nothing(tmp_path, kind, stated):
    path, samples = tmp_path / "a.wav", soundfile.read(SOURCE, dtype="int16")[0]
    soundfile.write(path, samples[:stated], RATE, "PCM_16", format=kind)
    order = ">i2" if kind in ("AIFF", "AU", "CAF") else "<i2"
    path.write_bytes(path.read_bytes() + samples[stated:].astype(order).tobytes())
    assert np.array_equal(load_audio(path), SPEECH)


@pytest.mark.parametrize("stated", [0, 1000, len(SPEECH) - 10])
def test_a_flac_that_states_too_little_loses_nothing(tmp_path, stated):
    data = SOURCE.read_bytes()
    (tmp_path / "a.flac").write_bytes(data[:22] + stated.to_bytes(4) + data[26:])
    assert np.array_equal(load_audio(tmp_path / "a.flac"), SPEECH)


@pytest.mark.parametrize("name", [b"LIST", b"_PMX", b"ID3\3", bytes(4)])
def test_tags_and_padding_after_the_samples_are_not_sound(tmp_path, name):
    soundfile.write(path := tmp_path / "a.wav", SPEECH, RATE)
    chunk = name + struct.pack("<I", 9000) + b"x" * 9000 if any(name) else bytes(9000)
    path.write_bytes(path.read_bytes() + chunk)
    assert probe(path).frames == len(SPEECH)


@pytest.fixture(scope="module")
def short_files(tmp_path_factory):
    path, files = tmp_path_factory.mktemp("short") / "a", {}
    for kind in ("MP3", "OGG", "FLAC", "WAV"):
        soundfile.write(path, SPEECH[8000:12000], RATE, format=kind)
        files[kind] = path.read_bytes()
    return files


@settings(max_examples=150)
@given(st.data())
def test_damaged_and_joined_files_are_read_or_refused(tmp_path, short_files, data):
    content = bytearray(2 * short_files[data.draw(st.sampled_from(sorted(short_files)))])
    for _ in range(data.draw(st.integers(0, 3))):
        at = data.draw(st.integers(0, len(content)))
        content[at : at + data.draw(st.integers(0, 500))] = data.draw(st.binary(max_size=6))
    (path := tmp_path / "a.mp3").write_bytes(content)
    try:
        samples = load_audio(path)
    except InputError as error:
        assert error.path == path
    else:
        assert abs(len(samples) - probe(path).seconds * RATE) < 2
