import pytest

from voicekit.accent import load_accent
from voicekit.accent.check import check_lexicon


def causes(tmp_path, text, accent=None):
    (tmp_path / "lex").write_text(text)
    return [fault.cause for fault in check_lexicon(tmp_path / "lex", accent).faults]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("cat::NN: { k * a t } :{cat}", "5 fields"),
        ("cat::NN: { k * aw t } :{cat}:1", "unknown keysymbol 'aw'"),
        ("cat::NN: { k * a t :{cat}:1", "unbalanced bracket"),
        ("cat::NN: { k * a [t } :{cat}:1", "unbalanced bracket"),
        ("cat::NN: { k * a t } :{cat}:many", "not a whole number"),
        ("cat::NNX: { k * a t } :{cat}:1", "unknown part of speech"),
        ("c t::NN: { k * a t } :{cat}:1", "a headword has only"),
        ("cat::NN: { k * a t } :{c}{at}:1", "do not mirror"),
        ("cat::NN: { * k a t } :{cat}:1", "not straight before a vowel"),
        ("cat::NN: { k * a . t * a } :{cat}:1", "more than one primary stress"),
        ("cat::NN: { k * a t a } :{cat}:1", "no syllable boundary"),
        ("cat::NN: { k * ar t } :{cat}:1", "ar is not followed by r"),
        ("cat::NN: { k * a/ar t } :{cat}:1", "ar is not followed by r"),
        ("cat::NN: { k * a h } :{cat}:1", "h ends a syllable"),
        ("cat::NN: { t k * a } :{cat}:1", "uncommon onset 't k'"),
        ("cat::NN: { k * a t } :{cat}:1\ncat::VB: { k * a t } :{cat}:1", "also on line 1"),
    ],
)
def test_each_kind_of_fault(tmp_path, line, cause):
    (found,) = causes(tmp_path, line)
    assert cause in found


def test_an_accents_lexicon_is_checked_against_its_phones(tmp_path):
    line = "cart::NN: { k * ar ? } :{cart}:1"
    assert causes(tmp_path, line) == causes(tmp_path, line, load_accent("gla")) == []
    assert causes(tmp_path, line, load_accent("rpx")) == ["rpx has no ?, ar"]
