import os
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.corpus import Span, find_utterances
from voicekit.errors import InputError
from voicekit.formats import prompts, textgrid
from voicekit.labels import Label
from voicekit.output.names import is_safe


def lay_out(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content.encode() if isinstance(content, str) else content)


def find(root, files, **options):
    lay_out(root, files)
    return {utterance.id: utterance for utterance in find_utterances(root, **options)}


@pytest.mark.parametrize("name", ["utts.data", "etc/txt.done.data"])
def test_a_festival_layout(tmp_path, name):
    text = '( a "Say \\"when\\", \'em." )\n'
    found = find(tmp_path, {name: text, "wav/a.wav": "", "lab/a.lab": "", "prompt-wav/a.wav": ""})
    assert [(u.id, u.speaker, u.text, u.problem) for u in found.values()] == [
        ("a", "", 'Say "when", \'em.', "")
    ]
    assert found["a"].audio == tmp_path / "wav/a.wav"


def test_broken_and_repeated_prompts_are_named_and_the_rest_go_on(tmp_path):
    text = '( a "One." )\n( b "Two.\n( a "Again." )\n""\n( c "" )\n( d "Four." )\n'
    found = find(tmp_path, {"utts.data": text, **{f"wav/{name}.wav": "" for name in "abcd"}})
    assert [name for name, utterance in found.items() if not utterance.problem] == ["a", "d"]
    assert "utts.data:2: the line is not one prompt" in found["b"].problem
    assert "utts.data:3: the id 'a' is already on line 1" in found["a (2)"].problem
    assert "utts.data:4:" in found["utts.data line 4"].problem
    assert "utts.data:5: the transcript is empty" in found["c"].problem


def test_prompt_names_get_their_folder_only_where_they_clash(tmp_path):
    def speaker(folder, name):
        return {f"{folder}/utts.data": f'( {name} "Hi." )', f"{folder}/wav/{name}.wav": ""}

    found = find(tmp_path, speaker("anna", "a1") | speaker("ben", "b1"))
    assert {u.id: u.speaker for u in found.values()} == {"a1": "anna", "b1": "ben"}
    assert list(find(tmp_path, speaker("cat", "a1"))) == ["anna/a1", "ben/b1", "cat/a1"]


def test_one_speakers_unreadable_prompt_list_stops_no_other(tmp_path):
    found = find(tmp_path, {"anna/utts.data": b"\0\1\0\0\xff", "ben/b.wav": "", "ben/b.txt": "Hi"})
    assert [u.id for u in found.values() if not u.problem] == ["ben/b"]
    assert "is not text" in found["anna/utts.data"].problem


def test_ids_keep_the_users_names(tmp_path):
    names = ["day1/01", "day2/01", "take 2", "take.v2", "é"]
    found = find(tmp_path, {f"{n}{suffix}": "Hi" for n in names for suffix in (".WAV", ".txt")})
    assert list(found) == names
    assert [u.speaker for u in found.values()] == ["day1", "day2", "", "", ""]
    assert not any(u.problem for u in found.values())


def test_a_name_that_macos_has_decomposed_still_pairs(tmp_path):
    found = find(tmp_path, {unicodedata.normalize("NFD", "é.wav"): "", "é.txt": "Hi"})
    assert [(u.id, u.problem) for u in found.values()] == [("é", "")]


def test_litter_and_earlier_output_are_ignored(tmp_path):
    litter = ["._a.wav", ".DS_Store", "__MACOSX/a.wav", "README.txt", ".git/x.txt"]
    earlier = ["out/.voicekit/ledger", "out/lab/a.lab", "out/notes.txt"]
    copied = ["copy/utterances.tsv", "copy/aligned.mlf", "copy/textgrid/a.TextGrid"]
    in_place = [".voicekit/ledger", "lab/a.lab"]
    files = dict.fromkeys(["a.wav", "a.txt", *litter, *earlier, *copied, *in_place], "Hi")
    assert list(find(tmp_path, files)) == ["a"]


def test_linked_folders_are_followed_but_not_round_in_circles(tmp_path):
    lay_out(tmp_path, {"elsewhere/a.wav": "", "elsewhere/a.txt": "Hi", "corpus/voicekit.toml": ""})
    (tmp_path / "corpus/anna").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "corpus")
    assert list(find(tmp_path / "corpus", {})) == ["anna/a"]


@pytest.mark.parametrize(
    ("sound", "text"),
    [
        ("Take1.wav", "take1.txt"),
        ("take 1.wav", "take1.txt"),
        ("a.wav", "a.wav.txt"),
        ("here/a.wav", "there/a.txt"),
        ("session_001.wav", "sesion_001.txt"),
    ],
)
def test_near_matches_are_suggested_and_not_paired(tmp_path, sound, text):
    problems = [u.problem for u in find(tmp_path, {sound: "", text: "Hi"}).values()]
    sound, text = tmp_path / sound, tmp_path / text
    assert {problem.partition("?")[0] for problem in problems} == {
        f"'{sound}' has no transcript; did you mean '{text}'",
        f"'{text}' has no recording; did you mean '{sound}'",
    }


def test_a_prompt_and_a_recording_with_no_partner_are_named(tmp_path):
    found = find(tmp_path, {"utts.data": '( one "Hi." )', "wav/other.wav": ""})
    assert found["one"].problem == f"'one' in {tmp_path / 'utts.data'} has no recording"
    assert found["other"].problem == f"'{tmp_path / 'wav/other.wav'}' has no transcript"


def test_second_copies_are_accounted_for(tmp_path):
    found = find(tmp_path, {"a.mp3": "", "a.wav": "", "a.txt": "Hi", "a.lab": "Ho"})
    assert (found["a"].audio.name, found["a"].text) == ("a.wav", "Hi")
    assert found["a"].note == "not used: a.lab"
    assert "shares its name with a.wav" in found["a.mp3"].problem


@pytest.mark.parametrize("name", ["../x", "/tmp/x", "a/../../x", "..\\x", ".voicekit/x", "x" * 250])
def test_an_id_that_cannot_name_a_file_is_refused(tmp_path, name):
    found = find(
        tmp_path, {"utts.data": prompts.dumps([(name, "Hi.")]), "x.wav": "", "wav/.keep": ""}
    )
    assert "rename it" in found[name].problem


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends_give_the_same_text(tmp_path, encoding):
    data = "\r\nDon’t go\u00a0to the\r\n\r\ncafé.\r\n".encode(encoding)
    assert find(tmp_path, {"a.wav": "", "a.txt": data})["a"].text == "Don’t go to the café."


def test_timits_sample_offsets_are_not_words(tmp_path):
    assert find(tmp_path, {"a.wav": "", "a.txt": "0 46797 She left.\n"})["a"].text == "She left."


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", " \n", "the transcript is empty"),
        ("a.txt", b"\x89PNG\0\0\0\r", "is not text"),
        ("a.txt", "word\n" * 200_001, "longer than 1,000,000 characters"),
        ("a.lab", "separator ;\n#\n0.25 26 sil\n0.31 26 h\n", "holds timed labels"),
        ("a.lab", "0 2500000 sil\n2500000 3100000 h\n", "holds timed labels"),
        ("a.TextGrid", "Hello", "is not a TextGrid"),
        ("a.TextGrid", textgrid.dumps({"text": [Label("", 0, 1)]}), "no interval of its tier"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_unusable_transcript_says_why(tmp_path, name, content, cause):
    problem = find(tmp_path, {"a.wav": "", name: content})["a"].problem
    assert name in problem and cause in problem


def test_a_textgrid_gives_spans_from_the_tier_that_is_chosen(tmp_path):
    tiers = {"anna": [Label('Say "hi"\nnow', 1, 2), Label("Bye", 3, 4)], "ben": [Label("No", 2, 3)]}
    files = {"a.wav": "", "a.TextGrid": textgrid.dumps(tiers).encode("utf-16")}
    assert list(find(tmp_path, files)) == ["a/anna", "a/ben"]
    assert "with --tier: 1 'anna', 2 'ben'" in find(tmp_path, files, tier="cat")["a"].problem
    chosen = find(tmp_path, files, tier="anna")["a"]
    assert chosen.spans == (Span(1, 2, 'Say "hi" now'), Span(3, 4, "Bye"))


def test_a_missing_or_empty_corpus_is_an_error(tmp_path):
    with pytest.raises(InputError, match="nowhere: no such folder"):
        find_utterances(tmp_path / "nowhere")
    with pytest.raises(InputError, match="holds no recordings or transcripts"):
        find_utterances(tmp_path)


NAMES = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "s/", "wav/", "s/wav/"]),
    st.sampled_from(["a", "A", "a.wav", "a (2)", "é", "e\u0301", os.fsdecode(b"\xe9")]),
    st.sampled_from([".wav", ".WAV", ".flac", ".txt", ".lab", ".TextGrid"]),
)


@settings(max_examples=150)
@given(st.dictionaries(NAMES, st.binary(max_size=12), min_size=1, max_size=8))
def test_any_folder_gives_distinct_ids_and_drops_no_file(tmp_path_factory, files):
    root = tmp_path_factory.mktemp("corpus")
    lay_out(root, files)
    found = find_utterances(root)
    assert len({u.id for u in found}) == len(found)
    assert all(u.problem or (u.audio and u.text and is_safe(u.id)) for u in found)
    for name in files:
        path = root / name
        assert any(path in (u.audio, u.transcript) or path.name in u.note for u in found)
