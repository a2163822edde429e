from voicekit.phrases import counted, first_few


def test_only_one_is_singular():
    assert [counted(n, "word") for n in (0, 1, 2000)] == ["0 words", "1 word", "2,000 words"]


def test_the_rest_of_a_long_list_is_counted():
    assert first_few(["a", "b"], 2) == "a, b"
    assert first_few(dict.fromkeys("abcde"), 2) == "a, b and 3 more"
