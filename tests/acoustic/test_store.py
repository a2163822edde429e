from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from voicekit.acoustic import store
from voicekit.errors import InputError

ARRAYS = arrays.arrays(st.sampled_from(["f4", ">f8", "i4", "?"]), arrays.array_shapes(min_side=0))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("store") / "file"


@given(st.lists(st.text()), st.dictionaries(st.text(), ARRAYS, max_size=3))
def test_a_round_trip_is_exact(path, facts, saved):
    store.save(path, "thing", 1, facts, saved)
    read_facts, read = store.load(path, "thing", 1)
    assert (read_facts, list(read)) == (facts, list(saved))
    for name, array in saved.items():
        np.testing.assert_array_equal(read[name], array, strict=True)


@given(st.integers(0, 150), st.integers(0, 150), st.binary(max_size=4))
def test_damage_is_refused_or_harmless(path, at, length, filling):
    store.save(path, "thing", 1, "facts", {"a": np.arange(6.0)})
    data = path.read_bytes()
    path.write_bytes(data[:at] + filling + data[at + length :])
    with suppress(InputError):
        facts, read = store.load(path, "thing", 1)
        assert (facts, read["a"].tolist()) == ("facts", [0, 1, 2, 3, 4, 5])


@pytest.mark.parametrize(("kind", "version", "cause"), [("b", 1, "not a"), ("a", 2, "version 2")])
def test_another_format_or_version_is_named(path, kind, version, cause):
    store.save(path, "a", 1, None, {})
    with pytest.raises(InputError, match=cause):
        store.load(path, kind, version)
