"""Transcribers' marks: none is said, and where one might be, the audio chooses."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.lexicon import Lexicon
from voicekit.text import normalize, read_aloud

LEXICON = Lexicon.load()

pytestmark = pytest.mark.filterwarnings("error")

MARKS = [
    *("[00:01:23]", "(00:01:23)", "[1:23]", "<00:01:23.500>", "#00:01:23-4#", "00:01:23"),
    *("00:00:01,000 --> 00:00:04,000", "[00:01.000 --> 00:04.000]", "<v Ann>", "<c.yellow>"),
    *(
        '<font color="red">',
        "</font>",
        "<i>",
        "{\\an8}",
        "[//]",
        "[sic]",
        "[citation needed]",
        ">>",
    ),
]
NOISES = [
    *("{LG}", "{BR}", "{NS}", "(( ))", "(())", "xxx", "XXX", "[inaudible 00:01:23]", "[unclear]"),
    *("(unclear)", "(inaudible at 1:23)", "/unintelligible/", "[phone rings]", "[BLANK_AUDIO]"),
    *("[?]", "((coughs))", "*sighs*", "&=laughs", "++garbage++", "[dog barking]", "(chuckling)"),
    *("(clears throat)", "[vocalized-noise]", "<laugh/>", "[speaking in foreign language]", "♪"),
]
PAUSES = ["(pause 0.52)", "[long pause]", "(pause 2 s)", "<p:>", "{SL}", "<sil>", "</s>", "<br/>"]
KINDS = (
    dict.fromkeys(MARKS, "mark") | dict.fromkeys(NOISES, "noise") | dict.fromkeys(PAUSES, "pause")
)


@pytest.mark.parametrize(("mark", "kind"), KINDS.items())
def test_a_mark_is_one_token_with_no_words(mark, kind):
    tokens = read_aloud(f"so {mark} yes", LEXICON)
    assert [(t.text, t.kind) for t in tokens] == [("so", "word"), (mark, kind), ("yes", "word")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("I saw it[1] there.[2, 3] It¹ was† red*.", "i saw it there it was red"),
        (
            "a *very* big, **so very big**, __old__ *music* hall",
            "a very big so very big old music hall",
        ),
        ('*"Stop!"* he said, *twice*.', "stop he said twice"),
        ("<i>Go</i> un<b>believ</b>ably <foreign>far</foreign>", "go unbelievably far"),
        (
            "don&apos;t, won&#39;t, can&amp;#x27;t &quot;tea&nbsp;&amp; caf&eacute;",
            "don't won't can't tea and cafe",
        ),
        ("%uh so &-um we [er] ehm %HESITATION go", "uh so um we er ehm uh go"),
        ("* one\n## Two\n> three", "one two three"),
        ("SPEAKER_01: Go.\n*CHI: No.", "go no"),
        ("*A* man", "a man"),
        ("Dr. <i>Kerr</i> came", "doctor kerr came"),
    ],
)
def test_only_the_words_are_read(text, words):
    assert normalize(text, LEXICON) == words


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Warning: do not go. Note: it is wet.", "warning do not go note it is wet"),
        ("1. Mix well. 2. Bake.", "one mix well two bake"),
        ("120. That was his score.", "one hundred and twenty that was his score"),
        ("[The phone company] said (ring first) so", "the phone company said ring first so"),
        ("at noon (12:30) see [4] and x[1]", "at noon twelve thirty see four and x one"),
        ("due at 00:30:15", "due at zero thirty and fifteen seconds"),
        ("light/noise/heat", "light slash noise slash heat"),
        ("if a <b or c> d", "if a less than b or c greater than d"),
        ("Chapter XXX, x², R&D;", "chapter thirty x squared r and d"),
    ],
)
def test_prose_keeps_its_words(text, words):
    assert normalize(text, LEXICON) == words


def doubtful(text):
    tokens = read_aloud(text, LEXICON)
    return [token.text for token in tokens if any(not each.words for each in token.readings)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ann: For the twentieth time", ["Ann"]),
        (
            "DR. ANN LEE: Yes.\nben: No. Interviewer 2: Why?",
            ["DR. ANN LEE", "ben", "Interviewer 2"],
        ),
        ("[00:01:23] Ann (laughs): Yes. **Ben:** No.", ["Ann", "Ben"]),
        ("Hello. Ann: Yes", ["Ann"]),
        ("1. Gad, no. 2) Go\n(b) Stay\n12 In the end", ["1", "2", "b", "12"]),
        ("so [turns away] yes (0.5) no", ["turns away", "0.5"]),
        ("He told them this: go at 10:30 on 1 May.", []),
        ("1 May was wet.", []),
        ("But: no. Will: yes", ["Will"]),
        ("[see below]", []),
    ],
)
def test_what_may_be_a_label_has_a_reading_with_no_words(text, expected):
    assert doubtful(text) == expected


def test_a_filler_is_no_guess_and_no_initialism():
    [word] = read_aloud("ehm", LEXICON)[0].readings[0].words
    assert word.pronunciations[0][0].keys == "{ * e m }"


WORDS = st.sampled_from("we saw the old boat don't river".split())
FORMS = st.sampled_from(["{}", "*{}*", "**{}**", "_{}_", "<i>{}</i>", "{}[3]", "{},", '"{}"'])


@settings(max_examples=200)
@given(st.lists(st.tuples(WORDS, FORMS, st.sampled_from(["", *KINDS])), min_size=1, max_size=6))
def test_marks_anywhere_leave_the_words_as_they_were(parts):
    text = " ".join(f"{form.format(word)} {mark}" for word, form, mark in parts)
    assert normalize(text, LEXICON).split() == [word for word, _, _ in parts]
