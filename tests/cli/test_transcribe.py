import json
import subprocess
import sys

import pytest


@pytest.fixture
def lexicon(tmp_path):
    path = tmp_path / "own.lex"
    path.write_text("got::VBD: { g * o t } :{got}:2\nit::PRP: { * i t } :{it}:1\n")
    return path


@pytest.mark.parametrize(
    ("format", "line"),
    [
        ("keys", "#{ h @ . l * ou }#.#{ dh * eir }#"),
        ("phones", "h @ l ou | dh eir"),
        ("sampa", 'h@"l@U "DE@'),
        ("ipa", "həˈləʊ ˈðɛə"),
    ],
)
def test_formats(voicekit, format, line):
    keys = "#{ h @ . l * ou }#.#{ dh * eir r }#"
    assert voicekit("transcribe", "--format", format, "--from-keys", keys).stdout == f"{line}\n"


def test_a_line_for_each_line_and_accent(voicekit):
    done = voicekit("transcribe", "-a", "rpx,gam", "--format", "phones", "-f", "-", input="car\n\n")
    assert done.stdout == "rpx: k aa\ngam: k ar r\nrpx: \ngam: \n"


def test_variants_pruning_and_json(voicekit, lexicon):
    common = "transcribe", "-a", "gla", "--lexicon", lexicon, "got it", "--format"
    rows = voicekit(*common, "phones", "--variants", 9).stdout.splitlines()
    assert [row.split("\t")[0] for row in rows] == ["0.81", "0.09", "0.09", "0.01"]
    assert voicekit(*common, "phones", "--prune", 1).stdout.splitlines() == rows[:3]
    record = json.loads(voicekit(*common, "json").stdout)
    assert record["probability"] == 0.81 and record["words"][1]["span"] == [4, 6]
    assert record["words"][0]["segments"][2]["rule"] == "do_glottal_stop"


def test_a_seed_repeats_the_samples(voicekit, lexicon):
    command = (
        "transcribe",
        "-a",
        "gla",
        "--lexicon",
        lexicon,
        "--sample",
        "--variants",
        30,
        "got it",
    )
    first = voicekit(*command, "--seed", 1).stdout
    assert first == voicekit(*command, "--seed", 1).stdout != voicekit(*command, "--seed", 2).stdout


def test_guesses_are_reported(voicekit):
    assert "Guessed: zorbulent" in voicekit("transcribe", "zorbulent").stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["transcribe", "-a", "edin", "x"], "did you mean edi"),
        (["transcribe", "-a", "absent.toml", "x"], "no accent file absent.toml"),
        (["transcribe", "-f", "absent.txt"], "absent.txt: cannot be read"),
        (["transcribe", "--from-keys", "{ q }"], "unknown keysymbol 'q'"),
        (["transcribe", "-a", "edi", "--format", "acapela", "x"], "use --accent rpx"),
        (["wordlist", "--have", "absent"], "absent"),
        (["festlex", "-a", "xyz"], "unknown accent 'xyz'"),
    ],
)
def test_a_mistake_gets_one_line(voicekit, arguments, message):
    (line,) = voicekit(*arguments, code=1).stderr.splitlines()
    assert message in line


def test_output_holds_what_would_be_printed(voicekit, tmp_path):
    arguments = "transcribe", "-a", "gla", "--variants", 2, "the house\nout"
    assert voicekit(*arguments, "-o", tmp_path / "said.txt").stdout == ""
    assert (tmp_path / "said.txt").read_text("utf-8") == voicekit(*arguments).stdout != ""


def test_transcribe_imports_nothing_heavy():
    code = "import sys, atexit; from voicekit.cli import main\n"
    code += "atexit.register(lambda: print({'numpy', 'numba', 'rich'} & sys.modules.keys()))\n"
    code += "main(['transcribe', 'It cost £5 in 1984.'])"
    output = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert output.stdout.endswith("set()\n")


@pytest.mark.parametrize(
    ("format", "lines"),
    [
        (
            "keys",
            ["got:1,p=0.9:VBD: { g * o ? } :{got}:2", "got:2,p=0.1:VBD: { g * o t } :{got}:2"],
        ),
        ("ipa", ["got\tˈɡɔʔ", "got\tˈɡɔt"]),
        ("mfa", ["got\t1.00\tg o ?", "got\t0.11\tg o t"]),
    ],
)
def test_an_accents_lexicon(voicekit, lexicon, format, lines):
    done = voicekit("lexicon", "-a", "gla", "--lexicon", lexicon, "--format", format)
    assert done.stdout.splitlines()[:2] == lines


def test_check_passes_an_accents_lexicon_and_names_faults(voicekit, lexicon, tmp_path):
    voicekit("lexicon", "-a", "gla", "--lexicon", lexicon, "-o", tmp_path / "gla.lex")
    assert "faults: 0" in voicekit("check", tmp_path / "gla.lex", "-a", "gla").stderr
    assert (
        ":1: got: rpx has no ?"
        in voicekit("check", tmp_path / "gla.lex", "-a", "rpx", code=1).stdout
    )


def test_accents_shows_where_a_score_comes_from(voicekit):
    assert "ccl1  County Clare" in voicekit("accents").stdout
    rows = [line.split()[:3] for line in voicekit("accents", "lds1").stdout.splitlines()]
    assert ["do_h_drop", "0", "lds1"] in rows and ["do_t_r", "1", "lds"] in rows
