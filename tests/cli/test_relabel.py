import os
import sys
from contextlib import suppress
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples" / "corpus"


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ([EXAMPLES, "--accent", "edin"], "unknown accent 'edin'; did you mean edi"),
        (["nowhere"], "nowhere: no such folder"),
        (["."], "holds no recordings or transcripts"),
        ([EXAMPLES, "--model", "."], "holds no model"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(voicekit, tmp_path, arguments, line):
    done = voicekit("relabel", *arguments, "-o", "out", code=1, cwd=tmp_path)
    assert done.stderr.count("\n") == 1 and line in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_malformed_scheduler_address_is_no_traceback(voicekit, tmp_path):
    done = voicekit("relabel", EXAMPLES, "--scheduler", "bad://x", "-o", tmp_path, code=1)
    assert "Dask" in done.stderr.splitlines()[-1]


@pytest.mark.parametrize("option", [["--jobs", 0], ["--prior-weight", "nan"], ["--channel", 0]])
def test_an_impossible_value_is_a_usage_error(voicekit, option):
    (line,) = voicekit("relabel", "nowhere", *option, code=2).stderr.splitlines()
    assert option[0] in line


@pytest.mark.skipif(sys.platform != "linux", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(tmp_path):
    import subprocess
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    command = [sys.executable, "-m", "voicekit", "relabel", EXAMPLES, "--dry-run", "-o", tmp_path]
    with subprocess.Popen(command, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # the terminal closes
            while more := os.read(ours, 4096):
                shown += more
    os.close(ours)
    assert process.returncode == 0
    assert b"Reading" in shown and b"0% |" in shown and b"12 ok, 0 suspect, 0 failed" in shown


def test_a_rerun_says_that_the_labels_were_in_another_accent(voicekit, tmp_path):
    assert "replaced" not in voicekit("relabel", EXAMPLES, "-a", "edi", "-o", tmp_path).stderr
    assert "are in edi, and will be" in voicekit("relabel", EXAMPLES, "-o", tmp_path).stderr
