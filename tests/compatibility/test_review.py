"""A folder of release 0.1.0, which has no confidences or intervals, opens in `review`."""

import pytest

from tests.browser import chromium, settle, watched_tab
from voicekit.labelled import LabelledCorpus


@pytest.mark.browser
def test_it_can_be_seen_and_corrected(stored, serve):
    address = serve("review", "corpus/relabelled").address
    with chromium() as browser:
        page = watched_tab(browser, address)
        page.goto(f"{address}#demo_07")
        settle(page)
        assert "margin" in page.inner_text("#sites") and page.is_hidden("#interval")
        assert "%" in page.inner_text("#rates") and "NaN" not in page.inner_text("main")
        page.keyboard.press("t")
        page.fill("#new-text", "A good look is a pleasure in winter.")
        page.keyboard.press("Enter")
        settle(page)
        assert not page.faults
    utterance, unexplained = LabelledCorpus.open("corpus/relabelled").reconciled("demo_07")
    assert "look" in [word.text for word in utterance.words] and not unexplained
