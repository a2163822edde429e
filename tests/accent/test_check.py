import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.check import check_lexicon
from voicekit.accent.listing import lexicon_lines
from voicekit.lexicon import Lexicon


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


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """Contractions, words with an optional schwa, and a spread of the rest."""
    entries = Lexicon.load().entries()
    words = {e.word for e in entries if "[@" in e.keys or "|V" in e.pos}
    words |= {entry.word for entry in entries[::200]}
    path = tmp_path_factory.mktemp("sample") / "base.lex"
    path.write_text("".join(f"{entry}\n" for entry in entries if entry.word in words), "utf-8")
    return path


@pytest.mark.parametrize("code", accent_codes())
def test_what_lexicon_writes_passes_check(code, sample, tmp_path):
    transcriber, path = Transcriber.load(code, sample), tmp_path / "accent.lex"
    path.write_text("\n".join(lexicon_lines(transcriber)), "utf-8")
    entries, faults = check_lexicon(path, transcriber.accent)
    assert entries > 1000 and [fault for fault in faults if fault.serious] == []
