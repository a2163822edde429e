"""docs/tutorial.md, followed on real speech: its commands as they stand, its keys in Chromium."""

import re
from pathlib import Path
from typing import NamedTuple

import pytest
import soundfile

from tests.browser import chromium, settle, watched_tab
from tests.test_docs import BLOCK, TUTORIAL, run_console
from voicekit.formats import prompts, xlabel

pytestmark = [pytest.mark.browser, pytest.mark.festival]


class Section(NamedTuple):
    heading: str
    blocks: list[tuple[str, str]]

    def of_kind(self, kind):
        return [block for each, block in self.blocks if each == kind]


def sections():
    parts = re.split(r"^##+ (?:\d\. )?(.+)\n", TUTORIAL.read_text("utf-8"), flags=re.MULTILINE)
    return [
        Section(h, BLOCK.findall(text)) for h, text in zip(parts[1::2], parts[2::2], strict=True)
    ]


@pytest.fixture
def downloads(shared, tmp_path, monkeypatch):
    """What the reader fetches: a long text, and ARCTIC."""
    monkeypatch.chdir(tmp_path)
    Path("slt").symlink_to(source := shared / "data/arctic_slt")
    Path("book.txt").write_text(" ".join(p.text for p in prompts.read(source / "utts.data")))


def open_page(browser, serve, section):
    (command,) = section.of_kind("sh")
    address = serve(*command.split()[1:]).address
    page = watched_tab(browser, address)
    page.goto(address)
    settle(page)
    return page


def test_a_reader_who_records_is_shown_the_script(downloads, serve):
    (section,) = (each for each in sections() if each.heading == "Record yourself")
    run_console(*section.of_kind("console"))
    with chromium() as browser:
        page = open_page(browser, serve, section)
        assert page.inner_text("#prompt") == prompts.read("corpus/utts.data")[0].text
        assert not page.faults


def correct_comfortably(serve, section):
    with chromium() as browser:
        page = open_page(browser, serve, section)
        page.fill("#search", "arctic_a0097")
        page.keyboard.press("Enter")
        settle(page)
        page.click("#words >> text=comfortably")
        settle(page)
        page.keyboard.press("p")
        page.keyboard.insert_text(section.of_kind("text")[0].strip())
        page.keyboard.press("Enter")
        settle(page)
        assert page.inner_text("#status") == "ok" and not page.faults


def test_from_arctic_to_speech(downloads, serve):
    for section in sections():
        if section.heading == "Review the labels":
            correct_comfortably(serve, section)
        elif section.heading != "Record yourself":
            for block in section.of_kind("console"):
                run_console(block)

    labels = xlabel.read("corpus/relabelled/lab/arctic_a0097.lab")
    assert "k uh m f t @r r b" in " ".join(label.name for label in labels)
    for name, shortest, longest in ("hello.wav", 1.5, 5), ("morning.wav", 0.4, 2.5):
        sound, rate = soundfile.read(name)
        assert shortest < len(sound) / rate < longest and abs(sound).max() > 0.1
    recorded, more = (prompts.read(f"{folder}/utts.data") for folder in ("corpus", "more"))
    assert more and {p.id for p in more}.isdisjoint(p.id for p in recorded)
