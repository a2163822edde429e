import warnings

import pytest

from voicekit.accent import Transcriber
from voicekit.errors import VoicekitWarning


@pytest.fixture
def accent(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text('version = 1\nparent = "lds"\n[off]\ndo_h_drop = ["Hot", "huose"]')
    return path


def test_a_word_that_no_lexicon_has_gets_the_nearest(accent):
    message = r"mine.toml: \[off\] do_h_drop: no lexicon has 'huose'; did you mean house"
    with pytest.warns(VoicekitWarning, match=message) as caught:
        Transcriber.load(accent)
    assert len(caught) == 1


def test_a_word_in_the_addenda_is_known(accent, tmp_path):
    (tmp_path / "add").write_text("huose h * uu s")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        Transcriber.load(accent, addenda=[tmp_path / "add"])
    assert caught == []
