import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import InputError
from voicekit.p2p.context import OFFSETS, OUTPUTS, Source
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.store import read_model, write_model
from voicekit.p2p.tree import Branch, Leaf, Question

LIKES = {"ə": "a", 'r\\"': "b"}
symbols = st.frozensets(st.sampled_from(["", "a", "b", *LIKES]))
leaves = st.builds(Leaf, st.lists(st.sampled_from([*LIKES]), max_size=2).map(tuple), st.integers(1))
questions = st.builds(Question, st.sampled_from([*OFFSETS, *OUTPUTS]), symbols, st.text(max_size=3))
trees = st.recursive(leaves, lambda tree: st.builds(Branch, questions, tree, tree), max_leaves=4)
both = st.fixed_dictionaries({"a": trees, "b": trees})
models = st.builds(Model, st.just(Kind.PHONES), both, symbols, symbols, st.just(LIKES))
junk = st.sampled_from([None, -1, 7, 1.5, "", "a b", [], {}, [[]], ["a"], [0, 0, 0], {"a": []}])


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("store") / "model.json"


@given(models)
def test_round_trip(path, model):
    write_model(path, model)
    assert read_model(path) == model


@given(models, st.randoms(use_true_random=False), junk)
def test_damage_gives_a_working_model_or_a_voicekit_error(path, model, rng, value):
    write_model(path, model)
    part = fields = json.loads(path.read_text())
    while True:
        place = rng.choice(list(part) if isinstance(part, dict) else range(len(part)))
        if not (isinstance(part[place], list | dict) and part[place] and rng.random() < 0.8):
            break
        part = part[place]
    part[place] = value
    path.write_text(json.dumps(fields))
    try:
        damaged = read_model(path)
    except InputError as error:
        assert "train" in str(error)
    else:
        assert damaged.apply(Source("abba"))
        assert list(damaged.rules())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"format": "voicekit p2p model", "version": 2}', "version 2, and this voicekit reads 1"),
        (b'{"format": "voicekit p2p', "is cut short"),
        (b"[" * 100_000, "is not a p2p model"),
        (b"cat\tk a t", "is not a p2p model"),
    ],
    ids=["newer", "cut", "deep", "dictionary"],
)
def test_other_files_are_refused(path, data, message):
    path.write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_model(path)
