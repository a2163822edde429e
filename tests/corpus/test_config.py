import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.corpus.config import Config, read_config
from voicekit.errors import InputError


def config(folder, text):
    (folder / "voicekit.toml").write_text(text, "utf-8")
    return read_config(folder)


def test_no_file_is_no_settings(tmp_path):
    assert read_config(tmp_path) == Config()


def test_speakers_have_their_own_accents_and_paths_start_at_the_corpus(tmp_path):
    text = 'accent = "edi"\naddenda = "names.lex"\n[speakers]\nanna = "gam"\nben.accent = "b.toml"'
    read = config(tmp_path, text)
    accents = [read.accent_of(speaker) for speaker in ("anna", "ben", "cat")]
    assert accents == ["gam", str(tmp_path / "b.toml"), "edi"]
    assert read.addenda == (tmp_path / "names.lex",)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('acent = "edi"', "unknown setting 'acent'; did you mean accent"),
        ('[speakers.anna]\nacent = "edi"', "speakers.anna: unknown setting 'acent'"),
        ("accent = edi", "is not valid TOML"),
        ("accent = 3", "accent must be a name in quotes"),
        ('speakers = ["anna"]', r"write \[speakers\]"),
        ("channel = true", "channel must be a number"),
    ],
)
def test_a_mistake_names_the_file_and_the_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"voicekit\.toml: {cause}"):
        config(tmp_path, text)


SCALARS = st.one_of(st.text("ab.\0 "), st.integers(-2, 2), st.booleans())
VALUES = st.one_of(SCALARS, st.lists(SCALARS, max_size=2)).map(json.dumps)
KEYS = ["accent", "accent.x", "speakers", "speakers.a", "speakers.a.accent", "addenda", "lexicon"]


@given(st.dictionaries(st.sampled_from([*KEYS, "tier", "channel"]), VALUES, max_size=3))
def test_any_value_is_read_or_refused(tmp_path, values):
    try:
        read = config(tmp_path, "".join(f"{key} = {value}\n" for key, value in values.items()))
    except InputError as error:
        assert error.path.name == "voicekit.toml"
    else:
        assert (read == Config()) == all(value == "[]" for value in values.values())
