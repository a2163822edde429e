import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.errors import OutputError
from voicekit.export.festival import write_festlex
from voicekit.export.festival.phones import PhoneSet
from voicekit.lexicon import Entry, Lexicon

ENTRIES = """\
use:1:NN/NNP: { y * uu s } :{use}:9
use:2:VB: { y * uu z } :{use}:8
was:1:VBD: { w @ z } :{was}:9
was:2:VBD: { w * o z } :{was}:9
butter::NN/VB: { b * uh . t @r r } :{butter}:5
cat's::NN|POS: { k * a t }> s > :{cat}>'s>:1"""


def compiled(folder, accent, **options):
    lexicon = Lexicon.of(map(Entry.parse, ENTRIES.splitlines()))
    transcriber = Transcriber(load_accent(accent), lexicon)
    written = write_festlex(transcriber, folder, **options)
    lines = (folder / f"{accent}.out").read_text().splitlines()
    assert written.entries == len(lines) - 2
    return lines


def phoneset(code):
    accent = load_accent(code)
    return PhoneSet(accent.phones, accent.ipa)


def test_homographs_have_a_line_for_each_tag_and_weak_forms_their_own(tmp_path):
    lines = compiled(tmp_path, "rpx")
    assert [line for line in lines if line.startswith(('("use', '("was', '("butter', '("cat'))] == [
        '("butter" nn (((b uh) 1) ((t @) 0)))',
        '("cat\'s" nn (((k a t s) 1)))',
        '("use" nn (((y uu s) 1)))',
        '("use" nnp (((y uu s) 1)))',
        '("use" vb (((y uu z) 1)))',
        '("was" vbd (((w @ z) 0)))',
        '("was" vbd (((w o z) 1)))',
    ]


@pytest.mark.parametrize("variants", [1, 3])
def test_variants_stand_likeliest_first(tmp_path, variants):
    lines = [line for line in compiled(tmp_path, "gla", variants=variants) if "butter" in line]
    assert len(lines) == variants
    assert lines[0] == '("butter" nn (((b uh) 1) ((? @r t^) 0)))'


def test_a_small_lexicon_gets_letters_and_punctuation(tmp_path):
    lines = compiled(tmp_path, "rpx")
    assert '("," punc nil)' in lines
    assert any(line.startswith('("q" ') and line.endswith("(((k y uu) 1)))") for line in lines)


def test_the_users_other_files_are_kept(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    compiled(tmp_path, "edi")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_features_are_those_of_the_accent():
    british, scottish = phoneset("rpx"), phoneset("edi")
    assert british.features("ou").split()[:2] == ["+", "d"]
    assert scottish.features("ou").split()[1] != "d"
    assert british.features("ii") == "+ l 1 1 - 0 0 +"
    assert british.features("n!") == "+ s 0 0 0 n a +"
    assert scottish.features("?") == "- 0 0 0 0 s g -"
    assert scottish.features("x") == "- 0 0 0 0 f v -"


def test_kal_speaks_each_phone_with_its_nearest():
    british = phoneset("rpx")
    halves = {name: " ".join(british.kal(name)) for name in ("ii", "ai", "i@", "l!", "lw", "h")}
    assert list(halves.values()) == ["iy iy", "ay ay", "ih ax", "ax l", "l l", "hh hh"]


@pytest.mark.parametrize("code", accent_codes())
def test_the_nearest_stand_in_for_a_phone_is_itself(code):
    phones = phoneset(code)
    assert all(phones.stand_ins(name)[0] == (name, 0) for name in load_accent(code).phones)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["--accent", "edinburg"], 1, "unknown accent"),
        (["-o", "taken/x"], 1, "cannot be written"),
        (["--variants", "0"], 2, "--variants"),
    ],
)
def test_mistakes_are_named(voicekit, tmp_path, arguments, code, message):
    (tmp_path / "taken").write_text("")
    assert message in voicekit("festlex", *arguments, code=code, cwd=tmp_path).stderr


def test_a_voices_own_file_is_not_replaced(tmp_path):
    compiled(tmp_path, "rpx")
    compiled(tmp_path, "rpx")
    (tmp_path / "rpx_lexicon.scm").write_text(";; mine")
    with pytest.raises(OutputError, match=r"rpx_lexicon\.scm: was not written by voicekit"):
        compiled(tmp_path, "rpx")
    assert (tmp_path / "rpx_lexicon.scm").read_text() == ";; mine"
