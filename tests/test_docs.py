"""The examples of the README and the manual, run as they stand.

A `console` block has commands after `$ `, each followed by its standard output, in which `...` is
any text. A block whose first line is `# name.suffix` is a file. `python` blocks are doctests.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from voicekit.accent import Transcriber
from voicekit.accent.display import write
from voicekit.lexicon import Lexicon

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"  # it needs real speech, so test_tutorial.py runs it
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in f"\n{block}".split("\n$ ")[1:]:
        command, _, expected = example.replace("\\\n", "").partition("\n")
        done = subprocess.run(
            command,
            shell=True,
            capture_output=True,
            encoding="utf-8",
            env=os.environ | {"PATH": path},
        )
        assert done.returncode == 0, f"{command}\n{done.stderr}"
        pattern = ".*".join(map(re.escape, re.split(r"\n?\.\.\.\n?", expected.rstrip("\n"))))
        assert re.fullmatch(pattern, done.stdout.rstrip("\n"), re.DOTALL), (
            f"{command}\n{done.stdout}"
        )


@pytest.mark.parametrize(
    "page",
    [
        page
        for page in PAGES
        if page != TUTORIAL and {"console", "python"} & {kind for kind, _ in blocks(page)}
    ],
    ids=lambda page: page.name,
)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=lambda *_: ["relabelled"])
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in blocks(page):
        if kind == "console":
            run_console(block)
        elif kind == "python":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            result = runner.run(test, clear_globs=False)
            assert result.attempted and not result.failed, block
            names = test.globs
        elif name := re.match(r"# ([\w/]+\.\w+)\n", block):
            Path(name[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(name[1]).write_text(block, "utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.+)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text("utf-8"))
    for name, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_table_of_lexical_sets_is_true():
    page = (ROOT / "docs" / "terms.md").read_text("utf-8")
    rows = re.findall(r"^\| ([A-Z]+) \| `(\S+)` \| (\S+) \| (\S+) \| (\S+) \|$", page, re.MULTILINE)
    assert len(rows) > 30
    lexicon = Lexicon.load()
    transcribers = [Transcriber.load(code) for code in ("rpx", "edi", "gam")]
    for word, keysymbol, *vowels in rows:
        entries = lexicon.lookup(word.lower())
        assert any(keysymbol in re.split("[ +]", entry.keys) for entry in entries), word
        for transcriber, vowel in zip(transcribers, vowels, strict=True):
            ipa = write(transcriber.transcribe(word.lower()), transcriber.accent, "ipa")
            assert vowel in re.findall("[iɪeɛæaɑɒɔoʊuʉʌəɜː˞]+", ipa), (word, ipa)


def test_the_public_names_exist_and_are_documented():
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    rows = re.findall(r"\| `(voicekit[\w.]+)` \| (.+) \|", page)
    named = [(module, name) for module, names in rows for name in re.findall(r"\w+", names)]
    assert len(named) > 30
    undocumented = [
        f"{module}.{name}"
        for module, name in named
        # A named tuple with no text of its own is given its signature.
        if (getattr(import_module(module), name).__doc__ or f"{name}(").startswith(f"{name}(")
    ]
    assert undocumented == []
