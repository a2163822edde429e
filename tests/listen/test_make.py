"""`listen make`: which sounds a test has, and that nothing in it gives a voice away."""

import shutil

import numpy as np
import pytest
import soundfile

from tests.labelled_runs import EXAMPLES
from voicekit.errors import VoicekitError
from voicekit.formats import textgrid
from voicekit.labels import Label
from voicekit.listen import make_test
from voicekit.listen.key import read_key
from voicekit.listen.sources import read_sentences, shared_sentences, sound_files


def test_it_is_blind(made, voices, tmp_path):
    for path in (made / "page").rglob("*.*"):
        seen = path.name.encode() + path.read_bytes()
        assert not any(voice.encode() in seen for voice in voices)
    sounds = list((made / "page/sounds").iterdir())
    assert len(sounds) == 6
    assert {(i.samplerate, i.subtype) for i in map(soundfile.info, sounds)} == {(22050, "PCM_16")}
    key = read_key(made)
    for sentence in (0, 1):
        names = [name for name, (_, number) in key.sounds.items() if number == sentence]
        levels = [soundfile.read(made / f"page/sounds/{name}.wav")[0].std() for name in names]
        assert 20 * np.log10(max(levels) / min(levels)) < 1
    make_test(voices, tmp_path)
    assert read_key(tmp_path).sounds.keys().isdisjoint(key.sounds)


def test_the_key_names_the_right_voice(made):
    for name, (voice, _) in read_key(made).sounds.items():
        samples, rate = soundfile.read(made / f"page/sounds/{name}.wav")
        power = np.abs(np.fft.rfft(samples)) ** 2
        high = power[np.fft.rfftfreq(len(samples), 1 / rate) > 4200].sum() / power.sum()
        assert (high < 1e-5) == (voice == "leith")  # it was recorded at 8 kHz


def test_recordings_are_matched_by_name_transcript_or_order(voices, tmp_path):
    def matched(folder, text):
        (tmp_path / "list").write_text(text)
        return [path.stem for path in sound_files(folder, read_sentences(tmp_path / "list"), None)]

    assert matched(voices["leith"], '( s10 "Ten." )\n( s2 "Two." )') == ["s10", "s2"]
    assert matched(voices["leith"], "# a comment\nTwo.\n\nTen.") == ["s2", "s10"]
    assert matched(EXAMPLES, "which boat goes out to the island") == ["demo_04"]
    with pytest.raises(VoicekitError, match="leith: has 2 recordings for 1 sentences"):
        matched(voices["leith"], "Two.")
    with pytest.raises(VoicekitError, match='no recording whose transcript is "Which ship"'):
        matched(EXAMPLES, "Which ship")


def test_a_transcript_is_the_tier_that_the_corpus_names(tmp_path):
    tiers = {"said": [Label("Two.", 0, 1)], "gloss": [Label("Deux.", 0, 1)]}
    (tmp_path / "a.TextGrid").write_text(textgrid.dumps(tiers))
    (tmp_path / "a.wav").write_bytes(b"not opened")
    (tmp_path / "voicekit.toml").write_text('tier = "said"')
    assert shared_sentences([tmp_path]) == [("Two.", "a")]


def test_a_key_is_not_lost(voicekit, voices, tmp_path):
    command = ("listen", "make", f"mine={voices['gorbals']}", voices["leith"], "-o", tmp_path)
    assert "Choices: 3." in voicekit(*command, "--repeat", 50).stderr
    key = read_key(tmp_path)
    assert (key.voices, key.sentences) == (["mine", "leith"], ["s2", "s10"])
    voicekit(*command, "--repeat", 50)
    assert "holds another test" in voicekit(*command, code=1).stderr
    assert read_key(tmp_path) == key
    make_test(voices, tmp_path, force=True)
    assert {path.stem for path in tmp_path.glob("page/sounds/*")} == read_key(
        tmp_path
    ).sounds.keys()


def test_bad_input_is_named_and_nothing_is_written(voices, tmp_path):
    bad, good, out = (
        shutil.copytree(voices["leith"], tmp_path / "bad"),
        voices["leith"],
        tmp_path / "t",
    )
    soundfile.write(bad / "s2.wav", np.zeros(8000), 8000)
    for sources, message in [
        ([good], "two or more"),
        ([good, bad], r"s2\.wav: is silent"),
        ([good, tmp_path / "absent"], "absent: no such folder"),
        ([good, EXAMPLES], "no recording of the same name"),
        ([good, "edi"], "lacks transcripts"),
        (["gla", "edi"], "give --sentences"),
    ]:
        with pytest.raises(VoicekitError, match=message):
            make_test({str(n): source for n, source in enumerate(sources)}, out)
    assert not out.exists()


@pytest.mark.festival
def test_an_accent_speaks_against_recordings(tmp_path):
    (tmp_path / "one.txt").write_text("Which boat goes out to the island?\n")
    make_test({"spoken": "edi", "recorded": EXAMPLES}, tmp_path / "t", tmp_path / "one.txt")
    sounds = [soundfile.read(path) for path in tmp_path.glob("t/page/sounds/*")]
    assert len(sounds) == 2 and len(sounds[0][0]) != len(sounds[1][0])
    assert all(1.5 < len(samples) / rate < 4 for samples, rate in sounds)
