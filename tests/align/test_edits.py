import pytest

from voicekit.accent import Transcriber
from voicekit.align.edits import Edit, edited, keysymbols, written
from voicekit.align.spelling import keywords, unspelt
from voicekit.lexicon import Lexicon
from voicekit.phonology import ALPHABET


@pytest.mark.parametrize(
    ("keys", "old", "new", "side", "expected"),
    [
        ("{ k * a t }", "a", "o", 0, "{ k * o t }"),
        ("{ k * a t }", "a", "r", -1, "{ k r * a t }"),
        ("{ k * a t }", "t", "", 0, "{ k * a }"),
        ("{ b * ii/i n }", "i", "e", 0, "{ b * e n }"),
        ("{ d * uh+i n }", "uh", "o", 0, "{ d * o n }"),
        ("{ n [y] * uu }", "y", "", 0, "{ n * uu }"),
        ("{ r * ou z }.> I7 z >", "i", "ii", 0, "{ r * ou z }.> ii z >"),
        ("{ f * i l m }", "l", "@", 1, "{ f * i . l @ m }"),
        ("{ f * a . m @ . l iy }", "@", "", 0, "{ f * a m . l iy }"),
        ("{ k * a t }", "a", "@", 0, None),
        ("{ k * a t }", "a", "", 0, None),
        ("{ k * a t }", "t", "h", 0, None),
        ("{ s * i ng }", "ng", "ng", 1, None),
        ("{ s * i ng }", "i", "ng", 1, None),
    ],
)
def test_an_edit_leaves_a_possible_word_or_none(keys, old, new, side, expected):
    place = next(place for place, phone in written(keys, ALPHABET).items() if phone.name == old)
    assert edited(keys, Edit(place, new, side), ALPHABET) == expected


@pytest.mark.parametrize("accent", ["ssb", "gam", "gla", "lds"])
def test_each_keysymbol_gives_its_phone_in_the_accent(accent):
    transcriber = Transcriber.load(accent)
    symbols = keysymbols(transcriber, before_r=False)
    for word in ("bed", "bud", "bead", "bowed", "bid"):
        vowel = transcriber.transcribe(word).phones[1]
        forms = transcriber.deriver.forms(f"{{ b * {symbols[vowel]} d }}")
        assert vowel in [form.segments[1].name for form in forms]


def test_spelling_allows_for_nearly_all_of_the_lexicon_but_not_for_a_stray_sound():
    common = Lexicon.load().entries(min_frequency=5000)
    assert sum(bool(unspelt(entry.word, entry.keys)) for entry in common) < 0.03 * len(common)
    assert (unspelt("dune", "{ d [y] * uu n }"), unspelt("dune", "{ d * oi m }")) == (0, 2)


def test_spelling_chooses_between_keysymbols_that_sound_alike():
    chosen = [keywords(word, "{ w * ei s t }", "ei") for word in ("waste", "waist")]
    assert chosen == [["ee"], ["ei"]]
