"""Weak forms, homographs, stress shift, clipped words and inline pronunciations."""

import pytest

from voicekit.errors import VoicekitWarning
from voicekit.lexicon import Entry, Lexicon
from voicekit.text import read_aloud

LEXICON = Lexicon.load()


def entries(text, word, lexicon=LEXICON):
    tokens = [token for token in read_aloud(text, lexicon) if token.readings]
    spoken = next(w for token in tokens for w in token.readings[0].words if w.text == word)
    return [entry for entry, _ in spoken.pronunciations]


@pytest.mark.parametrize(
    ("text", "word", "is_weak"),
    [
        ("we are there", "are", True),
        ("we are", "are", False),
        ("we are, you know", "are", False),
        ("i have gone", "have", True),
        ("she has not yet seen it", "has", True),
        ("have you seen it", "have", True),
        ("i have a dream", "have", False),
        ("a cat", "a", True),
        ("a", "a", False),
        ("the", "the", False),
        ("who is it for?", "for", False),
        ("I know that he left", "that", True),
        ("I like that car", "that", False),
        ("there is a cat", "there", True),
        ("over there now", "there", False),
        ("vitamin A is good", "a", False),
        ("101", "and", True),
        ("some people say so", "some", False),
        ("buy some milk", "some", True),
    ],
)
def test_weak_forms(text, word, is_weak):
    assert entries(text, word)[0].is_weak == is_weak


def test_the_unlikely_form_is_still_offered():
    assert [entry.is_weak for entry in entries("a cat", "a")] == [True, False]


@pytest.mark.parametrize(
    ("text", "word", "keys"),
    [
        ("I will read it", "read", "r * ii d"),
        ("she has read it", "read", "r * e d"),
        ("he read it", "read", "r * e d"),
        ("they live here", "live", "l * i v"),
        ("a live wire", "live", "l * ae v"),
        ("the record is broken", "record", "r * e"),
        ("we record it", "record", "k * or"),
        ("it is no use", "use", "uu s"),
        ("to use it", "use", "uu z"),
        ("a lead pipe", "lead", "l * e d"),
        ("take the lead", "lead", "l * ii d"),
        ("which house is it", "house", "ouu s"),
        ("I read it yesterday", "read", "r * e d"),
        ("live music is fun", "live", "l * ae v"),
        ("at present", "present", "p r * e"),
    ],
)
def test_homographs(text, word, keys):
    likeliest, *others = entries(text, word)
    assert keys in likeliest.keys
    assert others


@pytest.mark.parametrize("word", ["read", "live", "record", "use", "close"])
def test_a_word_alone_takes_its_first_entry(word):
    assert entries(word, word)[0] == LEXICON.lookup(word)[0]


def test_stress_shifts_before_a_noun_in_the_same_clause():
    assert entries("fifteen men", "fifteen")[0].keys == "{ f ~ i f . t - ii n }"
    lines = (
        "absentee::JJ: { ~ a b . s == n t }.> * ii > ::",
        "landlord::NN: { l * a n d }.{ l - or r d } ::",
        "left::VBD: { l * e f t } ::",
    )
    lexicon = Lexicon.of(map(Entry.parse, lines))
    shifted = entries("absentee landlord", "absentee", lexicon)[0]
    assert shifted.keys == "{ ~ a b . s == n t }.> - ii >"
    for text in ("absentee", "absentee, landlord", "absentee left"):
        assert entries(text, "absentee", lexicon) == list(lexicon.lookup("absentee"))


@pytest.mark.parametrize(
    ("text", "word", "keys"),
    [
        ("skiddin' about", "skiddin'", "i n >"),
        ("the 'edgehog", "'edgehog", "{ * e jh"),
        ("th- the", "th-", "{ dh }"),
        ("th- thin", "th-", "{ th }"),
        ("sp- no", "sp-", "{ s p }"),
        ("bal- ballot", "bal-", "{ b * a . l }"),
    ],
)
def test_clipped_words(text, word, keys):
    assert keys in entries(text, word)[0].keys


def test_a_fragment_is_marked_for_review():
    assert all(entry.is_guess for entry in entries("th- the", "th-"))


@pytest.mark.parametrize("keys", ["t @ . m * ei . t ou", "{ t @ . m * ei . t ou }"])
def test_inline_pronunciation(keys):
    [entry] = entries(f"a tomato{{{keys}}}, please", "tomato")
    assert entry.keys == "{ t @ . m * ei . t ou }"


def test_a_faulty_inline_pronunciation_is_reported_and_the_word_kept():
    with pytest.warns(VoicekitWarning, match="'cat' is left out: unknown keysymbol 'qq'"):
        assert entries("cat{k * qq t}", "cat") == list(LEXICON.lookup("cat"))


@pytest.mark.parametrize(
    ("text", "word", "keys"),
    [
        ("tomato{T AH0 M EY1 T OW2}", "tomato", "{ t @ . m * ee . t ~ ou }"),
        ("tomato{təˈmætəʊ}es", "tomatoes", "{ t @ . m * a . t ou }> z >"),
        ("Kerr{k ar}’s dog", "kerr's", "{ k * ar r }> z >"),
    ],
)
def test_inline_pronunciation_in_other_notations_says_what_was_inferred(text, word, keys):
    with pytest.warns(VoicekitWarning, match="is read from .*; inferred"):
        assert [entry.keys for entry in entries(text, word)] == [keys]


@pytest.mark.parametrize("text", ["emph{this word}", "set{a, b}", "emph{word}", "emph{le café}"])
def test_other_braces_are_only_brackets(text):
    assert read_aloud(text, LEXICON)[1].kind == "pause"


@pytest.mark.parametrize(
    ("text", "word", "vowel"),
    [
        ("I live in Reading.", "reading", "e"),
        ("From Bath, Reading and Slough", "reading", "e"),
        ("I like reading.", "reading", "ii"),
        ("Reading is fun.", "reading", "ii"),
        ('He said: "Reading is fun."', "reading", "ii"),
        ("A Guide to Further Reading", "reading", "ii"),
        ("We flew to Nice.", "nice", "ii"),
        ("We like to polish Polish boots", "polish", "o"),
        ("They sell Polish boots", "polish", "ou"),
        ("I wound the clock.", "wound", "ow"),
        ("The wound healed.", "wound", "uu"),
        ("They will wound him.", "wound", "uu"),
    ],
)
def test_a_capital_inside_a_sentence_prefers_the_name_and_a_verb_its_object(text, word, vowel):
    likeliest, *others = entries(text, word)
    assert f"* {vowel} " in likeliest.keys
    assert others
