import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import VoicekitError
from voicekit.lexicon import Lexicon
from voicekit.text import load_abbreviations, normalize
from voicekit.text.abbreviations import BUILT_IN, TABLES

LEXICON = Lexicon.load()
OWN = """
noises = ["bleep"]
[anywhere]
etc = "and so forth"
"B2B" = "business to business"
[before_name]
Cdr = "Commander"
[units]
fur = "furlong|furlongs"
[currencies]
"₩" = "won"
[symbols]
"♥" = "love"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_file_adds_and_replaces(tmp_path, encoding):
    (tmp_path / "own.toml").write_text(OWN, encoding, newline="\r\n")
    own = pickle.loads(pickle.dumps(load_abbreviations([tmp_path / "own.toml"])))
    text = "Cdr Bond, 1 fur, 2 fur, a fur coat [bleep] ♥ B2B ₩5, 2 kg etc."
    assert normalize(text, LEXICON, abbreviations=own) == (
        "commander bond one furlong two furlongs a fur coat love business to business five won "
        "two kilograms and so forth"
    )
    assert normalize("etc.", LEXICON) == "et cetera"


@pytest.mark.parametrize(
    ("content", "causes"),
    [
        ("version = 2", ["has version 2"]),
        ("[unit]\nx = 'y'", ["did you mean units"]),
        ("kg = 'keg'", ["is in no table"]),
        ("[units", ["not valid TOML"]),
        ("noises = 'x'", ["list of words"]),
        ("[anywhere]\ne.g = 'so'", ["dot in quotes"]),
        ("[anywhere]\na = 1\nb = '2 men'\nc = 'x|y'\nd = ''", ["'a'", "'b'", "'c'", "'d'"]),
    ],
)
def test_every_fault_is_named_with_its_file(tmp_path, content, causes):
    (tmp_path / "own.toml").write_text(content)
    with pytest.raises(VoicekitError) as error:
        load_abbreviations([tmp_path / "own.toml"])
    for line, cause in zip(str(error.value).splitlines(), causes, strict=True):
        assert "own.toml" in line
        assert cause in line


def test_the_lexicon_has_the_words_of_every_built_in_reading():
    readings = " ".join(str(list(load_abbreviations().table(name).values())) for name in TABLES)
    words = re.findall("[A-Za-z]+", readings)
    assert [w for w in words if w not in LEXICON and w.removesuffix("s") not in LEXICON] == []


def test_the_built_in_file_passes_the_checks_of_a_users():
    unchecked, checked = load_abbreviations(), load_abbreviations([BUILT_IN])
    assert [checked.table(name) for name in TABLES] == [unchecked.table(name) for name in TABLES]


@given(st.integers(0, len(OWN)), st.integers(0, 9), st.text('[]"=|.,\n 1aé♥', max_size=4))
def test_a_damaged_file_gives_an_error_that_names_it(tmp_path_factory, start, length, debris):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_text(OWN[:start] + debris + OWN[start + length :], "utf-8")
    try:
        table = load_abbreviations([path])
    except VoicekitError as error:
        assert str(path) in str(error)
    else:
        assert normalize("Cdr Ray ran 2 fur, B2B etc.", LEXICON, abbreviations=table)
