from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.errors import InputError, OutputError
from voicekit.output import OutputFolder
from voicekit.output.names import is_safe


def write(folder, files, **options):
    with OutputFolder(folder, **options) as out:
        for name, text in files.items():
            out.write(name, text)
        out.prune()
    return out


def contents(folder):
    files = (
        path for path in folder.rglob("*") if path.is_file() and "/.voicekit" not in path.as_posix()
    )
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_only_what_voicekit_wrote_is_replaced_or_removed(tmp_path):
    (tmp_path / "mine").write_text("mine")
    write(tmp_path, dict.fromkeys(["again", "edited", "stale", "stale but edited"], "old"))
    for name in ("edited", "stale but edited"):
        (tmp_path / name).write_text("by hand")
    new = dict.fromkeys(["again", "edited", "mine"], "new")
    out = write(tmp_path, new)
    kept = {"again": "new", "edited": "by hand", "stale but edited": "by hand", "mine": "mine"}
    assert contents(tmp_path) == kept
    edited, foreign = out.warnings()
    assert "kept edited:" in edited and "--force" in edited and "kept mine:" in foreign
    write(tmp_path, new, force=True)
    assert contents(tmp_path) == kept | {"edited": "new"}


def test_a_correction_stays_the_users_when_a_run_reproduces_it(tmp_path):
    write(tmp_path, {"a": "automatic"})
    (tmp_path / "a").write_text("corrected")
    assert not write(tmp_path, {"a": "corrected"}).kept
    write(tmp_path, {"a": "automatic"})
    assert contents(tmp_path) == {"a": "corrected"}


def test_an_input_of_the_run_is_kept_even_with_force(tmp_path):
    write(tmp_path, {"speaker.toml": "old", "guessed.lex": "old"})
    write(tmp_path, {"speaker.toml": "new"}, force=True, inputs=list(tmp_path.glob("*.*")))
    assert contents(tmp_path) == {"speaker.toml": "old", "guessed.lex": "old"}


@pytest.mark.parametrize("replaced", [False, True])
def test_a_file_stays_voicekits_whichever_side_of_replacing_a_kill_falls(
    tmp_path, monkeypatch, replaced
):
    write(tmp_path, {"a": "old"})
    with OutputFolder(tmp_path) as out, monkeypatch.context() as patch:
        if not replaced:
            patch.setattr(Path, "replace", lambda *_: None)
        out.write("a", "new")
        at_the_kill = (out.state / "ledger").read_bytes()
    (out.state / "ledger").write_bytes(at_the_kill + b'["lab/b", "12')
    (tmp_path / f".{'0' * 16}.partial").write_text("ha")
    write(tmp_path, {"a": "newer"})
    assert contents(tmp_path) == {"a": "newer"}


def test_a_stream_appears_whole_or_not_at_all(tmp_path):
    with OutputFolder(tmp_path) as out:
        with out.stream("a") as add:
            add("one ")
            assert contents(tmp_path) == {}
            add("two")
        with pytest.raises(KeyboardInterrupt), out.stream("a") as add:
            add("three")
            raise KeyboardInterrupt
    assert contents(tmp_path) == {"a": "one two"}
    assert not list(tmp_path.rglob("*.partial"))


def test_one_run_holds_a_folder_at_a_time(tmp_path):
    with OutputFolder(tmp_path), pytest.raises(OutputError, match="another run is using it"):
        write(tmp_path, {"a": "second"})
    assert contents(tmp_path) == {}


def test_nothing_is_written_outside_the_folder(tmp_path):
    with pytest.raises(OutputError, match="cannot name a file inside"):
        write(tmp_path / "out", {"lab/../../x.lab": ""})
    assert contents(tmp_path) == {}


@settings(max_examples=60)
@given(st.text(min_size=1, max_size=20).filter(is_safe), st.binary(max_size=30))
def test_the_ledger_knows_any_name_whatever_damage_follows(tmp_path_factory, name, damage):
    folder = tmp_path_factory.mktemp("out")
    ledger = write(folder, {name: "old"}).state / "ledger"
    ledger.write_bytes(ledger.read_bytes() + damage)
    write(folder, {name: "new"})
    assert (folder / name).read_text() == "new"


def test_a_ledger_of_another_version_is_refused(tmp_path):
    (write(tmp_path, {}).state / "ledger").write_text("voicekit ledger 2\n")
    with pytest.raises(InputError, match="newer voicekit"):
        write(tmp_path, {})


def test_commands_that_share_a_folder_leave_each_others_files(tmp_path):
    write(tmp_path, {"a": "first"})
    write(tmp_path, {"a": "second", "b": "second"}, owner="other", force=True)
    write(tmp_path, {"a": "first"})
    assert contents(tmp_path) == {"a": "first", "b": "second"}


def test_a_claim_refuses_before_anything_is_written(tmp_path):
    (tmp_path / "b").write_text("of an earlier release")
    with pytest.raises(OutputError, match="b: was not written by voicekit"):
        OutputFolder(tmp_path, force=True).claim("ab")
    assert [path.name for path in tmp_path.iterdir()] == ["b"]
    with OutputFolder(tmp_path).claim("ab", lambda path: "release" in path.read_text()) as out:
        out.write("b", "new")
    assert contents(tmp_path) == {"b": "new"}
