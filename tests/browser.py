"""Real Chromium, and voicekit's servers run as a user runs them."""

import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest

FLAGS = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update"
# Notes each buffer that is really handed to the loudspeaker: its length and its peak.
EAVESDROP = """
window.heard = [];
const startSource = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (when) {
  const peak = this.buffer.getChannelData(0).reduce((a, b) => Math.max(a, b));
  heard.push([this.buffer.duration, peak]);
  startSource.call(this, when);
};
"""


@contextmanager
def chromium(*flags):
    from playwright.sync_api import sync_playwright

    path, arguments = shutil.which("chromium"), [*FLAGS.split(), *flags]
    with (
        sync_playwright() as driver,
        driver.chromium.launch(executable_path=path, args=arguments) as browser,
    ):
        yield browser


def watched_tab(browser, home, **options):
    """`faults` gathers script errors, dialogs, and requests for anything outside `home`."""
    tab = browser.new_page(viewport={"width": 1400, "height": 900}, **options)
    tab.set_default_timeout(120_000)
    tab.add_init_script(EAVESDROP)
    tab.faults = []
    tab.on("pageerror", lambda error: tab.faults.append(error))
    tab.on("dialog", lambda dialog: tab.faults.append(dialog) or dialog.dismiss())
    tab.on("request", lambda asked: asked.url.startswith(home) or tab.faults.append(asked))
    return tab


def settle(page):
    """Wait until nothing is being loaded, drawn or saved."""
    page.wait_for_function("() => !document.querySelector('[aria-busy=true]')")


def heard(page):
    page.wait_for_function("() => heard.length")
    return page.evaluate("heard.splice(0)")[0]


@pytest.fixture
def serve():
    """Start `voicekit ARGUMENTS`, and give the process with its `address`."""
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "voicekit", *map(str, arguments)]
            server = stack.enter_context(
                subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
            )
            stack.callback(server.kill)
            server.address = server.stdout.readline().strip()
            assert server.address.startswith("http://127.0.0.1:")
            return server

        yield start
