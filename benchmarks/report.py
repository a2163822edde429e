"""How quick report.html is on 10,000 utterances, beside 100: python -m benchmarks.report

The example corpus is labelled, and the rows of its page are repeated under new ids. That is all
that grows with a corpus: sound and labels are loaded for one utterance at a time.
"""

import json
import shutil
import tempfile
from itertools import cycle, islice
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.relabelling import ROOT
from voicekit.pages.report import page as report
from voicekit.relabel import Settings, relabel

SIZES = (100, 10_000)
REPEATS = 7
FLAGS = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update"
ACTIONS = {
    "open": "began = 0",
    "choose": "document.querySelectorAll('.row')[5].click()",
    "scroll": "$('list').scrollTop = $('list').scrollHeight / 2",
    "search": "$('search').value = 'water'; $('search').dispatchEvent(new Event('input'))",
}


def grown(original: Path, size: int) -> Path:
    rest = original.read_text("utf-8").removeprefix(report.opening())
    listed, mark, closing = rest.partition(",\n];")
    rows = islice(cycle(report.Row(*row) for row in json.loads(f"[{listed}]")), size)
    renamed = (row._replace(id=f"u{n}", misfit=n * 7919 % 1000 / 250) for n, row in enumerate(rows))
    path = original.with_stem(str(size))
    text = report.opening() + "".join(map(report.row, renamed)) + mark[2:] + closing
    path.write_text(text, "utf-8")
    return path


def milliseconds(page: Page, action: str) -> float:
    """Until the page has painted the result, spectrogram and all."""
    script = f"""async () => {{
      let began = performance.now();
      {action};
      do await new Promise(requestAnimationFrame); while ($('viewer').ariaBusy !== 'false');
      await new Promise((resume) => setTimeout(resume));
      return performance.now() - began;
    }}"""
    return float(page.evaluate(script))


def main() -> None:
    times: dict[tuple[str, int], list[float]] = {}
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        relabel(ROOT / "examples/corpus", Settings(output=Path(folder), jobs=1))
        chromium = shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=chromium, args=FLAGS.split()).new_page()
        for size in SIZES * REPEATS:
            page.goto(grown(Path(folder, report.NAME), size).as_uri())
            for name, action in ACTIONS.items():
                times.setdefault((name, size), []).append(milliseconds(page, action))
    for name in ACTIONS:
        small, large = (median(times[name, size]) for size in SIZES)
        both = f"{small:5.0f} ms on {SIZES[0]}, {large:5.0f} ms on {SIZES[1]:,}"
        print(f"{name:7}{both}: {large / small:.1f} times")


if __name__ == "__main__":
    main()
