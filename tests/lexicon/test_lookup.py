import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import InputError, InputErrors, NotationError
from voicekit.lexicon import Entry, Lexicon, read_entries

FILE = """; a comment
Row(2)::VB:\t{ r * ow }\t:{row}:5
# another

row(1)::NN: { r * ouw } :{row}:5
café::NN: { k * a . f ee } ::
"""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_comments_variants_tabs_and_any_order(tmp_path, encoding):
    (tmp_path / "lex").write_text(FILE, encoding, newline="\r\n")
    lexicon = Lexicon.load(tmp_path / "lex")
    assert [entry.keys for entry in lexicon.lookup("ROW")] == ["{ r * ouw }", "{ r * ow }"]
    assert [entry.word for entry in lexicon.entries()] == ["café", "row", "row"]


def test_every_bad_line_is_listed(tmp_path):
    (tmp_path / "lex").write_text(f"a::: {{ qq }} ::\n{FILE}b::: {{ b ::\nc: {{ k }}\n")
    with pytest.raises(InputErrors) as error:
        read_entries(tmp_path / "lex")
    assert [fault.line for fault in error.value.faults] == [1, 8, 9]


def test_an_empty_lexicon_is_refused(tmp_path):
    (tmp_path / "lex").write_text("# only a comment\n")
    with pytest.raises(InputError, match="lex: has no entries"):
        Lexicon.load(tmp_path / "lex")


def test_addenda_hide_the_built_in_entries(tmp_path):
    (tmp_path / "add").write_text("cat::NN: { k * ii t } :{cat}:1")
    lexicon = Lexicon.load(addenda=[tmp_path / "add"])
    assert [entry.keys for entry in lexicon.lookup("cat")] == ["{ k * ii t }"]
    assert [entry.keys for entry in lexicon.entries() if entry.word == "cat"] == ["{ k * ii t }"]


def test_searching_in_place_agrees_with_reading_whole():
    lexicon = Lexicon.load()
    entries = lexicon.entries()
    for entry in [entries[0], *entries[::500], entries[-1]]:
        assert entry in lexicon.lookup(entry.word)
    assert lexicon.entries(23456) == [entry for entry in entries if entry.frequency >= 23456]
    assert not any(word in lexicon for word in ["", "!", "zzzzzzzz", "é" * 9, "cat:"])


@given(st.text(":()1 aé\t{}²", max_size=16))
def test_a_line_round_trips_or_is_refused(line):
    try:
        entry = Entry.parse(line)
    except NotationError as error:
        assert str(error)
    else:
        assert Entry.parse(str(entry)) == entry
