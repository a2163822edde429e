import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit import files
from voicekit.errors import InputError, LimitError

TEXT = "don’t café\nsecond\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_encoding_gives_the_same_text(tmp_path, encoding, ending):
    (tmp_path / "f").write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert files.read_text(tmp_path / "f") == TEXT


def test_a_stray_byte_does_not_spoil_utf8():
    assert files.decode("café ".encode() + "don’t".encode("cp1252"), "f") == "café don’t"


def test_decomposed_accents_are_composed():
    assert files.decode("cafe\u0301".encode(), "f") == "café"


@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_an_error_that_names_the_file(data):
    try:
        assert "\0" not in files.decode(data, "notes.txt")
    except InputError as error:
        assert str(error).startswith("notes.txt: is not text")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match="absent: cannot be read: No such file"):
        files.read_text(tmp_path / "absent")


def test_limits(tmp_path):
    (tmp_path / "f").write_text("short\n" + "x" * (files.MAX_LINE_CHARACTERS + 1))
    with pytest.raises(LimitError, match="f:2: the line is longer"):
        files.read_text(tmp_path / "f")
    with (tmp_path / "f").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(LimitError, match="larger than 256 MiB"):
        files.read_text(tmp_path / "f")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_streamed_lines_are_those_of_the_whole_text(tmp_path, encoding, end):
    lines = ["Plain.", "", "“Café” costs £2."] * 500
    (tmp_path / "a").write_bytes(end.join(lines).encode(encoding))
    assert list(files.stream_lines(tmp_path / "a")) == lines


def test_a_stream_gives_its_first_line_before_it_reads_the_rest(tmp_path):
    with (tmp_path / "a").open("wb") as file:
        file.write(b"first\n" * 1000)
        file.truncate(2**30)
    lines = files.stream_lines(tmp_path / "a")
    assert next(lines) == "first"
    with pytest.raises(LimitError, match="a:1001: the line is longer"):
        list(lines)
