"""The review page in real Chromium, against the command as a user starts it."""

import pytest

from tests.browser import chromium, heard, settle, watched_tab
from voicekit.labelled import LabelledCorpus

pytestmark = pytest.mark.browser


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
        settle(page)


def test_every_correction_from_the_keyboard_and_a_drag(serve, out):
    def corpus():
        return LabelledCorpus.open(out)

    def tier(name):
        return page.locator(f"#{name} button").all_inner_texts()

    (out / "proposed.lex").write_text("# heard once\nglenfarg::NNP: { g l e n . f * ar r k } ::0\n")
    server = serve("review", out)
    with chromium() as browser:
        page = watched_tab(browser, server.address)
        page.goto(server.address)
        settle(page)
        assert page.inner_text("#causes").startswith('2 of 3 suspect: the word "keeshpeesh"')
        assert page.inner_text("#word-name") == "keeshpeesh"

        press(page, "p")
        page.keyboard.type("qq")
        press(page, "Enter")
        assert "'q'" in page.inner_text("#problem") and page.is_visible("#new-keys")
        page.fill("#new-keys", "HH UW1 S")
        press(page, "Enter")
        assert page.inner_text("#filters .suspect") == "1 suspect"
        press(page, "z")
        assert page.inner_text("#filters .suspect") == "3 suspect"
        press(page, "Shift+Z")

        press(page, "/")
        page.keyboard.type("glenfarg")
        press(page, "Enter")
        assert "heard once" in page.inner_text("#proposals")
        press(page, "y")
        assert "k" in tier("phones") and "glenfarg" in (out / "review.lex").read_text()

        page.fill("#search", "demo_14")
        press(page, "Enter", "t", "Control+a")
        page.keyboard.type("My brother bought butter and fresh bread.")
        press(page, "Enter")
        assert tier("words")[:2] == ["my", "brother"] and page.inner_text("#status") == "ok"

        page.click("#words >> text=butter")
        settle(page)
        wanted = page.locator("#options .keys").nth(1).inner_text()
        assert wanted not in " ".join(tier("phones"))
        press(page, "2")
        assert wanted in " ".join(label.name for label in corpus().labels("demo_14"))
        assert "corrected" in page.inner_text("#sites")
        page.evaluate("heard.length = 0")
        press(page, "Shift+Digit2")  # the form that it had, which the speaker has used elsewhere
        seconds, peak = heard(page)
        assert 0.1 < seconds < 1 and peak > 0.1

        before = corpus().labels("demo_14")
        press(page, ".", "Shift+ArrowRight", "Shift+ArrowRight")
        moves = [b.end - a.end for a, b in zip(before, corpus().labels("demo_14"), strict=True)]
        assert [move for move in moves if move] == [pytest.approx(0.01, abs=2e-4)]

        box = page.locator(".handle").first.bounding_box()
        page.mouse.move(box["x"] + 4, box["y"] + 9)
        page.mouse.down()
        page.mouse.move(box["x"] - 16, box["y"] + 9, steps=3)
        page.mouse.up()
        settle(page)
        seconds_a_pixel = before[-1].end / page.locator("#picture").bounding_box()["width"]
        dragged = before[0].end - corpus().labels("demo_14")[0].end
        assert dragged == pytest.approx(20 * seconds_a_pixel, abs=0.002)

        press(page, "r")
        assert corpus().statuses["demo_14"].is_rejected and page.inner_text("#status") == "rejected"
        press(page, "x", "a")
        assert list(corpus().decisions.accepted) == ["demo_14"]

        server.kill()
        server.wait()
        press(page, "r")
        assert "voicekit has stopped" in page.inner_text("#problem")
        assert not page.faults
