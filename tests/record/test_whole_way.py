"""From a microphone to a voice, through both pages in real Chromium."""

import re

import numpy as np
import pytest
import soundfile
import soxr

from tests.browser import chromium, heard, settle, watched_tab
from voicekit.labelled import LabelledCorpus

pytestmark = [pytest.mark.browser, pytest.mark.festival]

LEVEL = "document.getElementById('level').ariaValueNow"
ASKED = """
const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
navigator.mediaDevices.getUserMedia = async (asked) => {
  const stream = await getUserMedia(asked);
  window.settings = stream.getAudioTracks()[0].getSettings();
  return stream;
};
"""


def record(browser, address):
    """The file plays in a loop, so a take is begun in the long silence after the speech."""
    page = watched_tab(browser, address)
    page.add_init_script(ASKED)
    page.goto(address)
    settle(page)
    assert page.inner_text("#prompt") == "My brother bought butter and fresh bread."
    covered = page.get_attribute("#covered", "value")
    page.keyboard.press("h")
    page.keyboard.press("Space")
    for _ in range(5):  # on a busy machine a take may start late, and is then refused
        page.wait_for_function(f"() => {LEVEL} > -20")
        page.wait_for_function(f"() => {LEVEL} < -55")
        page.keyboard.press("Space")
        page.locator("#stage.recording").wait_for()
        page.locator("#stage:not(.recording)").wait_for()
        settle(page)
        if "Every prompt is recorded" in page.inner_text("#verdict"):
            break
    assert page.inner_text("#state") == "recorded"
    assert page.inner_text("#verdict").endswith("corpus --accent gla")
    settings = page.evaluate("settings")
    assert not any(settings[n] for n in ("autoGainControl", "noiseSuppression", "echoCancellation"))
    assert int(page.get_attribute("#covered", "value")) > int(covered)
    page.keyboard.press("p")
    assert heard(page)[1] > 0.3 and not page.faults


def test_record_review_kill_and_build(serve, voicekit, run, corpus, tmp_path):
    said, rate = soundfile.read(corpus / "wav/demo_02.flac")
    (corpus / "wav/demo_02.flac").unlink()
    said = soxr.resample(0.5 * said / abs(said).max(), rate, 48000)
    soundfile.write(microphone := tmp_path / "microphone.wav", np.pad(said, (0, 3 * 48000)), 48000)
    fake = ("ui-for-media-stream", "device-for-media-stream", f"audio-capture={microphone}")
    flags = [f"--use-fake-{fake[0]}", f"--use-fake-{fake[1]}", f"--use-file-for-fake-{fake[2]}"]
    with chromium(*flags) as browser:
        recorder = serve("record", corpus)
        record(browser, recorder.address)
        assert "another `voicekit record`" in voicekit("record", corpus, code=1).stderr
        recorder.kill()
        assert soundfile.info(corpus / "wav/demo_02.wav").subtype == "PCM_24"
        assert abs(soundfile.read(corpus / "wav/demo_02.wav")[0]).max() == pytest.approx(
            0.5, abs=0.02
        )

        out = run(corpus).path
        before = LabelledCorpus.open(out).labels("demo_02")
        reviewer = serve("review", out)
        page = watched_tab(browser, reviewer.address)
        page.goto(f"{reviewer.address}#demo_02")
        settle(page)
        page.click("#words >> text=brother")
        for key in (".", "Shift+ArrowRight", "Shift+ArrowRight"):
            page.keyboard.press(key)
            settle(page)
        page.goto(f"{reviewer.address}#demo_05")
        settle(page)
        page.keyboard.press("r")
        settle(page)
        reviewer.kill()
        assert not page.faults

    after = LabelledCorpus.open(out).labels("demo_02")
    ((place, time),) = [(n, new.end) for n, new in enumerate(after) if new.end != before[n].end]
    built = voicekit("voice", corpus, "-o", tmp_path / "mine", "--jobs", 1)
    assert "demo_05" in built.stderr and not list(tmp_path.glob("mine/**/demo_05*"))
    (utt,) = tmp_path.glob("mine/**/demo_02*.utt")
    ends = [float(end) for end in re.findall(r"; end ([\d.]+)", utt.read_text())]
    assert ends[place] - ends[place - 1] == pytest.approx(time - after[place].start, abs=2e-4)
