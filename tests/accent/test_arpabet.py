"""ARPAbet, as the CMU Pronouncing Dictionary and the vowel tools that read it write it."""

import pytest

from voicekit.accent import Segment, Transcriber, accent_codes, load_accent
from voicekit.accent.arpabet import arpabet
from voicekit.accent.display import distinct_variants, write

VOWELS = "AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW".split()
CONSONANTS = "B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH".split()
SYMBOLS = {*CONSONANTS, *(vowel + digit for vowel in VOWELS for digit in "012")}


@pytest.mark.parametrize(
    ("accent", "text", "expected"),
    [
        ("gam", "butter ladder", "B AH1 T ER0 | L AE1 D ER0"),  # both are taps
        ("gam", "bird hurry beard", "B ER1 D | HH ER1 IY0 | B IH1 R D"),
        ("gam", "bottle blackbird", "B AA1 T AH0 L | B L AE1 K B ER2 D"),
        ("cdf", "merry butter", "M EH1 R IY0 | B AH1 T AH0"),  # so are these
        ("rpx", "shared shed fire", "SH EH1 AH0 D | SH EH1 D | F AY1 AH0"),
        ("edi", "which loch", "W IH1 CH | L AA1 K"),
    ],
)
def test_words(accent, text, expected):
    transcriber = Transcriber.load(accent)
    assert write(transcriber.transcribe(text), transcriber.accent, "arpabet") == expected


@pytest.mark.parametrize("code", accent_codes())
def test_every_phone_of_every_accent_is_one_of_the_39(code):
    accent = load_accent(code)
    word = [Segment(name, n, n % 4, "", "", 0) for n, name in enumerate(accent.phones)]
    assert {symbol for phone in arpabet(word, accent) for symbol in phone} <= SYMBOLS


def test_variants_that_it_writes_alike_are_one():
    glasgow = Transcriber.load("gla")
    (only,) = distinct_variants(glasgow.lattice("kitty"), glasgow.accent, "arpabet")
    assert len(glasgow.lattice("kitty").best(5)) > 1
    assert only.log_probability == pytest.approx(0)


@pytest.mark.parametrize("accent", ["gam", "cdf"])
def test_the_lexicon_agrees_with_transcribe(voicekit, tmp_path, accent):
    (tmp_path / "small.lex").write_text(
        "city::NN: { s * i . t iy } :{city}:1\n"
        "giddy::JJ: { g * i . d iy } :{giddy}:1\n"
        "sorry::JJ: { s * o . r iy } :{sorry}:1\n"
    )
    options = ("-a", accent, "--format", "arpabet", "--lexicon", tmp_path / "small.lex")
    listed = dict(line.split("\t") for line in voicekit("lexicon", *options).stdout.splitlines())
    assert listed == {"city": "S IH1 T IY0", "giddy": "G IH1 D IY0", "sorry": "S AA1 R IY0"}
    assert voicekit("transcribe", *options, *listed).stdout == " | ".join(listed.values()) + "\n"
