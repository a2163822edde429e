import os
import subprocess
import sys

import pytest

from voicekit.errors import OutputError
from voicekit.files import read_text
from voicekit.inputs import guarding_inputs
from voicekit.output import replacing, write_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    write_text(tmp_path / "f", "old")
    with pytest.raises(OutputError, match="No space"), replacing(tmp_path / "f") as partial:
        partial.write_text("half")
        raise OSError(28, "No space left on device")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("f", "old")]


def test_a_link_is_written_through_and_the_mode_is_kept(tmp_path):
    (real := tmp_path / "real").write_text("old")
    real.chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    write_text(tmp_path / "link", "new")
    assert (tmp_path / "link").is_symlink()
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("new", 0o640)


def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_text(pipe, "through")
        assert reader.read() == "through" and pipe.is_fifo()


def test_standard_output_is_added_to(tmp_path):
    (log := tmp_path / "log").write_text("first\n")
    code = "from voicekit.output import write_text; write_text('/dev/stdout', 'second')"
    with log.open("a") as file:
        subprocess.run([sys.executable, "-c", code], stdout=file, check=True)
    assert log.read_text() == "first\nsecond"


@pytest.mark.parametrize(("name", "cause"), [(".", "is a folder"), ("f/g", "f is not a folder")])
def test_an_impossible_output_is_named(tmp_path, monkeypatch, name, cause):
    monkeypatch.chdir(tmp_path)
    write_text("f", "")
    with pytest.raises(OutputError, match=cause):
        write_text(name, "")


def test_what_was_read_is_not_written_under_any_name(tmp_path):
    write_text(read := tmp_path / "read", "mine")
    os.link(read, tmp_path / "twin")
    with guarding_inputs():
        with pytest.raises(OutputError, match="also an input"), replacing(read) as partial:
            partial.write_text(read_text(read).upper())
        with pytest.raises(OutputError, match="also an input"):
            write_text(tmp_path / "twin", "")
    assert read.read_text() == "mine"


def test_the_next_write_clears_what_a_killed_one_left(tmp_path):
    code = """import os, sys
from voicekit.output import replacing
with replacing(sys.argv[1]) as partial:
    partial.write_text("half")
    os.kill(os.getpid(), 9)"""
    subprocess.run([sys.executable, "-c", code, tmp_path / "f"], check=False)
    assert [path.suffix for path in tmp_path.iterdir()] == [".partial"]
    write_text(tmp_path / "f", "whole")
    assert [path.name for path in tmp_path.iterdir()] == ["f"]
