"""For every format: a round trip is exact, and damage gives a voicekit error or a result."""

import unicodedata
from itertools import pairwise
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from tests import htk_features
from voicekit.errors import VoicekitError
from voicekit.formats import (
    festival_utt,
    htk_dictionary,
    htk_text,
    mlf,
    mmf,
    prompts,
    slf,
    textgrid,
    timit,
    tsv,
    xlabel,
)
from voicekit.labels import Label, Segment, TimedSyllable, TimedWord, Utterance

AWKWARD = [
    *"ab1 .'\"\\()[]{}<>#?*!=+-@%/~é語\t\n;",
    *["item [1]", '"IntervalTier"', "///", "1984", "nan", "1e3", "\\012", "End_of_Relation", "+2F"],
]
TEXT = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=5).map("".join)
NAME = TEXT.map(str.strip).filter(bool)
PHONE = st.sampled_from(["t^", "?", "@@r", "n!", "iii", "t_cl", "p", "#"])
SCORE = st.integers(-(10**9), 0).map(lambda n: n / 1000)


@st.composite
def labels(draw, names=NAME, rate=10**6):
    ends = sorted(draw(st.sets(st.integers(1, 10**9), min_size=1, max_size=6)))
    return [Label(draw(names), a / rate, b / rate) for a, b in pairwise([0, *ends])]


@st.composite
def utterances(draw):
    words = []
    for label in draw(labels(PHONE)):
        segment = Segment(*label, draw(st.none() | SCORE), draw(st.sampled_from([None, label.end])))
        syllable = TimedSyllable(draw(st.integers(0, 3)), (segment,))
        if label.name == "#":
            words.append(TimedWord.between_words(segment))
        elif words and words[-1].kind == "word" and draw(st.booleans()):
            *earlier, last = words[-1].syllables
            longer = last._replace(segments=(*last.segments, segment))
            ending = draw(st.sampled_from([(last, syllable), (longer,)]))
            words[-1] = words[-1]._replace(syllables=(*earlier, *ending))
        else:
            pos, end = draw(st.sampled_from(["", "NN", "PRP$"])), draw(st.integers(0, 2))
            words.append(TimedWord(draw(TEXT), (syllable,), "word", pos, (0, end)))
    return Utterance(draw(TEXT), tuple(words))


@st.composite
def networks(draw):
    words = draw(st.lists(TEXT, min_size=1, max_size=4))
    node = st.integers(0, len(words) - 1)
    return slf.Network(words, draw(st.lists(st.builds(slf.Link, node, node, SCORE), max_size=4)))


@st.composite
def model_sets(draw):
    random = np.random.default_rng(draw(st.integers(0, 1000)))

    def numbers(*shape):
        return random.integers(1, 10**6, shape) / 1000

    def state(macro=None):
        count = draw(st.integers(1, 2))
        return mmf.State(np.full(count, 1 / count), -numbers(count, 2), numbers(count, 2), macro)

    shared = state(draw(TEXT))
    names = draw(st.lists(TEXT, min_size=1, max_size=2, unique=True))
    hmms = {name: mmf.Hmm([state(), shared], numbers(4, 4)) for name in names}
    return mmf.ModelSet("MFCC_E_D", hmms, {"varFloor1": numbers(2)})


def plain(value):
    """Arrays and dataclasses as values that `==` can compare."""
    if isinstance(value, np.ndarray):
        return value.shape, value.tolist()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return plain(vars(value)) if hasattr(value, "__dataclass_fields__") else value


MLF_LINES = st.builds(
    lambda found, score, word: [mlf.Line(*label, score, word) for label in found],
    labels(TEXT, 10**7),
    st.none() | SCORE,
    st.none() | TEXT,
) | st.lists(TEXT.map(mlf.Line), max_size=3)
PRONUNCIATION = st.builds(
    htk_dictionary.Pronunciation,
    TEXT,
    st.lists(PHONE | st.just("3"), min_size=1, max_size=3).map(tuple),
    st.none() | st.integers(1, 1000).map(lambda n: n / 1000),
    st.none() | st.just("") | TEXT,
)
FEATURES = st.builds(
    htk_features.Features,
    arrays(
        np.float32,
        st.tuples(st.integers(0, 3), st.integers(1, 3)),
        elements=st.floats(-9, 9, width=32),
    ),
    st.sampled_from([0.002, 0.01]),
    st.sampled_from(["USER", "MFCC_E_D_A", "PLP_D_A_T_Z_0"]),
)

# For each format: its values, its writer and its reader.
FORMATS = {
    "xlabel": (labels(NAME.filter(lambda name: not {*name} & {*";\n"})), xlabel.dumps, xlabel.read),
    "timit": (labels(PHONE, 16000), timit.dumps, timit.read),
    "textgrid": (
        st.builds(
            lambda names, found: dict.fromkeys(names, found),
            st.lists(NAME, min_size=1, max_size=2),
            labels(NAME | st.just("")),
        ),
        textgrid.dumps,
        lambda path: dict(textgrid.read(path)),
    ),
    "mlf": (st.dictionaries(TEXT, MLF_LINES, max_size=2), lambda d: mlf.dumps(d.items()), mlf.read),
    "dictionary": (
        st.lists(PRONUNCIATION, max_size=4).map(
            lambda rows: sorted(rows, key=lambda row: row.word)
        ),
        htk_dictionary.dumps,
        htk_dictionary.read,
    ),
    "lattice": (networks(), slf.dumps, slf.read),
    "features": (FEATURES, htk_features.dumps, htk_features.read),
    "mmf": (model_sets(), mmf.dumps, mmf.read),
    "prompts": (
        st.dictionaries(TEXT, TEXT | st.just(""), max_size=3),
        lambda d: prompts.dumps(d.items()),
        lambda path: {prompt.id: prompt.fault or prompt.text for prompt in prompts.read(path)},
    ),
    "utt": (utterances(), festival_utt.dumps, festival_utt.read),
    "tsv": (
        st.lists(
            st.fixed_dictionaries({"id": TEXT.filter(str.strip), "=x": TEXT | st.just("")}),
            max_size=3,
        ),
        lambda rows: tsv.dumps(["id", "=x"], [[row["id"], row["=x"]] for row in rows]),
        tsv.read,
    ),
}
DEBRIS = [
    b"",
    b"-",
    b"9" * 30,
    b"1e999",
    b"nan",
    b"0",
    b"\n",
    b" ",
    b'"',
    b"\\",
    b"\xff",
    b"\0",
    "²".encode(),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("formats") / "file"


def encoded(content):
    return content if isinstance(content, bytes) else content.encode()


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=60)
@given(data=st.data())
def test_a_round_trip_is_exact(name, path, data):
    values, dumps, read = FORMATS[name]
    value = data.draw(values)
    path.write_bytes(encoded(dumps(value)))
    assert plain(read(path)) == plain(value)


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=20)
@given(data=st.data(), seed=st.integers())
def test_damage_gives_an_error_that_names_the_file(name, path, data, seed):
    random = Random(seed)
    values, dumps, read = FORMATS[name]
    whole = encoded(dumps(data.draw(values)))
    for _ in range(25):
        start = random.randint(0, len(whole))
        end = start + random.choice([0, 1, 1, 8, len(whole), -9])
        path.write_bytes(whole[:start] + random.choice(DEBRIS) + whole[end:])
        try:
            read(path)
        except VoicekitError as error:
            assert str(path) in str(error)


@pytest.mark.parametrize("name", sorted(FORMATS.keys() - {"features"}))
@settings(max_examples=5)
@given(data=st.data())
def test_windows_encodings_and_line_ends_change_nothing(name, path, data):
    values, dumps, read = FORMATS[name]
    value = data.draw(values)
    for encoding in ("utf-8-sig", "utf-16"):
        path.write_text(unicodedata.normalize("NFD", dumps(value)), encoding, newline="\r\n")
        assert plain(read(path)) == plain(value)


@given(st.text(min_size=1))
def test_safe_names_can_be_undone(identifier):
    name = htk_text.safe_name(identifier)
    assert name.isascii() and not {*name} & {*"/. *?%\"'\\$;"} and name[0] != "-"
    assert len(name) <= 200
    assert htk_text.original_name(name) == (name if "+X" in name else identifier)
