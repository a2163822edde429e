"""A package imports only from those before it. docs/architecture.md gives the same order."""

import ast
from pathlib import Path

import voicekit

LAYERS = """errors phrases inputs files output jobs phonology p2p lexicon text accent labels formats
corpus acoustic align plan identify labelled pages export wordlist record relabel review voice
listen cli __init__ __main__""".split()
PACKAGE = Path(voicekit.__file__).parent


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layers_used():
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for name in imports(path):
            top, used, *_ = f"{name}.".split(".")
            assert top not in ("recipes", "benchmarks", "tests"), f"{path} imports {name}"
            if top == "voicekit" and used:
                yield own, used


def test_imports_run_one_way():
    assert [(a, b) for a, b in layers_used() if LAYERS.index(b) > LAYERS.index(a)] == []


def test_acoustic_knows_no_phonology():
    used = {b for a, b in layers_used() if a == "acoustic"}
    assert used.isdisjoint({"phonology", "lexicon", "text", "accent"})


def test_the_architecture_page_lists_the_layers_in_order():
    page = (Path(__file__).parent.parent / "docs" / "architecture.md").read_text("utf-8")
    places = [page.index(f"\n| `{name}`") for name in LAYERS[:-2]]
    assert places == sorted(places)
