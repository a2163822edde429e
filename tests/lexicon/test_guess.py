import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from voicekit.accent import Transcriber, load_accent
from voicekit.accent.definition import accent_codes
from voicekit.errors import InputError
from voicekit.lexicon import Entry, Lexicon
from voicekit.lexicon.guess import LONGEST, guess
from voicekit.lexicon.guesser.letters import NETWORK, letter_trees
from voicekit.lexicon.guesser.network import Network
from voicekit.lexicon.guesser.sounds import read_sounds
from voicekit.lexicon.guesser.syllables import mended, syllabified
from voicekit.p2p.context import Source
from voicekit.phonology.phonotactics import faults
from voicekit.phonology.wellformed import check_notation

KNOWN = Lexicon.of(
    map(
        Entry.parse,
        """
        agree::VB: { @ . g r * ii } :{agree}:9
        beach::NN: { b * ii ch } :{beach}:9
        car::NN: { k * ar r } :{car}:9
        colonel::NN: k * @@r r . n l ::9
        hop::VB: { h * o p } :{hop}:9
        hope::VB: { h * ou p } :{hope}:9
        worry::VB: { w * uh . r iy } :{worry}:9
        record:1:NN: { r * e . k or r d } :{record}:9
        record:2:VB: { r i . k * or r d } :{record}:9
        rot::NN: { r * o t } :{rot}:9
        stone::NN: { s t * ou n } :{stone}:9
        """.strip().splitlines(),
    )
)
SOUNDS = sorted({sound for chunk in Network.read(NETWORK).chunks for sound in chunk})


@pytest.fixture(scope="module")
def accents():
    return [Transcriber(load_accent(code), KNOWN) for code in accent_codes()]


@pytest.mark.parametrize(
    ("word", "keys"),
    [
        ("agreed", "{ @ . g r * ii }> d >"),
        ("beach's", "{ b * ii ch }.> I7 z >"),
        ("beaches'", "{ b * ii ch }.> I7 z >"),
        ("colonel’s", "{ k * @@r r . n l }> z >"),
        ("hoping", "{ h * ou p }.> i ng >"),
        ("hopped", "{ h * o p }> t >"),
        ("hopin'", "{ h * ou p }.> i n >"),
        ("worries", "{ w * uh . r iy }> z >"),
        ("recorded", "{ r i . k * or r d }.> I7 d >"),
        ("unworried", "< ~ uh n <.{ w * uh . r iy }> d >"),
        ("hopelessness", "{ h * ou p }.> l E5 s >.> n E5 s >"),
        ("beachstones", "{ b * ii ch }.{ s t - ou n }> z >"),
        ("anti-hope", "< ~ a n . t iy <.{ h * ou p }"),
        ("stone-colonel", "{ s t ~ ou n }.{ k * @@r r . n l }"),
        ("béach", "{ b * ii ch }"),
    ],
)
def test_a_word_is_built_from_known_morphemes(word, keys):
    entry = guess(word, KNOWN.lookup)
    assert (entry.word, entry.keys, entry.is_guess) == (word, keys, True)


def test_a_chance_likeness_to_known_words_is_not_taken():
    assert guess("carrot", KNOWN.lookup).morphemes == "{carrot}"


@pytest.mark.parametrize(
    ("word", "keys"),
    [
        ("splim", "{ s p l * i m }"),
        ("frindle", "{ f r * i n . d l }"),
        ("blonking", "{ b l * o ng k }.> i ng >"),
    ],
)
def test_a_made_up_word_is_sounded_out(word, keys):
    assert guess(word, KNOWN.lookup).keys.replace(" au ", " o ") == keys


def test_the_letter_trees_sound_a_word_out():
    assert syllabified(mended(letter_trees().apply(Source("splim")))) == "s p l * i m"


def assert_every_accent_can_say(entries, accents):
    for entry in entries:
        check_notation(entry.keys)
        assert entry.keys.count("*") == 1, entry
    for accent in accents:
        for entry, forms in accent.pronounce(entries, variants=1):
            coded = forms[0][0]
            assert coded.count("*") == 1, (accent.accent, entry)
            assert not list(faults(coded, accent.accent.alphabet, base=False)), (
                accent.accent,
                entry,
            )


@settings(max_examples=4)
@given(st.lists(st.text("abcdefghijklmnopqrstuvwxyz'-", max_size=12) | st.text(), min_size=30))
@example(
    ["", "'", "h", "ng", "xkcd", "mkhize", "zzzzzzzzzz", "東京", "a:b", "o'", "ß", "ed", "ness"]
)
def test_any_string_gets_a_guess_that_every_accent_can_say(accents, words):
    assert_every_accent_can_say([guess(word, KNOWN.lookup) for word in words], accents)


def test_any_output_of_the_model_can_be_mended(accents):
    rng = np.random.default_rng(0)
    common = [*SOUNDS, *["!", "l", "n", "r", "t", "s", "k", "h", "ng", "y"] * 12]
    strings = (rng.choice(common, size % 9).tolist() for size in range(400))
    entries = [Entry("", "", "", f"{{ {syllabified(mended(s))} }}", "", 0) for s in strings]
    assert_every_accent_can_say(entries, accents)


def test_sounds_are_read_back_from_their_transcription():
    sounds = ["t", "@", "m", "* aa/ee", "t", "!", "l", "z"]
    assert syllabified(sounds) == "t @ . m * aa/ee . t l z"
    assert read_sounds(f"{{ {syllabified(sounds)} }}") == sounds


@pytest.mark.parametrize("piece", ["car", "s'", "un-"])
def test_work_grows_only_with_length(piece):
    def lookups(repeats):
        asked = []
        guess(piece * repeats, lambda word: asked.append(word) or KNOWN.lookup(word))
        return sum(map(len, asked))

    assert lookups(10 * LONGEST) <= 12 * lookups(LONGEST)


def test_the_network_file_round_trips(tmp_path):
    Network.read(NETWORK).write(tmp_path / "copy.npz")
    copy, original = Network.read(tmp_path / "copy.npz"), Network.read(NETWORK)
    assert copy.chunks == original.chunks
    assert all(np.array_equal(copy.weights[name], w) for name, w in original.weights.items())


@settings(max_examples=20)
@given(st.integers(0, NETWORK.stat().st_size - 1000), st.booleans())
def test_a_damaged_network_file_is_a_voicekit_error(tmp_path_factory, at, cut):
    data, path = NETWORK.read_bytes(), tmp_path_factory.getbasetemp() / "damaged.npz"
    path.write_bytes(data[:at] + (b"" if cut else b"\xff" * 200 + data[at + 200 :]))
    with pytest.raises(InputError, match="install voicekit again"):
        Network.read(path)


@pytest.mark.parametrize(
    ("word", "pattern"),
    [
        ("Frattingham", r"\* a .* ng \. @ m }$"),
        ("Wexenham", r"n @ m }$"),
        ("Tadhurst", r"h @@r r s t }$"),
        ("Brindhampton", r"^[^*]* h \* a m p"),
        ("Tolsbury", r"z \. b @r \. r iy }$"),
        ("Peckleborough", r"b @r \. r @ }$"),
        ("Glenfarrock", r"^{ g l e n \. f \* "),
        ("Kilbrannan", r"^{ k i l \. b r \* "),
        ("Ballydrinnan", r"^{ b ~ a \. l iy \. d r \* "),
        ("Llanbister", r"^{ ll a n \. b \* "),
        ("Kildenham", r"^{ k \* i l"),
    ],
)
def test_parts_of_british_and_irish_names(word, pattern):
    assert re.search(pattern, guess(word, KNOWN.lookup).keys)
