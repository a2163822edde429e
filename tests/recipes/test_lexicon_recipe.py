"""The lexicon recipe, on a few words in the sources' own formats."""

import pytest

from recipes.lexicon.assemble import Assembler
from recipes.lexicon.attested import Attested
from recipes.lexicon.datafiles import read_labelled
from recipes.lexicon.doubts import grounds
from recipes.lexicon.forms import AMERICAN, BRITISH, LABELLED, Form, parse_segments
from recipes.lexicon.inputs import Inputs
from recipes.lexicon.notation import write_keys
from recipes.lexicon.sources import (
    Sources,
    read_cmudict,
    read_inflections,
    read_isledict,
    read_readlex,
)
from recipes.lexicon.spelling import spell
from recipes.lexicon.validity import fault, refuse_impossible
from voicekit.errors import InputError, VoicekitError
from voicekit.lexicon import Entry, Lexicon

READLEX = """\
path 𐑐𐑭𐑔
paths 𐑐𐑭𐑞𐑟
dance 𐑛𐑭𐑯𐑕
moth 𐑥𐑪𐑔
fork 𐑓𐑹𐑒
pork 𐑐𐑹𐑒
tie 𐑑𐑲
tied 𐑑𐑲𐑛
tide 𐑑𐑲𐑛
tune 𐑑𐑿𐑯
whale 𐑢𐑱𐑤
missile 𐑥𐑦𐑕𐑲𐑤
cat 𐑒𐑨𐑑
fish 𐑓𐑦𐑖
catfish 𐑒𐑨𐑑𐑓𐑦𐑖
flip 𐑓𐑤𐑦𐑐
flipper 𐑓𐑤𐑦𐑐𐑼
hamp 𐑣𐑨𐑥𐑐
hamper 𐑣𐑨𐑥𐑐𐑼
kettle 𐑒𐑧𐑑𐑩𐑤
lichen 𐑤𐑲𐑒𐑩𐑯
debate 𐑛𐑦𐑚𐑱𐑑
libation 𐑤𐑲𐑚𐑱𐑖𐑩𐑯
thigh 𐑔𐑲
vapour 𐑝𐑱𐑐𐑼
vapor 𐑝𐑱𐑐𐑼"""
CMUDICT = """\
path P AE1 TH
paths P AE1 DH Z
dance D AE1 N S
moth M AO1 TH
fork F AO1 R K
pork P AO1 R K
tie T AY1
tied T AY1 D
tide T AY1 D
tune T UW1 N
whale W EY1 L
missile M IH1 S AH0 L
cat K AE1 T
fish F IH1 SH
catfish K AE1 T F IH2 SH
flip F L IH1 P
flipper F L IH1 P ER0
hamp HH AE1 M P
hamper HH AE1 M P ER0
kettle K EH1 T AH0 L
dobson D AA1 B S AH0 N
bbc B IY2 B IY0 S IY1
ctr S EH1 N T ER0
debate D IY1 B EY2 T
libation L AY1 B EY2 SH AH0 N
thigh T AY1
vapour V EY1 P ER0
vapor V AE1 P ER0
stenberg S T EH1 N B ER0 G
oology OW0 AA1 L AH0 G IY0
savana S AA0 V AA1 N AH0"""
ISLEDICT = """\
fork(nn) # f ɑ ɹ k #
pork(nn) # p oʊ ɹ k #
thigh(nn) # ɵ ˈɑɪ #
flipper(+flip+er,nn) # f l ˈɪ . p ɚ #"""
INFLECTIONS = """\
path,noun,paths
tie,verb,tied,,tying,ties
cat,noun,cats
fish,noun,fishes
flip,verb,flipped,,flipping,flips
hamp,verb,hamped,,hamping,hamps"""


@pytest.fixture(scope="module")
def built():
    sources = Sources(
        read_readlex(READLEX.splitlines()),
        read_cmudict(CMUDICT.splitlines()),
        read_isledict(ISLEDICT.splitlines()),
        read_inflections(INFLECTIONS.splitlines()),
        dict.fromkeys(("cat", "fish", "hamper", "cats"), 10**7),
        {},
    )
    assembler = Assembler(sources)
    assembler.build(Attested(sources).forms())
    return assembler


@pytest.mark.parametrize(
    ("word", "keys", "origin"),
    [
        ("path", "{ p * ah th }", "both"),
        ("paths", "{ p * ah dh $}> z >", "both"),
        ("dance", "{ d * ah2 n s }", "both"),
        ("moth", "{ m * au th }", "both"),
        ("fork", "{ f * or r k }", "both"),
        ("pork", "{ p * our r k }", "both"),
        ("tide", "{ t * ai d }", "both"),
        ("tied", "{ t * ae }> d >", "both"),
        ("tune", "{ t [y] * iu n }", "both"),
        ("whale", "{ hw * ee l }", "both"),
        ("missile", "{ m * i . s AI l }", "both"),
        ("kettle", "{ k * e . t l }", "both"),
        ("catfish", "{ k * a t }.{ f - i sh }", "both"),
        ("flipper", "{ f l * i p }.> @r r >", "both"),
        ("hamper", "{ h * a m . p @r r }", "both"),
        ("lichen", "{ l * ai . k E5 n }", "readlex"),
        ("dobson", "{ d * o b . s n }", "cmudict"),
        ("bbc", "{ b ~ ii }.{ b ~ ii }.{ s * ii }", "cmudict"),
        ("tying", "{ t * ae }.> i ng >", "derived"),
        ("cat's", "{ k * a t }> s >", "derived"),
    ],
)
def test_sources_and_spelling_give_the_keysymbols(built, word, keys, origin):
    assert (write_keys(built.forms[word][0]), built.origin(word)) == (keys, origin)


@pytest.mark.parametrize(
    ("word", "part"),
    [
        pytest.param("debate", "b * ee t", id="no British stress on a weak e"),
        pytest.param("libation", "b * ee", id="the ending fixes the stress"),
        pytest.param("thigh", "{ th * ", id="a second source outvotes the first"),
        pytest.param("vapor", "v * ee .", id="two spellings are said alike"),
        pytest.param("stenberg", "b er r g", id="NURSE in -berg"),
        pytest.param("oology", "jh iy", id="a soft g in -ology"),
        pytest.param("savana", "s @ .", id="schwa before the stress"),
    ],
)
def test_slips_in_the_sources_are_mended(built, word, part):
    assert part in write_keys(built.forms[word][0])


def form(keys):
    return Form.simple("word", parse_segments(keys), ("NN",), LABELLED)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("n * @r r - ee t", "weak vowel"),
        ("b a t * ! n", "weak vowel"),
        ("m * A1 t ee", "weak vowel"),
        ("k * a n * uu", "two main stresses"),
        ("k e n d * o", "short vowel"),
        ("* k a t", "consonant"),
    ],
)
def test_an_impossible_form_is_refused_by_name(keys, cause):
    forms = [("cat", form("k * a t"), (BRITISH,)), ("odd", form(keys), (BRITISH,))]
    with pytest.raises(VoicekitError, match=f"1 impossible.*\nodd .*{cause}"):
        refuse_impossible(forms)


def test_a_vowel_that_only_britain_reduces_can_have_the_american_stress():
    assert not fault(form("m * A1 t ee"), (AMERICAN,))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("{ d * o b . s n }", set()),
        ("{ d o b . s * o n }", {"sources", "guesser"}),
        ("{ d * o/ii b . s n }", {"sources", "accents"}),
    ],
)
def test_grounds_for_doubt(keys, expected):
    sources = Sources({}, read_cmudict(CMUDICT.splitlines()), {}, {}, {}, {})
    entry = Entry("dobson", "", "NNP", keys, "{dobson}", 1)
    assert set(grounds(entry, Lexicon.of([entry]), sources)) == expected


def test_a_word_unlike_its_base_is_doubted():
    entry = Entry("quietly", "", "RB", "", "{quietly}", 1)
    sources, lexicon = Sources({}, {}, {}, {}, {}, {}), Lexicon.load()
    for keys, doubted in (("{ k w * ae . @ t . l iy }", False), ("{ k w * i t . l iy }", True)):
        found = grounds(entry._replace(keys=keys), lexicon, sources)
        assert ("relatives" in found) == doubted


def test_a_shortening_read_as_its_full_word_is_left_out(built):
    assert "ctr" not in built.forms


def test_letters_are_shared_among_phones():
    assert spell("knights", ("n", "ai", "t", "s"))[1] == ("kn", "igh", "t", "s")


def test_the_shipped_lexicon_has_the_recipes_model_labelled_words():
    lexicon = Lexicon.load()
    for word, forms in read_labelled().items():
        assert len(lexicon.lookup(word)) == len(forms), word


def test_another_version_of_a_source_is_refused(tmp_path):
    (tmp_path / "readlex.dict").write_text("cat 𐑒𐑨𐑑\n", "utf-8")
    with pytest.raises(InputError, match="pinned"):
        Inputs(tmp_path, tmp_path).readlex("readlex.dict")
    with pytest.raises(InputError, match="no such file"):
        Inputs(tmp_path, tmp_path).readlex("addendum.dict")
