"""report.html in a real browser, opened from disk with no network."""

import re
import shutil
from types import SimpleNamespace

import pytest

from tests.browser import chromium, heard, settle, watched_tab
from voicekit.align import Rate, Site
from voicekit.labels import Label
from voicekit.pages.report import details
from voicekit.pages.report import page as report

pytestmark = pytest.mark.browser

# The mean darkness of the spectrogram under an element.
DARKNESS = """element => {
  const canvas = document.querySelector("canvas");
  const [whole, part] = [canvas, element].map((each) => each.getBoundingClientRect());
  const scale = canvas.width / whole.width;
  const { data } = canvas.getContext("2d").getImageData(
    (part.left - whole.left) * scale, 0, part.width * scale, canvas.height);
  return data.reduce((sum, value, i) => (i % 4 ? sum : sum + 255 - value), 0) / (data.length / 4);
}"""


@pytest.fixture(scope="module")
def tab():
    with chromium() as browser:
        yield watched_tab(browser, "file:", offline=True)


@pytest.fixture
def page(tab, synthetic_mess):
    tab.goto("about:blank")
    tab.goto((synthetic_mess.output.path / "report.html").as_uri())
    yield tab
    faults, tab.faults = tab.faults, []
    assert not faults


def choose(page, name):
    page.fill("#search", name)
    page.locator(".row b").get_by_text(name, exact=True).click()
    assert page.inner_text("#name") == name
    settle(page)


def test_totals_rates_and_guesses_are_shown(page, synthetic_mess):
    rows, intervals = synthetic_mess.output.rows, synthetic_mess.output.table("intervals.tsv")
    assert page.inner_text("#totals").startswith(f"{len(rows)} utterances · 5 intervals")
    statuses = [
        row["status"] for row in [*(rows | {"interview": None}).values(), *intervals] if row
    ]
    totals = [f"{statuses.count(status)} {status}" for status in ("ok", "suspect", "failed")]
    assert page.locator("#filters button").all_inner_texts() == totals
    choose(page, "clean0")
    rate = page.locator("#rates tr", has_text="glottal stop").first.inner_text()
    assert re.search(r"\d+\s+\d+%\s+\d+%", rate)
    page.click("#guesses >> text=glenfarg")
    assert "Glenfarg" in page.inner_text("#text")


def test_doubtful_choices_are_marked_and_rates_have_intervals(tab, tmp_path):
    phones = [Label("t", n / 10, (n + 1) / 10) for n in range(3)]
    sure = zip(phones, (0.9, 0.89, 0.59), strict=True)
    sites = [Site("tut", *phone[1:], "do_glottal_stop", "t", ("?",), 1, c) for phone, c in sure]
    said = SimpleNamespace(words=[Label("tut", 0, 0.3)], phones=phones, sites=sites)
    details.save(tmp_path / "report", "d", [said])
    row = report.Row("u", "", "ok", "", 1, "Tut.", "", 0, 0.3, sound="s", details="d", doubtful=2)
    rate = Rate("do_reduction", "", "@", 0.2, 0.5, 5, 10, low=0.25, high=0.75)._asdict()
    speakers = [{"name": "", "accent": "rpx", "file": "speaker.toml", "rates": [rate]}]
    run = {"corpus": "c", "seconds": 1, "rate": 16000, "speakers": speakers, "guesses": []}
    (tmp_path / "r.html").write_text(report.opening() + report.row(row) + report.closing(run))
    tab.goto((tmp_path / "r.html").as_uri())
    settle(tab)
    marks = [each.get_attribute("class") or "" for each in tab.locator("#sites button").all()]
    assert marks == ["", "doubtful", "doubtful very"] and "2 doubtful" in tab.inner_text(".row")
    assert "25–75%" in tab.inner_text("#rates")
    assert "speaker.toml leaves its rate out" in tab.inner_text("#rules-note")
    assert "Use them" not in tab.inner_text("#rules-note") and not tab.faults


def test_the_worst_come_first(page, synthetic_mess):
    rows = synthetic_mess.output.rows
    assert rows[page.locator(".row b").first.inner_text()]["status"] == "failed"
    page.click("#filters .ok")
    names = page.locator(".row b").all_inner_texts()
    misfits = [float(rows[name]["misfit"]) for name in names if name in rows]
    assert misfits == sorted(misfits, reverse=True) and misfits[0] > misfits[-1]
    page.keyboard.press("ArrowDown")
    assert page.inner_text("#name") == names[1]


@pytest.mark.parametrize("name", ["clean0", "nist", "mp3", "ogg", "quiet", "day1/01"])
def test_an_utterance_is_drawn_and_played_whole_or_by_the_word(page, synthetic_mess, name):
    output = synthetic_mess.output
    words = output.tier(name, "words")
    choose(page, name)
    assert page.locator("#words button").all_inner_texts() == [word.name for word in words]
    phones = [phone.name for phone in output.tier(name, "phones")]
    assert page.locator("#phones button").all_inner_texts() == phones
    sites = [r for r in output.table("variants.tsv") if r["id"] == name and r["rule"] != "pause"]
    chosen = [site["chosen"].replace("0", "∅") for site in sites]
    assert page.locator("#sites b").all_inner_texts() == chosen != []
    longest = max(words, key=lambda word: word.end - word.start)
    button = page.locator("#words button").nth(words.index(longest))
    assert button.evaluate(DARKNESS) > 20 + page.locator("#phones button").first.evaluate(DARKNESS)
    button.click()
    seconds, peak = heard(page)
    assert seconds == pytest.approx(longest.end - longest.start, abs=0.001) and peak > 0.1
    page.get_by_role("button", name="Play").click()
    assert heard(page)[0] == pytest.approx(float(output.rows[name]["seconds"]), abs=0.001)


def test_a_long_recording_is_shown_a_stretch_at_a_time(page):
    choose(page, "long")
    assert "garden" not in page.locator("#words button").all_inner_texts()
    page.locator("#position").press("End")
    settle(page)
    garden = page.locator("#words >> text=garden")
    assert garden.evaluate(DARKNESS) > 20
    garden.click()
    assert heard(page)[1] > 0.1


def test_an_interval_is_shown_at_its_time_in_the_recording(page, synthetic_mess):
    choose(page, f"interview at {synthetic_mess.spans[1].start:.1f} s")
    assert page.locator("#words >> text=brother").evaluate(DARKNESS) > 20


def test_a_doubted_stretch_is_marked(page, synthetic_mess):
    choose(page, f"interview at {synthetic_mess.spans[4].start:.1f} s")
    assert page.locator("#marks .doubted").bounding_box()["width"] > 10


def test_a_failure_gives_its_reason(page):
    choose(page, "cut")
    assert "is cut short" in page.inner_text("#reason") and page.is_hidden("#plot")


def test_the_users_text_is_not_markup(page, synthetic_mess):
    choose(page, "=<img src=x onerror=alert(1)>")
    choose(page, "markup")
    assert page.inner_text("#text") == synthetic_mess.output.rows["markup"]["text"]
    assert page.locator("img").count() == 0


def test_a_page_without_its_folder_says_so(page, synthetic_mess, tmp_path):
    page.goto(shutil.copy(synthetic_mess.output.path / "report.html", tmp_path / "a.html").as_uri())
    settle(page)
    assert "report/ is missing" in page.inner_text("#note")


def test_ten_thousand_utterances_need_only_a_screenful_of_elements(page, tmp_path):
    rows = (report.Row(f"u{n}", "", "ok", "", n / 1000, "Some words.", "") for n in range(10_000))
    run = {"corpus": "c", "seconds": 3e4, "speakers": [], "guesses": []}
    text = report.opening() + "".join(map(report.row, rows)) + report.closing(run)
    (tmp_path / "big.html").write_text(text, "utf-8")
    page.goto((tmp_path / "big.html").as_uri())
    assert page.locator(".row b").first.inner_text() == "u9999"
    page.eval_on_selector("#list", "list => list.scrollTop = list.scrollHeight")
    page.locator(".row b").get_by_text("u0", exact=True).click()
    assert page.inner_text("#name") == "u0" and page.locator("*").count() < 300
