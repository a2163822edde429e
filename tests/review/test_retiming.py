from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from voicekit.labels import Label
from voicekit.review.retiming import renamed, spliced

NAMES = st.lists(st.sampled_from("abc"), min_size=1, max_size=6)


def timed(names, edges):
    return [Label(name, *times) for name, times in zip(names, pairwise(edges), strict=True)]


def covers(labels, start, end):
    meet = all(a.end == b.start for a, b in pairwise(labels))
    return (
        meet
        and (labels[0].start, labels[-1].end) == (start, end)
        and all(x.end > x.start for x in labels)
    )


@given(NAMES, NAMES)
def test_other_phones_fill_the_same_time(old, new):
    labels = renamed(timed(old, range(len(old) + 1)), new)
    assert [label.name for label in labels] == new and covers(labels, 0, len(old))


def test_only_the_boundaries_at_a_change_move():
    old = timed("hat", [0, 1, 3, 4])
    assert renamed(old, "ha?") == timed("ha?", [0, 1, 3, 4])
    assert renamed(old, "at") == timed("at", [0, 3, 4])
    assert renamed(old, "hart") == timed("hart", [0, 1, 2, 3, 4])


def test_an_added_word_takes_its_time_from_its_neighbour_alone():
    old, new = timed("abc", [0, 1.02, 2.01, 3]), timed("abxc", [0, 1, 1.5, 2, 3])
    assert spliced(old, old, new, new, ()) == timed("abxc", [0, 1.02, 1.5, 2.01, 3])


@given(st.data(), NAMES, NAMES)
def test_a_splice_has_the_new_words_and_no_gap(data, old_names, new_names):
    def labels(names):
        size = len(names) - 1
        inner = data.draw(st.sets(st.integers(1, 19), min_size=size, max_size=size))
        return timed(names, [0, *(n / 50 for n in sorted(inner)), 0.4])

    old, new = labels(old_names), labels(new_names)
    both = spliced(old, old, new, new, {"c"})
    assert [label.name for label in both] == new_names and covers(both, 0, 0.4)
