from hypothesis import given
from hypothesis import strategies as st

from voicekit.p2p.align import align

WORDS = "box:b o k s,fox:f o k s,ox:o k s,bob:b o b,fob:f o b,off:o f,boff:b o f,sob:s o b"


def test_nulls_and_pseudo_phonemes_fall_on_the_right_letters():
    pairs = [(word, phones.split()) for word, phones in (w.split(":") for w in WORDS.split(","))]
    found = dict(zip(dict(pairs), align(pairs), strict=True))
    assert found["box"].chunks == (("b",), ("o",), ("k", "s"))
    assert sorted(found["off"].chunks[1:]) == [(), ("f",)]
    assert found["boff"].chunks[1:] == found["off"].chunks


@given(st.lists(st.tuples(st.text("abc", max_size=6), st.text("xyz", max_size=9)), max_size=6))
def test_chunks_spell_the_target_or_there_is_no_alignment(pairs):
    for (source, target), found in zip(pairs, align(pairs), strict=True):
        if 0 < len(target) <= 2 * len(source):
            assert len(found.chunks) == len(source)
            assert "".join(map("".join, found.chunks)) == target
        else:
            assert found is None
