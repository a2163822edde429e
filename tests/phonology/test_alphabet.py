import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import NotationError
from voicekit.phonology import ALPHABET, KEYSYMBOLS
from voicekit.phonology.alphabet import glued, spaced
from voicekit.phonology.wellformed import check_notation

SYMBOLS = [phone.symbol for phone in KEYSYMBOLS.values()]
NOTATION = ["OU1", "[g1]", "[E50]", "aa/ee", "(sh/s k)", "l+w", "E05", "[~]", "AR"]


@given(st.lists(st.lists(st.sampled_from(SYMBOLS + NOTATION), min_size=1), min_size=1))
def test_the_notation_round_trips(syllables):
    keys = "{ " + " =.= * ".join(map(" ".join, syllables)) + " $}> z >"
    assert ALPHABET.keys(ALPHABET.encode(keys)) == keys == glued(spaced(keys))


@given(st.text("{}<>[]()/+.*=$ 1aeEt@;V\n", max_size=14))
def test_damaged_notation_is_read_or_refused(keys):
    try:
        assert ALPHABET.names(check_notation(keys))
    except NotationError as error:
        assert "keysymbol" in str(error) or "bracket" in str(error)


def test_syllables_use_festivals_spelling():
    coded = ALPHABET.encode("{@.g r*ii;}> d >")
    assert ALPHABET.syllables(coded) == [(("@",), 0), (("g", "r", "iii", "d"), 1)]


@pytest.mark.parametrize("phone", KEYSYMBOLS.values(), ids=list(KEYSYMBOLS))
def test_each_keysymbol_has_another_as_its_nearest(phone):
    assert phone.like in KEYSYMBOLS and phone.like != phone.name
