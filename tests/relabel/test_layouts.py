"""Corpora as they are distributed, from end to end."""

import subprocess

import pytest

from tests.labelled_runs import EXAMPLES
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import probe
from voicekit.errors import VoicekitWarning
from voicekit.export.htk import HtkCorpus
from voicekit.labelled import LabelledCorpus, utts
from voicekit.plan import Settings

SAID = find_utterances(EXAMPLES)[:4]


@pytest.mark.ffmpeg
def test_lists_subtitles_and_phone_recordings_are_labelled_like_clean_files(run, clean, tmp_path):
    listed, outside, film, piped = SAID
    (tmp_path / "wavs").mkdir()
    for one, options in (
        (listed, ["wavs/listed.m4a"]),
        (film, ["-f", "lavfi", "-i", "color=s=32x32:r=5:d=1", "-c:v", "mpeg4", "film.mov"]),
        (piped, ["-q:a", "4", "-ar", "44100", "-write_xing", "0", "wavs/piped.mp3"]),
    ):
        command = ["ffmpeg", "-v", "error", "-i", one.audio, *options]
        subprocess.run(command, cwd=tmp_path, check=True)
    (tmp_path / "metadata.csv").write_text(f"listed|{listed.text}\npiped|{piped.text}\n")
    (tmp_path / "text").write_text(f"far {outside.text}\n")
    (tmp_path / "wav.scp").write_text(f"far {outside.audio}\n")
    times = f"00:00:00,000 --> 00:00:{probe(film.audio).seconds:06.3f}"
    (tmp_path / "film.srt").write_text(f"1\n{times}\n<i>{film.text}</i>\n")
    output = run(tmp_path)
    for name, one in zip(("listed", "far", "film", "piped"), SAID, strict=True):
        words, expected = output.tier(name, "words"), clean.tier(one.id, "words")
        assert [word.name for word in words] == [word.name for word in expected]
        assert [word.end for word in words] == pytest.approx([w.end for w in expected], abs=0.1)
    assert LabelledCorpus.open(output.path).utterances["far"].audio == outside.audio
    assert utts(output.path).written == 4


def test_other_commands_read_the_same_layouts_and_name_what_they_do_not_use(tmp_path):
    (tmp_path / "metadata.csv").write_text(f"{SAID[0].audio}|Hello there\n")
    (tmp_path / "talk.docx").touch()
    with pytest.warns(VoicekitWarning, match=r"Not used as a transcript: talk\.docx"):
        corpus = HtkCorpus(tmp_path, Settings())
    assert dict(corpus.words())["demo_01"][1:-1] == ["hello", "there"]
    assert tmp_path / "metadata.csv" in corpus.plan.files()
