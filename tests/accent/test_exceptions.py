import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.accent import load_accent
from voicekit.accent.exceptions import AccentExceptions
from voicekit.errors import InputErrors, VoicekitError
from voicekit.lexicon import Entry, Lexicon

EXCEPTIONS = """
# The examples of section 4.3 of Fitt (2000), and one that a town overrides.
{REG} = "SCOTLAND" % magazine::NN: { m ~ a . g @ . z * ii n } % { m * a . g @ . z ~ ii n } :{magazine}:
{REG} = "SCOTLAND" % organise::VB/VBP: { * or r . g @ . n == ae z } % { ~ or r . g @ . n == * ae z } :{organ==ise}:
{REG} = "SCOTLAND" % j::NNP/NN/LS: { jh * ee } % { jh * ii } :{j}:
{TWN} = "GLASGOW" % j::NNP/NN/LS: { jh * ee } % { jh * ae } :{j}:
{REG} = "S_ENG" % theory::NN: { th * ii @r . r == % { th * ir . r == :{theor==:
{REG} = "S_US" % insurance::NN: { i n =.= sh * ur r }.> A5 n s > % { * i n =.= sh ur r }.> A5 n s > :{in==sure}>ance>:21854
"""  # noqa: E501


@pytest.mark.parametrize(
    ("code", "morphemes", "keys", "expected"),
    [
        (
            "edi",
            "{magazine}>s>",
            "{ m ~ a . g @ . z * ii n }> z >",
            "{ m * a . g @ . z ~ ii n }> z >",
        ),
        ("rpx", "{magazine}", "{ m ~ a . g @ . z * ii n }", None),
        (
            "gla",
            "<re<-{organ==ise}>ing>",
            "< r ~ ii <.{ * or r . g @ . n == ae z }.> i ng >",
            "< r ~ ii <.{ ~ or r . g @ . n == * ae z }.> i ng >",
        ),
        ("edi", "{j}", "{ jh * ee }", "{ jh * ii }"),
        ("gla", "{j}", "{ jh * ee }", "{ jh * ae }"),
        ("gla", "{jay}", "{ jh * ee }", None),
        ("rpx", "{theor==em}", "{ th * ii @r . r == E5 m }", "{ th * ir . r == E5 m }"),
        (
            "rpx",
            "{theor==etic}",
            "{ th ~ ii @r . r == * e . t i k }",
            "{ th ~ ir . r == * e . t i k }",
        ),
        (
            "sca",
            "{in==sure}>ance>",
            "{ i n =.= sh * ur r }.> A5 n s >",
            "{ * i n =.= sh ur r }.> A5 n s >",
        ),
        ("sca", "{in==sure}", "{ i n =.= sh * ur r }", None),
    ],
)
def test_exceptions_reach_words_through_their_morphemes(tmp_path, code, morphemes, keys, expected):
    (tmp_path / "ex").write_text(EXCEPTIONS, "utf-16")
    lexicon = Lexicon.of([Entry("w", "", "", keys, morphemes, 0)])
    (entry,) = AccentExceptions(lexicon, load_accent(code), tmp_path / "ex").lexicon.lookup("w")
    assert entry.keys == (expected or keys)
    assert ("exception" in entry.notes) == bool(expected)


def test_every_bad_line_is_named(tmp_path):
    bad = [
        '{TOWN} = "X" % j::: { jh } % { jh } :{j}:',
        "j",
        '{TWN} = "X" % j::: { q } % { jh } :{j}:',
    ]
    (tmp_path / "ex").write_text("\n".join(bad))
    with pytest.raises(InputErrors) as error:
        AccentExceptions(Lexicon.of([]), load_accent("rpx"), tmp_path / "ex")
    assert [fault.line for fault in error.value.faults] == [1, 2, 3]
    assert "did you mean TWN" in str(error.value)


def test_an_exception_reaches_a_root_that_its_suffix_alters():
    accent = load_accent("rpx").changed(exceptions={"bath": "b * a th", "wife": "w * ai p"})
    lexicon = AccentExceptions(Lexicon.load(), accent).lexicon
    assert lexicon.lookup("baths")[0].keys == "{ b * a dh $}> z >"
    assert lexicon.lookup("wives") == Lexicon.load().lookup("wives")
    american = AccentExceptions(Lexicon.load(), load_accent("gam")).lexicon
    assert american.lookup("donate") != lexicon.lookup("donate")
    assert american.lookup("donation") == lexicon.lookup("donation")


@given(st.integers(0, len(EXCEPTIONS)), st.integers(0, 9), st.text('{}<>=%:"*~$. \nja', max_size=4))
def test_a_damaged_file_gives_an_error_that_names_it(tmp_path_factory, start, length, debris):
    path = tmp_path_factory.getbasetemp() / "damaged.txt"
    path.write_text(EXCEPTIONS[:start] + debris + EXCEPTIONS[start + length :])
    try:
        lexicon = AccentExceptions(Lexicon.load(), load_accent("gla"), path).lexicon
    except VoicekitError as error:
        assert str(path) in str(error)
    else:
        assert all(map(lexicon.lookup, ["magazines", "organising", "j"]))
