"""Users' own pronunciations: one at a time, in files, and in the words built on them."""

import warnings
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.accent import Transcriber, load_accent
from voicekit.accent.display import write
from voicekit.errors import InputErrors, NotationError, VoicekitWarning
from voicekit.lexicon import Entry, Lexicon, read_entries
from voicekit.lexicon.notations import TABLES
from voicekit.lexicon.pronunciation import infer_entry, parse_pronunciation
from voicekit.phonology.wellformed import check_notation

pytestmark = pytest.mark.filterwarnings("ignore::voicekit.errors.VoicekitWarning")

NO_WORDS = Lexicon.of([])


@pytest.mark.parametrize(
    ("word", "said", "keys"),
    [
        ("tomato", "T AH0 M EY1 T OW2", "t @ . m * ee . t ~ ou"),
        ("record", "r eh1 k er0 d", "r * e . k @r r d"),
        ("Blott", "B L AA1 T", "b l * o t"),
        ("Blah", "B L AA1", "b l * aa"),
        ("Kerr", "K AA1 R", "k * ar r"),
        ("Whyte", "W AY1 T", "hw * ai t"),
        ("Murrie", "M ER1 IY0", "m * uh . r iy"),
        ("Blewitt", "B L UW1 IH0 T", "b l * iu . i t"),
        ("Tyre", "T AY1 ER0", "t * aer r"),
        ("Dyer", "D AY1 ER0", "d * ae . @r r"),
        ("Carr", "kɑː", "k * ar r"),
        ("Ayrshire", "/ˈɛəʃə/", "* eir r . sh @r r"),
        ("Macintyre", "[ˈmækɪntaɪə]", "m * a . k i n . t aer r"),
        ("centre", "'sentə", "s * e n . t @r r"),
        ("Shaw", "ʃɔ:", "sh * oo"),
        ("Shore", "ʃ ɔː", "sh * our r"),
        ("Shore", "ʃoɹ", "sh * our r"),
        ("Church", "t͡ʃʰɝt͡ʃ", "ch * @@r r ch"),
        ("Eddy", "ˈɛɾi", "* e . d iy"),
        ("cat", "kat", "k * a t"),
        ("yes", "j e s", "y * e s"),
        ("Kerr", "k ar", "k * ar r"),
        ("Zattle", "z a t l", "z * a . t l"),
        ("Menzies", "m * i ng i s", "m * i ng . i s"),
        ("Alaska", "@ l a s k @", "@ . l * a . s k @"),
        ("Alaska", "@ . l * a s . k @", "@ . l * a s . k @"),
    ],
)
def test_keysymbols_are_inferred_from_the_spelling(word, said, keys):
    entry = parse_pronunciation(word, said, NO_WORDS)
    assert (entry.word, entry.keys) == (word.lower(), f"{{ {keys} }}")


def test_the_lexicon_supplies_keywords_stress_and_tags():
    assert parse_pronunciation("bath", "B AE1 TH").keys == "{ b * ah th }"
    assert parse_pronunciation("bath", "bæθ").keys == "{ b * a th }"
    assert parse_pronunciation("hotel", "h ou t e l").keys == "{ h ou . t * e l }"
    assert "VB" in parse_pronunciation("record", "R IH0 K AO1 R D").tags
    assert parse_pronunciation("the", "DH AH0").is_weak


def test_what_was_inferred_is_said():
    assert str(infer_entry("Zorba", "zɔːbə")) == (
        "read from IPA as { z * or r . b @ }; inferred the main stress, or (NORTH), "
        "an r for the accents that say it, the syllables"
    )
    assert infer_entry("cat", "k * a t").inferred == ()


@pytest.mark.parametrize(
    ("word", "said", "cause"),
    [
        ("cat", "K AE1 TT", "unknown ARPAbet phone 'TT'; did you mean T"),
        ("cat", "K1 AE T", "'K1' is a consonant"),
        ("cat", "k qq t", "unknown keysymbol 'qq'"),
        ("cat", "kæǃ", r"U\+01C3"),
        ("cat", "kætˈ", "no vowel after it"),
        ("cat", "K T", "has no vowel"),
        ("cat", " ", "is missing"),
        ("a cat", "K AE1 T", "is not one word"),
        ("cat", "K AE1 " * 100, "longer than 400"),
    ],
)
def test_a_fault_is_named(word, said, cause):
    with pytest.raises(NotationError, match=cause):
        parse_pronunciation(word, said)


ARPABET = [*"B CH D K L M N NG R S T W Y Z HH DX".split()]
ARPABET += [v + d for v in "AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW".split() for d in "012"]
IPA = [*" ".join(TABLES["ipa"].values()).split(), "ˈ", "ˌ", ".", "l̩"]
KEYS = "p t r l n y a ar ii @ @r ou * ~ . { } [y] aa/ee I2 ? l! iii".split()
WORDS = st.text("abeghilnorstuwyé'", min_size=1, max_size=10) | st.sampled_from(["bath", "more"])
SAID = (
    st.lists(st.sampled_from(ARPABET), max_size=8).map(" ".join)
    | st.lists(st.sampled_from(IPA), max_size=8).map("".join)
    | st.lists(st.sampled_from(KEYS), max_size=8).map(" ".join)
    | st.text(max_size=8)
)
ACCENTS = [Transcriber.load(code) for code in ("rpx", "gam", "edi")]


@settings(max_examples=400)
@given(WORDS, SAID)
def test_anything_is_refused_or_gives_an_entry_that_accents_can_say(word, said):
    try:
        inference = infer_entry(word, said)
    except NotationError as error:
        assert str(error)
        return
    entry = inference.entry
    assert check_notation(entry.keys)
    assert Entry.parse(str(entry)) == entry
    if inference.notation != "keysymbols":
        assert entry.keys.count("*") == 1
        assert parse_pronunciation(word, entry.keys).keys == entry.keys
        assert all(accent.lattice_of_keys(entry.keys).best()[0].phones for accent in ACCENTS)


def test_the_ipa_of_real_words_reads_back_as_the_same_phones():
    rpx = Transcriber(load_accent("rpx"))
    words = Random(0).sample(sorted({e.word for e in rpx.lexicon.entries(20000)}), 200)
    same = 0
    for word in words:
        said = rpx.transcribe(word)
        entry = parse_pronunciation(word, write(said, rpx.accent, "ipa"), NO_WORDS)
        again = rpx.lattice_of_keys(entry.keys).best()[0]
        ipa = (write(each, rpx.accent, "ipa").replace("ˌ", "") for each in (said, again))
        same += len(set(ipa)) == 1
    assert same >= 180


LINES = [("Kerr", "K AA1 R"), ("Zoë", "ˈzəʊi"), ("Menzies", "m * i ng i s")]


@settings(max_examples=40)
@given(
    st.sampled_from(["{} {}", "{}\t{}", "{}(2)  {}", "{},{}", '"{}";"{}";', "{}\t0.5\t{} # why"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    st.sampled_from(["", ";;; names", "word\tpronunciation", ",,"]),
)
def test_a_file_is_read_however_it_is_saved(tmp_path_factory, form, encoding, end, first):
    path = tmp_path_factory.mktemp("addenda") / "names.txt"
    lines = [first, *(form.format(*line) for line in LINES), "cat::NN: { k * a t } :{cat}:1"]
    path.write_bytes(end.join(lines).encode(encoding))
    assert read_entries(path) == [
        *(parse_pronunciation(*line) for line in LINES),
        Entry.parse(lines[-1]),
    ]


def load(tmp_path, text):
    (tmp_path / "add").write_text(text, "utf-8")
    return Lexicon.load(addenda=[tmp_path / "add"])


def keys(lexicon, word):
    return [entry.keys for entry in lexicon.pronounce(word)]


def test_a_doubtful_line_is_read_as_the_rest_of_its_file(tmp_path):
    assert keys(load(tmp_path, "beet b i t"), "beet") == ["{ b * i t }"]
    assert keys(load(tmp_path, "beet b i t\nship ʃ ɪ p"), "beet") == ["{ b * ii t }"]


def test_every_bad_line_is_listed(tmp_path):
    with pytest.raises(InputErrors) as error:
        load(tmp_path, "kerr\ncat K AE1 T\ndog D OO1 G\nowl: OW1 L\nMy report")
    assert [fault.line for fault in error.value.faults] == [1, 3, 4, 5]


def test_a_long_file_gets_a_short_warning(tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", VoicekitWarning)
        load(tmp_path, "".join(f"{letter}ot {letter.upper()} AA1 T\n" for letter in "bdglnpr"))
    assert "add:1: bot: read from ARPAbet as { b * o t }; inferred o (LOT)" in str(
        caught[0].message
    )
    assert len(caught) == 4 and "4 more" in str(caught[-1].message)


@pytest.mark.parametrize(
    ("line", "word", "expected"),
    [
        ("tomato T AH0 M AE1 T OW0", "tomatoes", "{ t @ . m * a . t ou }> z >"),
        ("Kerr K AA1 R", "kerr's", "{ k * ar r }> z >"),
        ("Kerr K AA1 R", "kerrs", "{ k * ar r }> z >"),
        ("Zyx Z IH1 K S", "zyxes", "{ z * i k s }.> I7 z >"),
        ("Zyk Z IH1 K", "zyks'", "{ z * i k }> s >"),
        ("dog D AA1 K", "dogs", "{ d * au k }> s >"),
        ("house h uu s", "houses", "{ h * uu s }.> I7 z >"),
        ("happy h e p iy", "unhappy", "< ~ uh n <.{ h * e . p iy }"),
        ("player p l ai @r", "players", "{ p l * ai . @r r }> z >"),
        ("cat::NN: { k * ii t } :{cat}:1", "cats", "{ k * ii t }> s >"),
    ],
)
def test_derived_words_follow(tmp_path, line, word, expected):
    lexicon = load(tmp_path, line)
    assert keys(lexicon, word) == [expected]
    assert not lexicon.pronounce(word)[0].is_guess


def test_the_whole_lexicon_follows_too_and_other_words_stay(tmp_path):
    lexicon, plain = load(tmp_path, "wife w ii f\nnew n ou\ntomato t @ m a t ou"), Lexicon.load()
    for word in ("wives", "midwife", "newt"):
        assert lexicon.lookup(word) == plain.lookup(word)
    listed = [entry for entry in lexicon.entries(1000) if entry.word == "tomatoes"]
    assert listed == list(lexicon.lookup("tomatoes")) != list(plain.lookup("tomatoes"))


def test_check_lists_what_was_inferred(voicekit, tmp_path):
    (tmp_path / "add").write_text("Kerr K AA1 R\nKerr K ER1\n")
    listed = voicekit("check", "--uncommon", tmp_path / "add").stdout
    assert "add:2: kerr: read from ARPAbet as { k * er r }; inferred er (PERT)" in listed
