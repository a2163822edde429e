"""One transcript for a recording that is searched in pieces."""

import numpy as np
import pytest
import soundfile

from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio

SENTENCES = 24


@pytest.fixture(scope="module")
def label(shared, study, tmp_path_factory):
    said = find_utterances(shared / "data" / "arctic_bdl")[:SENTENCES]
    folder = tmp_path_factory.mktemp("long")
    soundfile.write(folder / "a.wav", np.hstack([load_audio(u.audio) for u in said]), 16000)

    def label(edit):
        (folder / "a.txt").write_text(" ".join(edit([u.text for u in said])))
        return study(folder, "gam").label()["a"]

    return label


@pytest.fixture(scope="module")
def whole(label):
    return label(list)


def test_a_true_transcript_is_not_doubted(whole):
    assert whole.phones[-1].end > 60
    assert not whole.doubt


@pytest.mark.parametrize(
    "edit",
    [
        lambda texts: texts[3:],
        lambda texts: [*texts[:9], "Many a mickle makes a muckle.", *texts[9:]],
    ],
    ids=["speech that is not written", "a sentence that is not said"],
)
def test_a_fault_is_flagged_and_puts_nothing_later_out_of_step(label, whole, edit):
    found = label(edit)
    assert "the speech from" in found.doubt
    last = [[word for word in each.words if word.name][-100:] for each in (whole, found)]
    shifts = [abs(a.start - b.start) for a, b in zip(*last, strict=True)]
    # The two runs train different models, which may disagree on a short pause.
    assert np.percentile(shifts, 95) < 0.03 and max(shifts) < 0.25
