"""The p2p commands, on a made-up accent: RP in capitals, with no h and with f for th."""

from pathlib import Path

import pytest

from voicekit.accent import Transcriber
from voicekit.formats import xlabel
from voicekit.lexicon.builtin import PATH
from voicekit.lexicon.entry import Entry


def in_target(phones):
    return " ".join({"th": "f"}.get(p, p).upper().replace("!", "X") for p in phones if p != "h")


@pytest.fixture(scope="module")
def folder(tmp_path_factory, voicekit):
    folder = tmp_path_factory.mktemp("p2p")
    entries = [Entry.parse(line) for line in PATH.read_text("utf-8").splitlines()[::250]]
    rpx = Transcriber.load("rpx")
    words = {e.word: rpx.accent.alphabet.names(f[0][0]) for e, f in rpx.pronounce(entries)}
    for name, spell in (("source", " ".join), ("target", in_target)):
        lines = (f"{word}\t{spell(phones)}\n" for word, phones in words.items())
        (folder / name).write_text("".join(lines), "utf-8")
    (folder / "small.lex").write_text("".join(f"{entry}\n" for entry in entries), "utf-8")
    voicekit("p2p", "train", "source", "target", "-o", "phones.json", cwd=folder)
    advice = voicekit("p2p", "train", "target", "-o", "keys.json", cwd=folder).stderr
    assert 'parent = "reducible" and model = "keys.json"' in advice
    (folder / "new.toml").write_text('parent = "reducible"\nmodel = "keys.json"\n')
    return folder


@pytest.fixture
def run(folder, voicekit):
    return lambda line, **options: voicekit(*line.split(), cwd=folder, **options)


def test_apply_rewrites_each_variant(run):
    done = run("p2p apply phones.json -", input="thump\tth uh m p\nhat\th a t\nhat(2)\th i t\n")
    assert done.stdout == "thump\tF UH M P\nhat\tA T\nhat\tI T\n"


def test_a_model_of_keysymbols_needs_only_words(run):
    done = run("p2p apply keys.json -", input="thump\nsplim\n")
    assert done.stdout == "thump\tF UH M P\nsplim\tS P L I M\n"
    assert "guessed: splim" in done.stderr


def test_letter_to_sound(run):
    run("p2p train letters target -o letters.json")
    assert run("p2p apply letters.json -", input="blink\n").stdout == "blink\tB L I NG K\n"


def test_rules_are_printed(run):
    assert "\nth\n  always: F  [" in run("p2p rules phones.json").stdout


def test_eval_gives_the_measures(run):
    lines = run("p2p eval source target --folds 3").stdout.splitlines()
    rows = dict(line.split("\t", 1) for line in lines)
    assert float(rows["word accuracy"].partition("%")[0]) > 97
    assert " to " in rows["phone accuracy"]
    assert rows["predicted"] == "true\twords"


@pytest.mark.parametrize(
    ("line", "given", "message"),
    [
        (
            "apply phones.json -",
            "a\tk a t\nb\tk aaa t\n",
            "-:2: in 'b': unknown source phone 'aaa'",
        ),
        ("apply phones.json", "", "needs a source dictionary"),
        ("apply target -", "", "target: is not a p2p model"),
        ("train source - -o x", "qqq\tk a t\n", "too few words in common with source: 0 of its 1"),
        ("train keysymbol target -o x", "", "a dictionary, `keysymbols` or `letters`"),
        ("eval source target --accent gam", "", "need keysymbols as the source"),
    ],
)
def test_mistakes_get_a_clear_message(run, line, given, message):
    assert message in run(f"p2p {line}", input=given, code=1).stderr


def test_the_learnt_accent_works_in_the_other_commands(run, folder):
    assert run("transcribe -a new.toml thumping").stdout == "#{ F * UH M P }.> I NG >#\n"
    phones = set((folder / "target").read_text("utf-8").split())
    options = "-a new.toml --lexicon small.lex"
    assert set(run(f"htkdict {options}").stdout.split()) >= {"F", "NG"}
    run(f"festlex {options}")
    assert "(NG " in (folder / "festlex_new/new_phones.scm").read_text("utf-8")
    run(f"wordlist {options} -o list")
    (table,) = (folder / "list").glob("*list*.tsv")
    header, *rows = (line.split("\t") for line in table.read_text("utf-8").splitlines())
    halves = {half.strip("_$") for row in rows for half in row[header.index("diphone")].split("-")}
    assert {"F", "NG"} <= halves <= phones | {"#"}


def test_relabel_labels_in_the_learnt_phones(voicekit, folder):
    corpus = Path(__file__).parents[2] / "examples" / "corpus"
    voicekit("relabel", corpus, "-a", "new.toml", "-o", "labelled", "--jobs", 1, cwd=folder)
    names = {label.name for path in folder.glob("labelled/lab/*") for label in xlabel.read(path)}
    assert {"#", "T", "N"} <= names <= {"#", *(folder / "target").read_text("utf-8").split()}
