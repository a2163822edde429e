import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.p2p.dictionary import dictionary_lines, read_dictionary

WORDS = {"café": [("k", "a", "f", "ei")], "don't": [("d", "ou", "n", "t"), ("d", "ou", "n")]}
PLAIN = "café\tk a f ei\ndon't\td ou n t\ndon't\td ou n\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("dictionary") / "a.dict"

    def read(data):
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return read_dictionary(path).words

    return read


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace("\n", "\r\n\r\n").replace("'", "’").encode("cp1252"),
        ";;; CMU\nCAFÉ  k a f ei # French\nDON'T  d ou n t\nDON'T(2)  d ou n\nDON'T(3)  d ou n\n",
        "word\tphones\n" + PLAIN.replace("\n", "\t\n"),
        PLAIN.replace("\t", "\t0.99\t0.2\t1.0\t1.0\t"),
        PLAIN.replace("\t", " [] 0.5 "),
        PLAIN.replace("\t", " 1 "),
        PLAIN.replace("\t", "\t1e-05\t"),
        PLAIN.replace("\t", "\t12\t"),
        PLAIN.replace("\t", " 1 ", 1).replace("\t", " .5 ", 1),
        PLAIN.replace("\n", "\t0.5\n"),
        "SIL [] sil\nNOISE spn sp\n" + PLAIN.replace("\n", " sp\n").replace("'", "\\'"),
        PLAIN.replace("é", "\\303\\251"),
        "Spelling\tProbability\tIPA\n" + PLAIN.replace("\t", "\t1\t"),
        "sep=;\nword;phones\n;\n" + PLAIN.replace("\t", ";"),
        PLAIN.replace("\t", ", "),
        '"' + PLAIN.replace("\t", '";"').replace("\n", '"\n"')[:-1],
        "café None 10 22 k a f ei\ndon't None 0 4 d ou n t\ndon't None 0 3 d ou n\n",
    ],
)
def test_dictionaries_as_users_bring_them(read, data):
    assert read(data) == WORDS


@pytest.mark.parametrize("separator", ["\t", " ", ","])
@pytest.mark.parametrize("title", ["A dictionary of Dundee", "Dundee words,\n,\nword,phones"])
def test_a_title_is_left_out_and_named(read, title, separator):
    with pytest.warns(VoicekitWarning, match="dict:1: is taken for a title"):
        assert read(f"{title}\n{PLAIN}".replace(",", "\t").replace("\t", separator)) == WORDS


def test_digits_that_are_sampa_phones_stay(read):
    words = read("earth 3 T\nit 1 t\nroses r @U z 1 z\n")
    assert (words["earth"], words["it"]) == ([("3", "T")], [("1", "t")])


def test_phones_with_no_spaces_between_are_refused(read):
    with pytest.raises(VoicekitError, match="put spaces between the phones"):
        read("".join(f"{letter}at\t{letter}æt\n" for letter in "abcdefghijklmnopqrstuvw"))


def test_every_bad_line_is_listed(read):
    with pytest.raises(VoicekitError, match=r"(?s)dict:1: 'cat' has no pron.*dict:3: .*over 100"):
        read("cat\ndog\td o g\nlong\t" + "a " * 101)


def test_a_column_of_remarks_is_not_taken_for_phones(read):
    with pytest.raises(VoicekitError, match="dict:1: there is more than one column"):
        read("cat\tk a t\tnoun")


def test_an_empty_dictionary_is_refused(read):
    with pytest.raises(VoicekitError, match="holds no pronunciations"):
        read("# nothing\n")


phones = st.lists(st.text("abʃ@:{", min_size=1, max_size=3), min_size=1, max_size=5).map(tuple)
variants = st.lists(phones, min_size=1, max_size=3, unique=True)


@given(
    st.dictionaries(
        st.from_regex(r"[a-z'é]([a-z -]{0,4}[a-z.])?", fullmatch=True), variants, min_size=1
    )
)
def test_round_trip(read, words):
    assert read("\n".join(dictionary_lines(words))) == words


@given(st.integers(0, len(PLAIN)), st.binary(max_size=4), st.integers(0, 9))
def test_damage_gives_a_dictionary_or_a_voicekit_error(read, at, inserted, removed):
    data = PLAIN.encode()
    try:
        words = read(data[:at] + inserted + data[at + removed :])
    except VoicekitError as error:
        assert "a.dict" in str(error)
    else:
        assert all(word and all(variants) for word, variants in words.items())
