"""No option of any command writes over an input, or over a file of the user's in a folder."""

import contextlib
import re
import shutil
from pathlib import Path

import pytest
import typer

from voicekit.cli import COMMANDS, build_app, main
from voicekit.formats import prompts
from voicekit.lexicon import Lexicon

EXAMPLE = Path(__file__).parents[2] / "examples/corpus"


@pytest.mark.parametrize(
    "line",
    [
        "lexicon --addenda more.lex -o more.lex",
        "normalize -f more.lex -o ./more.lex",
        "htkdict -a mine.toml -o mine.toml",
        "htkdict -a mine.toml --corpus corpus -o mine.toml",
        "mlf corpus -o corpus/utts.data",
        "mlf corpus -o corpus/voicekit.toml",
        "p2p train more.lex -o more.lex",
        "p2p apply mine.toml more.lex -o more.lex",
    ],
)
def test_an_input_is_refused_as_the_output(voicekit, tmp_path, line):
    shutil.copytree(EXAMPLE, tmp_path / "corpus", ignore=lambda *_: ["relabelled"])
    (tmp_path / "more.lex").write_text("zorp::NN: { z * or r p } :{zorp}:0")
    (tmp_path / "mine.toml").write_text('parent = "edi"')
    output = tmp_path / line.split()[-1]
    before = output.read_bytes()
    assert "is also an input" in voicekit(*line.split(), code=1, cwd=tmp_path).stderr
    assert output.read_bytes() == before


# A path is given to these options to be read. Any other option that takes a path is an output.
READ = """--lexicon --addenda --exceptions --abbreviations --file --corpus --labels --hand-labels
--model --have --costs --wordlist --sentences --counts --voice --pretrained""".split()
NEW = "new.wav"  # `say` takes no other suffix
LANGUAGE = "-a child.toml --lexicon small.lex --addenda more.lex"
OWN = "base.toml small.lex more.lex"
SPEECH = "corpus/utts.data corpus/wav/demo_01.flac"
LABELS = f"{SPEECH} corpus/done/run.json corpus/done/lab/demo_01.lab"
# Each command that has an output: its arguments, and files that it reads.
RUNS = {
    "transcribe": (f"-f text.txt {LANGUAGE}", f"text.txt {OWN}"),
    "normalize": (f"-f text.txt {LANGUAGE}", f"text.txt {OWN}"),
    "lexicon": (LANGUAGE, OWN),
    "festlex": (LANGUAGE, OWN),
    "htkdict": (f"--corpus corpus {LANGUAGE}", f"{SPEECH} {OWN}"),
    "mlf": (f"corpus {LANGUAGE}", f"{SPEECH} {OWN}"),
    "wordlist": (f"--have corpus/done {LANGUAGE}", LABELS),
    "script": (f"corpus/utts.data {LANGUAGE}", "corpus/utts.data"),
    "relabel": (f"corpus --jobs 1 --model corpus/done/model {LANGUAGE}", SPEECH),
    "correct": (
        "corpus/done/lab/demo_01.lab hand.TextGrid",
        "corpus/done/lab/demo_01.lab hand.TextGrid",
    ),
    "export textgrid": ("corpus/done", LABELS),
    "export table": ("corpus/done", LABELS),
    "export hts": ("corpus/done --suspect", LABELS),
    "export piper": ("corpus/done --suspect", LABELS),
    "voice": ("corpus/done --jobs 1 -o voice", "corpus/done/run.json"),
    "say": (f"-f text.txt {LANGUAGE}", f"text.txt {OWN}"),
    "listen make": ("a=corpus/wav b=twin", "corpus/wav/demo_01.flac"),
    "listen score": ("--counts counts.tsv", "counts.tsv"),
    "p2p train": ("letters a.dict", "a.dict"),
    "p2p apply": ("model.json a.dict", "model.json a.dict"),
}


def commands(command, path=()):
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))
    if not hasattr(command, "commands"):
        yield " ".join(path), command


def outputs():
    for name, command in commands(typer.main.get_command(build_app(list(COMMANDS)))):
        force = "--force" * any("--force" in option.opts for option in command.params)
        marks = [pytest.mark.festival] * (name in ("voice", "say"))
        for option in command.params:
            flag = option.opts[0]
            if flag.startswith("--") and option.type.name == "path" and flag not in READ:
                yield pytest.param(name, flag, force, marks=marks, id=f"{name} {flag}")


def status(line):
    """In this process, as there are many runs."""
    with pytest.raises(SystemExit) as ended:
        main(line.split())
    return ended.value.code or 0


def contents(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path: path.read_bytes() for path in files if "/." not in path.as_posix()}


@pytest.fixture(scope="module")
def users_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    name, text, *_ = prompts.read(EXAMPLE / "utts.data")[0]
    for home in ("corpus/wav", "twin"):
        (folder / home).mkdir(parents=True)
        shutil.copy(EXAMPLE / f"wav/{name}.flac", folder / home)
    words = [*re.findall(r"[a-z']+", text.lower()), "day", "hour"]
    files = {
        "corpus/utts.data": prompts.dumps([(name, text)]),
        "text.txt": text,
        "small.lex": "".join(f"{e}\n" for word in set(words) for e in Lexicon.load().lookup(word)),
        "more.lex": "zorp::NN: { z * or r p } :{zorp}:0",
        "base.toml": 'parent = "gla"',
        "child.toml": 'parent = "base.toml"',
        "a.dict": "".join(f"{a}{b}t\t{a} {b} t\n" for a in "bdhmps" for b in "aeiou"),
        "counts.tsv": "a\tb\ta_chosen\tb_chosen\nx\ty\t3\t9\n",
    }
    for file, content in files.items():
        (folder / file).write_text(content)
    with contextlib.chdir(folder):
        assert status(f"relabel corpus -o corpus/done --jobs 1 {LANGUAGE}") == 0
        assert status("review corpus/done --accept demo_01") == 0
        assert status("p2p train letters a.dict -o model.json") == 0
    shutil.copy(folder / "corpus/done/textgrid/demo_01.TextGrid", folder / "hand.TextGrid")
    return folder


@pytest.mark.parametrize(("command", "option", "force"), list(outputs()))
def test_no_output_costs_the_user_a_file(
    users_folder, tmp_path, monkeypatch, capsys, command, option, force
):
    assert command in RUNS, f"add `{command}` to RUNS, or {option} to READ"
    monkeypatch.chdir(shutil.copytree(users_folder, tmp_path / "user"))
    arguments, inputs = RUNS[command]
    line, before = f"{command} {arguments} {force} {option}", contents(".")
    assert status(f"{line} {NEW}") == 0
    if Path(NEW).is_file():
        for number, target in enumerate(inputs.split()):
            assert status(f"{line} {target}") == 1, target
            (link := Path(f"link{number}.wav")).symlink_to(target)
            capsys.readouterr()
            assert status(f"{line} {link}") == 1, target
            assert f"{link}: is also an input" in capsys.readouterr().err
    else:
        # The user has files of the very names that the command writes.
        for path in contents(NEW):
            if re.match("[0-9a-f]{24}", path.name):
                continue  # a cache that is named by a digest, as no user's file is
            own = Path("own", path.relative_to(NEW))
            own.parent.mkdir(parents=True, exist_ok=True)
            own.write_bytes(before.setdefault(own, b"mine\n"))
        assert contents("own")
        for target in {"own", *(Path(file).parent for file in inputs.split())} - {Path()}:
            assert status(f"{line} {target}") in (0, 1, 3)
    after = contents(".")
    assert [path for path in before if after.get(path) != before[path]] == []
