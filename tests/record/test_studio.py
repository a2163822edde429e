"""Saving and checking takes, with the example corpus's recordings as the speaker."""

import os

import numpy as np
import pytest
import soundfile

from tests.labelled_runs import EXAMPLES, RATE
from voicekit.errors import InputError, InputErrors, VoicekitWarning
from voicekit.plan import Settings
from voicekit.record.levels import level_faults
from voicekit.record.studio import Studio


def speech(number):
    samples, _ = soundfile.read(EXAMPLES / f"wav/demo_{number:02}.flac", dtype="float32")
    return 0.5 * samples / abs(samples).max()


@pytest.fixture
def folder(corpus):
    """The first three prompts are still to be recorded."""
    for number in (1, 2, 3):
        (corpus / f"wav/demo_{number:02}.flac").unlink()
    return corpus


def faults(studio, name, samples):
    studio.add_take(name, samples, RATE)
    return " ".join(studio.described_takes(name)[-1]["faults"])


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda x: (4 * x).clip(-1, 1), "Clipped"),
        (lambda x: x / 50, "Too quiet: the peak is -40 dB"),
        (lambda x: 0 * x, "nothing was heard"),
        (lambda x: x[:9], "nothing was heard"),
        (lambda x: x[abs(x).argmax() - 200 :], "Cut off at the start"),
        (lambda x: x[: abs(x).argmax() + 200], "Cut off at the end"),
    ],
)
def test_faults_of_level(spoil, fault):
    (found,) = level_faults(spoil(speech(1)), RATE)
    assert fault in found


def test_the_click_of_a_key_is_no_fault():
    samples = speech(1)
    samples[100:140] = samples[-140:-100] = 0.4
    assert level_faults(samples, RATE) == []


def test_a_noisy_room_is_not_taken_for_a_cut():
    noise = np.random.default_rng(0).normal(0, 0.03, len(speech(1)))
    assert level_faults(speech(1) + noise, RATE) == []


def test_no_take_is_lost_and_a_good_one_is_not_displaced(folder):
    studio = Studio(folder, Settings())
    covered, every = studio.coverage()
    assert "Misread" in faults(studio, "demo_01", speech(2))
    assert (studio.states["demo_01"], studio.coverage()) == ("faulty", (covered, every))
    assert faults(studio, "demo_01", speech(1)) == ""
    assert covered < studio.coverage()[0] < every
    assert "Too quiet" in faults(studio, "demo_01", speech(1) / 50)

    def saved():
        return [soundfile.read(path)[0] for path in studio.takes.all("demo_01").values()]

    for in_use in (2, 1, 3):
        assert studio.takes.path("demo_01", in_use) == folder / "wav/demo_01.wav"
        for take, said in zip(saved(), (speech(2), speech(1), speech(1) / 50), strict=True):
            assert np.allclose(take, said, rtol=0, atol=2**-23)
        studio.keep("demo_01", {2: 1, 1: 3, 3: 2}[in_use])


def test_a_recording_made_elsewhere_is_kept_as_a_take(folder):
    earlier = (folder / "wav/demo_04.flac").read_bytes()
    assert faults(Studio(folder, Settings()), "demo_04", speech(4)) == ""
    assert (folder / "takes/demo_04/1.flac").read_bytes() == earlier
    assert [path.name for path in folder.glob("wav/demo_04.*")] == ["demo_04.wav"]


def test_it_goes_on_where_the_speaker_stopped(folder):
    for path in folder.glob("wav/*"):
        os.utime(path, (0, 0))
    studio = Studio(folder, Settings())
    assert studio.resume_at() == 0
    studio.add_take("demo_02", speech(2) / 50, RATE)
    assert Studio(folder, Settings()).resume_at() == 1
    studio.keep("demo_02", 1)
    assert Studio(folder, Settings()).resume_at() == 2  # the first was passed over


def test_the_wrong_variant_is_named(folder):
    """The speaker says "hoose" and "doon"."""
    text = "The little house stands down by the river."
    found = {}
    for vowel in ("uu", "ow"):
        phones = f"dh @ | l i t l! | h {vowel} s | s t a n d z | d uu n | b ae | dh @ | r i v @r r"
        (folder / "wordlist.tsv").write_text(
            f"id\tprompt\tphones\tvariant\ndemo_01\t{text}\t{phones}\tso"
        )
        found[vowel] = faults(Studio(folder, Settings()), "demo_01", speech(1))
    assert "“house”" not in found["uu"] and "Wrong variant? “house” has [ʉ]" in found["ow"]


def test_the_accent_is_that_of_the_list(tmp_path):
    (tmp_path / "utts.data").write_text('( rpx_0001 "car" )')
    assert Studio(tmp_path, Settings()).prompts["rpx_0001"].diphones == {"#-k", "k-aa", "aa-#"}
    (tmp_path / "utts.data").write_text('( one "car" )')
    with pytest.warns(VoicekitWarning, match="checked as gla; give --accent"):
        Studio(tmp_path, Settings())


def test_bad_folders_are_refused_by_name(folder, tmp_path):
    with pytest.raises(InputError, match=r"has no utts\.data"):
        Studio(tmp_path, Settings())
    (folder / "takes").mkdir()
    (folder / "takes/faults.json").write_text('{"version": 2}')
    with pytest.raises(InputError, match=r"faults\.json: is of version 2"):
        Studio(folder, Settings())
    (folder / "utts.data").write_text('( ../out "Hello." )')
    with pytest.raises(InputErrors, match=r"utts\.data:1: '\.\./out' cannot name a file"):
        Studio(folder, Settings())
