"""How often `relabel` hears the right variant in real speech: `python -m benchmarks.hearing`.

../shared/checks/respelt.py and planted.py define the figures. This adds the share of confident
sites that are right, and the Scots forms that are wrongly heard in Scots who read a newspaper.
"""

import os
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.relabelling import DATA, ROOT, SHARED, hearings, relabel, scots
from voicekit.formats import tsv

VOICES = ("en_US-ljspeech-medium", "en_US-john-medium")
SPOKEN = ROOT / "build" / "planted"
"""Keeps the voices' speech between runs."""
SURE = 0.9


def check(name: str) -> Any:
    sys.path.append(str(SHARED / "checks"))
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return import_module(name)


def judged(output: Path, truth: dict[tuple[str, Any], bool]) -> Iterator[tuple[float, bool]]:
    """Each scored site's confidence, and whether its choice is right."""
    said = {(word, f"do_trial_{c.a}"): (c.a, is_b) for (word, c), is_b in truth.items()}
    for row in tsv.read(output / "variants.tsv"):
        if site := said.get((row["word"].lower(), row["rule"])):
            yield float(row["confidence"]), (row["chosen"] != site[0]) == site[1]


def respelt(corpus: Path, accent: str, options: list[str], work: Path) -> str:
    script = check("respelt")
    figure = script.measure(corpus, accent, options, work)
    sites = list(judged(work / "out", script.prepare(corpus, accent, work)))
    sure = [is_right for confidence, is_right in sites if confidence >= SURE]
    share, right = len(sure) / len(sites), sum(sure) / len(sure)
    return f"{figure:.1%}; {share:.0%} are sure, and {right:.1%} of those right"


def scots_forms(corpus: Path, options: list[str], work: Path) -> str:
    relabel(corpus, work / "gla", "gla", *options)
    rows = tsv.read(work / "gla" / "variants.tsv")
    chosen = [row["chosen"] for row in rows if row["rule"] in ("conv_ouu", "do_th_fronting")]
    wrong = sum(form == "f" or form.startswith("u") for form in chosen)
    return f"{wrong / len(chosen):.1%} ({wrong} of {len(chosen)})"


def main() -> None:
    for title, options in hearings(__doc__):
        with TemporaryDirectory() as name:
            work, figures = Path(name), {}
            corpora = {
                "rpx": DATA / "vctk_p239",
                "edi": scots(work / "scots"),
                "gam": DATA / "timit",
            }
            for accent, corpus in corpora.items():
                (own := work / accent).mkdir()
                figures[f"respelt, {corpus.name}"] = respelt(corpus, accent, options, own)
            figures["Scots forms in Scots"] = scots_forms(corpora["edi"], options, work / "edi")
            for voice in VOICES:
                (own := work / voice).mkdir()
                figures[f"planted, {voice}"] = (
                    f"{check('planted').measure(voice, SPOKEN / voice, options, own):.1%}"
                )
        for measure, figure in figures.items():
            print(f"{title:12}{measure:34}{figure}", flush=True)


if __name__ == "__main__":
    main()
