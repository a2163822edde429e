"""The listening page in a real browser, from disk and from a web server."""

import shutil
import threading
from collections import Counter
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.browser import chromium
from voicekit.formats import tsv
from voicekit.listen.key import read_key

pytestmark = pytest.mark.browser

QUICKLY = """addEventListener("play", ({ target }) => (target.playbackRate = 8), true)"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def tab(browser):
    with browser.new_context() as context:
        context.add_init_script(QUICKLY)
        faults = []
        context.on("weberror", faults.append)
        yield context.new_page()
        assert faults == []


def begin(tab, address):
    tab.goto(address)
    tab.get_by_label("Your name").fill("=Zoë")
    tab.get_by_role("button", name="Start").click()


def answer(tab, key, ranking=("leith", "gorbals", "edinburgh")):
    """Hear both sounds out, and choose by the ranking of the voices."""
    ranks = {}
    for side in "ab":
        assert tab.locator("#choose-a").is_disabled()
        tab.keyboard.press(side)
        tab.wait_for_selector(f"#play-{side}.heard")
        name = tab.get_attribute(f"#sound-{side}", "src").removeprefix("sounds/")[:-4]
        ranks[side] = ranking.index(key.sounds[name][0])
    tab.click(f"#choose-{min(ranks, key=ranks.get)}")


def saved(tab, button, path):
    with tab.expect_download() as download:
        tab.click(button)
    download.value.save_as(path)
    return path


def test_a_listener_stops_goes_on_and_is_scored(voicekit, tab, made, tmp_path):
    key, address = read_key(made), (made / "page/index.html").as_uri()
    begin(tab, address)
    assert tab.inner_text("#sentence").strip("“”") in key.sentences
    answer(tab, key, ("edinburgh", "gorbals", "leith"))
    tab.click("#back")
    for _ in range(5):
        answer(tab, key)
    tab.close()
    tab = tab.context.new_page()
    tab.goto(address)
    assert tab.inner_text("#place") == "Pair 6 of 12"
    for _ in range(7):
        answer(tab, key)
    assert tab.locator("#again").is_disabled()
    answers = saved(tab, "#save", tmp_path / "answers.json")

    done = voicekit("listen", "score", made, answers, "-o", tmp_path)
    assert [list(row.values())[:4] for row in tsv.read(tmp_path / "preferences.tsv")] == [
        ["gorbals", "edinburgh", "2", "0"],
        ["gorbals", "leith", "0", "2"],
        ["edinburgh", "leith", "0", "2"],
    ]
    (row,) = tsv.read(tmp_path / "listeners.tsv")
    assert (row["name"], row["chose_a"], row["consistent"]) == ("=Zoë", "6", "6")
    assert "6 of 6 repeated pairs" in done.stderr
    tab.once("dialog", lambda dialog: dialog.accept())
    tab.click("#again")
    tab.reload()
    assert tab.is_visible("#welcome")


def test_each_listener_has_an_order_with_every_pair_both_ways(tab, made):
    tab.goto((made / "page/index.html").as_uri())
    orders = tab.evaluate("[...Array(400).keys()].map((n) => trialsFor(n.toString(16)))")
    orders = [tuple((trial["a"], trial["b"]) for trial in order) for order in orders]
    assert len(set(orders)) == len(orders)
    for order in orders:
        assert len(set(order)) == 12 and {(b, a) for a, b in order[:6]} == set(order[6:])
        assert order[5] != order[6][::-1]
    openings = Counter(order[0] for order in orders)
    assert len(openings) == 12 and max(openings.values()) < 2 * 400 / 12


def test_it_works_from_a_web_host_that_has_only_the_page(tab, made, tmp_path):
    shutil.copytree(made / "page", tmp_path / "some where")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            begin(tab, f"http://127.0.0.1:{server.server_port}/some where/")
            answer(tab, read_key(made))
            assert tab.inner_text("#place") == "Pair 2 of 12"
        finally:
            server.shutdown()


def test_without_storage_a_listener_goes_on_from_the_file(tab, made, tmp_path):
    tab.add_init_script("Storage.prototype.setItem = () => { throw new Error('full') }")
    begin(tab, (made / "page/index.html").as_uri())
    answer(tab, read_key(made))
    assert "will not remember" in tab.inner_text("#problem")
    saved(tab, "#save-part", tmp_path / "part.json")
    tab.reload()
    assert tab.inner_text("#place") == "Pair 2 of 12"
    tab = tab.context.new_page()
    tab.goto((made / "page/index.html").as_uri())
    assert tab.is_visible("#welcome")
    tab.set_input_files("#resume", made / "key.json")
    tab.get_by_text("key.json does not hold answers to this test").wait_for()
    tab.set_input_files("#resume", tmp_path / "part.json")
    tab.get_by_text("Pair 2 of 12").wait_for()


def test_a_missing_sound_is_reported(tab, made, tmp_path):
    shutil.copy(made / "page/index.html", tmp_path)
    begin(tab, (tmp_path / "index.html").as_uri())
    tab.get_by_text("A sound could not be loaded").wait_for()
    assert tab.locator("#choose-a").is_disabled()
