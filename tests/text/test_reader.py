"""Tokens: their kinds, their links to the text, and competing readings."""

import unicodedata
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.errors import VoicekitWarning
from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology.wellformed import check_notation
from voicekit.text import read_aloud, spoken_words
from voicekit.text.characters import fold

LEXICON = Lexicon.load()


def kinds(text):
    return [(token.text, token.kind) for token in read_aloud(text, LEXICON)]


def readings(text):
    token = read_aloud(text, LEXICON)[0]
    return [" ".join(word.text for word in reading.words) for reading in token.readings]


def test_punctuation_pauses_and_ends_sentences():
    tokens = read_aloud('Oh, "no" (he said); why? Mr. J. Smith left... at 3.5 mph. Go!', LEXICON)
    pauses = [(token.text, token.ends_sentence) for token in tokens if token.kind == "pause"]
    brief = [(', "', False), ('" (', False), (");", False)]
    assert pauses == [*brief, ("?", True), ("...", False), (".", True), ("!", True)]


def test_telephone_numbers_pause_between_groups():
    assert [kind for _, kind in kinds("020 7946 0958")] == ["word", "pause"] * 2 + ["word"]


@pytest.mark.parametrize("noise", ["[laugh]", "<noise>", "[COUGHS]", "(laughs)", "[door slams]"])
def test_a_noise_is_a_token_of_its_own(noise):
    assert kinds(f"so {noise} yes") == [("so", "word"), (noise, "noise"), ("yes", "word")]


def test_words_keep_the_text_that_they_came_from():
    text = unicodedata.normalize("NFD", "café\u00a0don’t… £5 low-paid")
    said = [(token.text, spoken_words([token])) for token in read_aloud(text, LEXICON)]
    assert said[:4] == [
        ("cafe\u0301", ["cafe"]),
        ("don’t", ["don't"]),
        ("…", []),
        ("£5", ["five", "pounds"]),
    ]


@pytest.mark.parametrize(
    ("text", "others"),
    [
        ("1984", ["nineteen eighty four", "one thousand nine hundred and eighty four"]),
        ("2005", ["two thousand and five", "twenty oh five", "two thousand five"]),
        ("etc.", ["et cetera", "and so on"]),
        ("120", ["a hundred and twenty", "one twenty"]),
        ("£4.50", ["four pounds fifty", "four fifty"]),
        ("9:45", ["nine forty five", "quarter to ten"]),
        ("0.5", ["nought point five", "point five"]),
        ("3 May", ["the third of may", "third of may"]),
        ("0800 123 456", ["oh eight hundred", "oh eight double oh"]),
    ],
)
def test_competing_readings_are_all_offered(text, others):
    assert set(others) <= set(readings(text))


def test_unreadable_characters_are_named():
    with pytest.warns(VoicekitWarning, match=r"a\.txt:3: cannot read '你好', '😀' \(U\+1F600"):
        tokens = read_aloud("so 你好 😀", LEXICON, source="a.txt:3")
    assert [token.kind for token in tokens] == ["word", "unreadable", "unreadable"]


def test_a_run_of_letters_too_long_for_a_word_is_reported():
    with pytest.warns(VoicekitWarning, match="cannot read 'abab"):
        assert kinds("ab" * 5000) == [("ab" * 5000, "unreadable")]


def test_more_digits_than_python_converts_are_read():
    assert spoken_words(read_aloud("7" * 5000, LEXICON)) == ["seven"] * 5000


def test_the_users_lexicon_comes_before_folding_and_abbreviations():
    entries = ["rosé::NN: { r * ou . z ei } ::", "kg::NN: { k * e g } ::", "да::UH: { d * aa } ::"]
    lexicon = Lexicon.of(map(Entry.parse, entries))
    assert spoken_words(read_aloud("Rosé kg да", lexicon)) == ["rosé", "kg", "да"]


PARTS = (
    *"0 1 7 12 30 000 1984 2005 ½ ² £ $ % ° . , : - – / + * = ' \" ( ) [ ]".split(),
    *"<>{}@_&#ß…",
    *"a I A x s th st St Dr m kg in pm May Mon of the read have tel www com VIII goin em".split(),
    *(" ",) * 12,
    *("\u0301", "\u00ad", "\n", "\0", "\ud800", "{k * a t}", "://", "Henry ", "million"),
    *(
        "<i>",
        "</i>",
        "&apos;",
        "00:01:23",
        "Ann: ",
        "1. ",
        "[1]",
        "xxx",
        "%uh",
        "laughs",
        "¹",
        "No.",
    ),
)
TEXTS = st.lists(st.sampled_from(PARTS), max_size=12).map("".join) | st.text(max_size=20)


@settings(max_examples=400)
@given(TEXTS, st.booleans())
def test_any_text_is_read_whole_and_in_order(text, american):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        tokens = read_aloud(text, LEXICON, american=american)
    assert bool(caught) == any(token.kind == "unreadable" for token in tokens)
    assert [token.start for token in tokens] == sorted(token.start for token in tokens)
    covered = {place for token in tokens for place in range(token.start, token.end)}
    for place, character in enumerate(text):
        # Only spaces, joining marks and invisible controls may have no token.
        category = unicodedata.category(character)
        is_silent = category in ("Cf", "Pd", "Pc", "Pi", "Pf") or character in "'`´′ʼʻ‚−＇"
        assert place in covered or character.isspace() or is_silent
    for token in tokens:
        assert token.text == text[token.start : token.end] != ""
        assert bool(token.readings) == (token.kind == "word")
        assert_distribution([reading.probability for reading in token.readings] or [1])
        assert sum(not reading.words for reading in token.readings) < max(len(token.readings), 1)
        for reading in token.readings:
            for word in reading.words:
                assert_distribution([probability for _, probability in word.pronunciations])
                assert all(check_notation(entry.keys) for entry, _ in word.pronunciations)


def assert_distribution(probabilities):
    assert sum(probabilities) == pytest.approx(1)
    assert min(probabilities) > 0
    assert probabilities == sorted(probabilities, reverse=True)


def test_only_a_raised_dot_between_digits_is_a_decimal_point():
    assert fold("5·5 a &middot; b").text == "5.5 a · b"
