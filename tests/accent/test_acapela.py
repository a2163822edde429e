import pytest

from voicekit.accent import load_accent
from voicekit.accent.acapela import acapela
from voicekit.errors import SettingError
from voicekit.phonology import ALPHABET, Syllable


# The transcriptions are the examples of chapter 7 of Acapela's British English manual (2011).
@pytest.mark.parametrize(
    ("keys", "sampa"),
    [
        ("b * a d", "b {1 d"),
        ("s t * o p", "s t Q1 p"),
        ("t * o p", "t_h Q1 p"),
        ("t @ . m * o . r ou", "t @ m Q1 r @U"),
        ("s p * oo t", "s p O:1 t"),
        ("p @ . t * ei . t ou", "p @ t_h eI1 t @U"),
        ("k a m . p * ei n", "k { m p_h eI1 n"),
        ("k * ou n", "k_h @U1 n"),
        ("* a . d uh lw t", "{1 d V L t"),
        ("r * i ng", "r I1 N"),
        ("ch * i n", "tS I1 n"),
        ("jh * i n", "dZ I1 n"),
        ("m * e . zh @", "m e1 Z @"),
        ("y * o t", "j Q1 t"),
        ("e k s . h y * uu m", "e k s hj u:1 m"),
        ("ll * a n . d @ f", "hl {1 n d @ f"),
        ("l * o x", "l Q1 x"),
        ("f * aa . dh @", "f A:1 D @"),
        ("p * u t", "p_h U1 t"),
        ("@ . l * ow", "@ l aU1"),
        ("h * ai", "h aI1"),
        ("b * oi", "b OI1"),
        ("f * @@r", "f 3:1"),
        ("n * i@", "n I@1"),
        ("dh * eir", "D e@1"),
        ("sh * ur", "S U@1"),
        ("l * ou . k @ . l iy", "l @U1 k @ l i"),
        ("p * uh ng k . ch uw @ lw", "p_h V1 N k tS u @ L"),
        ("b * a . t l! . - a k s", "b {1 t l= { k s"),
        ("b * a . t l!", "b {1 t L="),
        ("* ei . th iy . i . z m!", "eI1 T i I z m="),
        ("s * uh . d n!", "s V1 d n="),
        ("h * i . s t @ . r iy", "h I1 s t r= i"),
        ("r * e . k oo d", "r e1 k O: d"),
        ("r i . k * oo d", "r I k_h O:1 d"),
        ("d * e . v @ . s t ~ ei . t i ng", "d e1 v @ s t eI2 t I N"),
        ("d ~ e . v @ . s t * ei . sh n!", "d e2 v @ s t eI1 S n="),
        ("d ~ e . v @ . t * ii", "d e2 v @ t_h i:1"),
    ],
)
def test_the_manuals_examples(keys, sampa):
    assert acapela(ALPHABET.syllables(ALPHABET.encode(keys))) == sampa


def test_each_phone_of_rp_has_a_symbol_of_its_own():
    names = load_accent("rpx").phones
    assert len({acapela([Syllable((name,), 0)]) for name in names}) == len(names)


def test_a_phone_with_no_symbol_is_named():
    with pytest.raises(SettingError, match="no symbol for 'click'"):
        acapela([Syllable(("click",), 0)])


def test_from_text(voicekit):
    done = voicekit("transcribe", "--format", "acapela", "potato, battle")
    assert done.stdout == "p @ t_h eI1 t @U _ b {1 t L=\n"
