"""Three folders of recordings, and a test made from them."""

import pytest
import soundfile
import soxr

from tests.labelled_runs import EXAMPLES, RATE
from voicekit.listen import make_test

SENTENCES = ["The little house.", "My </script> brother."]


@pytest.fixture(scope="session")
def voices(tmp_path_factory):
    """They differ in format, rate and level, and have half a second of each sentence."""
    root = tmp_path_factory.mktemp("voices")
    for voice, suffix, rate, gain in [
        ("gorbals", "wav", 16000, 1),
        ("edinburgh", "flac", 22050, 0.05),
        ("leith", "wav", 8000, 0.5),
    ]:
        (root / voice).mkdir()
        for number, name in ((1, "s2"), (2, "s10")):
            speech = soundfile.read(EXAMPLES / f"wav/demo_0{number}.flac")[0][: RATE * 3 // 4]
            path = root / voice / f"{name}.{suffix}"
            soundfile.write(path, gain * soxr.resample(speech, RATE, rate), rate)
    (root / "sentences.txt").write_text("\n".join(SENTENCES))
    return {name: root / name for name in ("gorbals", "edinburgh", "leith")}


@pytest.fixture(scope="session")
def made(voices, tmp_path_factory):
    folder = tmp_path_factory.mktemp("test")
    make_test(voices, folder, voices["leith"].parent / "sentences.txt")
    return folder
