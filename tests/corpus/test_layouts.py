"""Every layout gives the same values, however its files were saved or damaged."""

import json
import shutil

import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.corpus.layouts import INTERVIEWS, SENTENCES, SPANS, SRT, TEXTS, VOICE_HEADER, eaf
from tests.corpus.test_find import find, lay_out
from voicekit.corpus import Span, find_corpus
from voicekit.errors import InputError, SettingError
from voicekit.formats import textgrid
from voicekit.labels import Label
from voicekit.output import OutputFolder
from voicekit.output.names import is_safe
from voicekit.plan import Settings, make_plan

SAVED = pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")],
)


def saved(files, encoding, line_end):
    return {name: text.replace("\n", line_end).encode(encoding) for name, text in files.items()}


def sounds(*names):
    return dict.fromkeys(names, "")


def usable(found):
    return {name: u.text for name, u in found.items() if not u.problem}


@SAVED
@pytest.mark.parametrize("name", SENTENCES)
def test_a_layout_is_found_without_options(tmp_path, name, encoding, line_end):
    layout = SENTENCES[name]
    lay_out(tmp_path, saved(layout.files, encoding, line_end) | sounds(*layout.sounds))
    corpus = find_corpus(tmp_path)
    assert [(u.id, u.speaker, u.audio_name(tmp_path), u.text, u.problem) for u in corpus[0]] == [
        (*row, "") for row in zip(layout.ids, layout.speakers, layout.sounds, TEXTS, strict=True)
    ]
    assert (corpus.layouts, corpus.remarks) == ([layout.title], [])


@SAVED
@pytest.mark.parametrize("name", INTERVIEWS)
def test_a_long_recording_has_an_utterance_for_each_speaker(tmp_path, name, encoding, line_end):
    found = find(tmp_path, saved(INTERVIEWS[name], encoding, line_end) | sounds("talk.wav"))
    assert [(u.id, u.speaker, u.interview, u.spans, u.problem) for u in found.values()] == [
        (f"talk/{who}", who, "talk", spans, "") for who, spans in SPANS.items()
    ]


@SAVED
@pytest.mark.parametrize("name", ["talk.srt", "talk.en.srt"])
def test_subtitles_lose_their_markup(tmp_path, name, encoding, line_end):
    found = find(tmp_path, saved({name: SRT}, encoding, line_end) | sounds("talk.mp4"))
    assert {u.id: u.spans for u in found.values()} == {
        "talk": tuple(sorted(SPANS["ann"] + SPANS["ben"]))
    }


@pytest.mark.parametrize(
    ("cues", "spans"),
    [
        (
            "00:01.000 --> 00:02.000 line:0\nR&amp;D <noise> in\n1984\n",
            [(1, 2, "R&D <noise> in 1984")],
        ),
        ("1\n0:1.5 --> 0:2.0\nA\n2\n0:2.0 --> 0:3.0\nB", [(1.5, 2, "A"), (2, 3, "B")]),
        ("0:1.0 --> 0:2.1\nA\n\n0:2.0 --> 0:3.0\nB", [(1, 2.1, "A"), (2.1, 3, "B")]),
        ("0:1.0 --> 0:4.0\nA\n\n0:2.0 --> 0:5.0\nB", [(1, 5, "A B")]),
        ("intro\n0:1.0 --> 0:2.0\n\nSTYLE\n::cue {}\n\n0:2.0 --> 0:3.0\nB", [(2, 3, "B")]),
        (
            "0:1.0 --> 0:2.0\n \nso<00:00:01.500><c> far</c>\n\n0:2.0 --> 0:2.01\nso far\n \n\n"
            "0:2.01 --> 0:3.0\nso far\nso<00:00:02.500><c> good</c>",
            [(1, 2, "so far"), (2.01, 3, "so good")],
        ),
    ],
    ids=["text", "no blank line", "touching", "overlapping", "empty", "rolling"],
)
def test_cues_as_programs_write_them(tmp_path, cues, spans):
    (found,) = find(tmp_path, {"a.wav": "", "a.vtt": f"WEBVTT\n\n{cues}"}).values()
    assert list(found.spans) == spans


CUE = "1\n00:00:01,000 --> 00:00:02,000\nFine\n\n"
KALDI = {"text": "a Fine\nb Other\n", "wav.scp": "a a.wav\nb b.wav\n"}
LINE = '{"audio_filepath": "a.wav", "text": "Fine"}\n'


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"metadata.csv": "a|Fine\nb Other\n"}, "metadata.csv:2: the line needs 2 fields with '|'"),
        ({"metadata.csv": "a|Fine\nb|\n"}, "metadata.csv:2: the transcript is empty"),
        ({"metadata.csv": "a|Fine\na|Again\n"}, "metadata.csv:2: 'a' is already on line 1"),
        ({"metadata.csv": "a|Fine\nc|Lost\n"}, "metadata.csv has no recording"),
        ({"a.txt": "Fine", "x/metadata.csv": b"\0\1\0\0\xff"}, "metadata.csv: is not text"),
        (
            {"validated.tsv": VOICE_HEADER + "x\ta.wav\t1\tFine\nx\tb.wav"},
            "validated.tsv:3: the line",
        ),
        ({"1-2.trans.txt": "a Fine\nb\n"}, "1-2.trans.txt:2: the transcript is empty"),
        ({"m.jsonl": LINE + '{"audio_filepath": "b.wav"'}, "m.jsonl:2: the line is not JSON"),
        ({"m.jsonl": LINE + LINE.replace("a.wav", "c.wav")}, "there is no file 'c.wav'"),
        (KALDI | {"wav.scp": "a a.wav\n"}, "text:2: 'b' has nothing in wav.scp"),
        (KALDI | {"segments": "a a 0 1\nb b 2 1\n"}, "segments:2: a line needs an id"),
        (KALDI | {"utt2spk": "a x\nb x\nb y\n"}, "utt2spk:3: the id 'b' is already on line 2"),
        ({"a.srt": CUE + "2\n00:00:03,000 -> 00:00:04\nLost\n"}, "a.srt:6: a subtitle needs its"),
        ({"a.srt": CUE + "2\n00:00:04,000 --> 00:00:03,000\nLost"}, "a.srt:6: 'Lost' starts at 4"),
        ({"a.srt": CUE + "Stray words\n"}, "a.srt:5: a subtitle needs its times"),
        ({"a.txt": "A\tAnn\t1\t2\tFine\nA\tAnn\t3\tLost\n"}, "a.txt:2: a line needs a code"),
        ({"a.txt": "Fine", "b.eaf": "<ANNOTATION_DOCUMENT>\n<TIER"}, "b.eaf:2: is not well-formed"),
        ({"a.eaf": eaf([({}, [(1, 2, "Fine"), (None, None, "Lost")])])}, "'Lost' has no times"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_gets_its_file_line_and_cause_and_the_rest_go_on(tmp_path, files, fault):
    found = find(tmp_path, files | sounds("a.wav", "b.wav"))
    assert usable(found)["a"] == "Fine"
    assert any(fault in u.problem for u in found.values()), [u.problem for u in found.values()]


def test_a_command_in_wav_scp_is_not_run(tmp_path):
    command = f"b touch {tmp_path / 'ran'} |\n"
    found = find(tmp_path, KALDI | {"wav.scp": f"a a.wav\n{command}"} | sounds("a.wav"))
    assert usable(found) == {"a": "Fine"} and "wav.scp:2: 'b' is a command" in found["b"].problem
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("value", ['"expanded"', 'SYSTEM "words.ent"'])
def test_xml_entities_are_not_expanded(tmp_path, value):
    text = eaf([({}, [(1, 2, "HERE")])]).replace("HERE", "&e;")
    text = text.replace("?>", f"?><!DOCTYPE d [<!ENTITY e {value}>]>")
    found = find(tmp_path, {"a.wav": "", "a.eaf": text, "words.ent": "expanded"})["a"]
    assert "a.eaf: declares XML entities" in found.problem and not found.text


def test_elan_follows_its_link_to_the_recording_and_a_tier_to_its_parent(tmp_path):
    link = '<MEDIA_DESCRIPTOR RELATIVE_MEDIA_URL="./my%20take.wav" TIME_ORIGIN="500"/>'
    child = (
        '<TIER TIER_ID="tx" PARENT_REF="ref"><ANNOTATION><REF_ANNOTATION ANNOTATION_REF="a0_0">'
        "<ANNOTATION_VALUE>Hello</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>"
    )
    text = eaf([({"TIER_ID": "ref"}, [(1, 2, "001")])]).replace("</TIER>", f"</TIER>{child}")
    files = {"my take.wav": "", "notes.eaf": text.replace("<HEADER/>", f"<HEADER>{link}</HEADER>")}
    assert "with --tier: 1 'ref', 2 'tx'" in find(tmp_path, files)["my take"].problem
    assert find(tmp_path, files, tier="tx")["my take"].spans == (Span(1.5, 2.5, "Hello"),)


@pytest.mark.parametrize(
    "names", [("words", "phones"), ("Ann - words", "Ann - phones"), ("A", "B")]
)
def test_tiers_that_are_not_plainly_speakers_must_be_chosen(tmp_path, names):
    grid = textgrid.dumps({name: [Label("hi", 0, 1)] for name in names}).replace('"B"', '"A"')
    assert "with --tier: 1" in find(tmp_path, {"a.wav": "", "a.TextGrid": grid})["a"].problem


def test_a_segment_may_run_to_the_end_of_its_recording(tmp_path):
    soundfile.write(tmp_path / "a.wav", [0.0] * 16000, 8000)
    found = find(tmp_path, {"text": "u Hi", "wav.scp": "a a.wav", "segments": "u a 0.5 -1"})
    assert found["a"].spans == (Span(0.5, 2, "Hi"),)


def test_a_path_or_speaker_in_a_list_leads_no_name_out_of_the_output(tmp_path):
    rows = [("../far/day1/01.wav", "../x"), (str(tmp_path / "far/day2/01.wav"), "/y")]
    lines = (json.dumps({"audio_filepath": p, "text": "Hi", "speaker": s}) for p, s in rows)
    lay_out(tmp_path, sounds("far/day1/01.wav", "far/day2/01.wav"))
    found = find(tmp_path / "corpus", {"m.jsonl": "\n".join(lines)})
    assert {u.id: u.speaker for u in found.values()} == {"day1/01": "_._x", "day2/01": "_y"}
    assert found["day1/01"].audio == tmp_path / "far/day1/01.wav"


def test_a_missing_recording_is_not_made_up_from_another_speakers(tmp_path):
    files = {"ann/metadata.csv": "wavs/1.wav|One\nwavs/2.wav|Two", "ben/metadata.csv": "1|A\n2|B"}
    found = find(tmp_path, files | sounds("ann/wavs/1.wav", "ben/wavs/1.wav", "ben/wavs/2.wav"))
    assert usable(found) == {"ann/1": "One", "ben/1": "A", "ben/2": "B"}


def test_what_was_labelled_before_keeps_its_ids_and_unused_lists_are_named(tmp_path):
    files = {
        "wavs/a.txt": "Beside",
        "metadata.csv": "a|Listed",
        "notes.docx": "",
        "ages.csv": "a,9",
    }
    festival = {"x/utts.data": '( b "Hi" )', "x/metadata.csv": "b|Listed"}
    lay_out(tmp_path, files | festival | sounds("wavs/a.wav", "x/wav/b.wav"))
    corpus = find_corpus(tmp_path)
    assert [(u.id, u.text) for u in corpus.utterances] == [("b", "Hi"), ("wavs/a", "Beside")]
    named = "x/metadata.csv, metadata.csv, ages.csv, notes.docx"
    assert corpus.remarks == [f"Not used as a transcript: {named}."]


def test_common_voice_leaves_out_clips_that_are_not_validated(tmp_path):
    files = {
        f"{name}.tsv": f"{VOICE_HEADER}x\t{name}.mp3\t1\tHi\n" for name in ("validated", "other")
    }
    lay_out(tmp_path, files | sounds("clips/validated.mp3", "clips/other.mp3"))
    corpus = find_corpus(tmp_path)
    assert [u.id for u in corpus.utterances] == ["validated"]
    assert corpus.remarks == [f"Left out the clips of {tmp_path / 'other.tsv'}: 1."]


def test_a_quoted_field_may_have_a_line_break(tmp_path):
    files = {"metadata.csv": 'file_name,text\na.wav,"One,\ntwo"\nb.wav,"Open\nc.wav,Shut"\n'}
    found = find(tmp_path, files | sounds("a.wav", "b.wav", "c.wav"))
    assert usable(found) == {"a": "One, two", "b": '"Open', "c": 'Shut"'}


@pytest.mark.parametrize("own", [{"anna/a.txt": "Hi"}, {"anna/utts.data": '( a "Hi" )'}])
def test_a_speaker_whose_labels_lie_among_her_recordings_is_not_skipped(tmp_path, own):
    output = ["anna/.voicekit/ledger", "anna/lab/a.lab", "anna/utterances.tsv", "anna/run.json"]
    lay_out(tmp_path, own | sounds("anna/a.wav", *output))
    corpus = find_corpus(tmp_path)
    assert [(u.speaker, u.text) for u in corpus.utterances] == [("anna", "Hi")]
    assert not corpus.remarks


def test_an_export_inside_the_corpus_does_not_double_it(tmp_path):
    with OutputFolder(tmp_path / "piper") as folder:
        folder.write("wavs/a.wav", b"sound")
        folder.write("metadata.csv", "a|Hi")
    assert list(find(tmp_path, {"a.wav": "", "a.txt": "Hi"})) == ["a"]
    assert "piper: voicekit wrote its recordings" in find_corpus(tmp_path).remarks[0]
    assert usable(find(tmp_path / "piper", {})) == {"a": "Hi"}


@pytest.mark.parametrize(
    ("rule", "speakers"),
    [
        (None, ["train", "train"]),
        ("one", ["", ""]),
        ("folder:2", ["ann", "ben"]),
        ("folder:-1", ["ann", "day1"]),
        ("prefix", ["p225", "p226"]),
        ("prefix:_", ["p225", "p226-x"]),
        ("prefix:3", ["p22", "p22"]),
    ],
)
def test_the_user_says_who_speaks_and_the_ids_stay(tmp_path, rule, speakers):
    names = ["train/ann/p225_001", "train/ben/day1/p226-x_001"]
    lay_out(tmp_path, {name + suffix: "Hi" for name in names for suffix in (".wav", ".txt")})
    by_option = make_plan(tmp_path, Settings(speaker_from=rule)).utterances
    assert [(u.id, u.speaker) for u in by_option] == list(zip(names, speakers, strict=True))
    (tmp_path / "voicekit.toml").write_text(f'speaker_from = "{rule}"' if rule else "")
    assert make_plan(tmp_path, Settings()).utterances == by_option


def test_a_rule_that_names_no_speaker_says_so(tmp_path):
    lay_out(tmp_path, {"a.wav": "", "a.txt": "Hi"})
    (found,) = make_plan(tmp_path, Settings(speaker_from="folder:2")).utterances
    assert "a.wav: its path has no speaker at folder:2" in found.problem
    with pytest.raises(SettingError, match="give one, folder:2"):
        Settings(speaker_from="folders")


ALL = {name: layout.files | sounds(*layout.sounds) for name, layout in SENTENCES.items()}
ALL |= {f"long {name}": files | sounds("talk.wav") for name, files in INTERVIEWS.items()}
ALL["srt"] = {"talk.srt": SRT, "talk.wav": ""}
FILLINGS = [
    *'|\t,;"\n <>&/\\-:.{}[]09',
    "",
    "../",
    "-->",
    "nan",
    "1e999",
    "null",
    "\\ud800",
    "9" * 400,
]


@pytest.mark.parametrize("name", ALL)
@settings(max_examples=25)
@given(data=st.data())
def test_damage_is_read_or_reported_and_no_recording_is_dropped(tmp_path, name, data):
    files = dict(ALL[name])
    for _ in range(data.draw(st.integers(1, 3))):
        file = data.draw(st.sampled_from([file for file, text in ALL[name].items() if text]))
        at, cut = data.draw(st.integers(0, len(files[file]))), data.draw(st.integers(0, 9))
        filling = data.draw(st.sampled_from(FILLINGS))
        files[file] = files[file][:at] + filling + files[file][at + cut :]
    found = find(tmp_path, files).values()
    assert {u.audio for u in found} >= {tmp_path / f for f, text in ALL[name].items() if not text}
    for u in (u for u in found if not u.problem):
        assert u.audio and u.text.strip() and is_safe(u.id) and is_safe(u.speaker or "_")
        times = [time for span in u.spans for time in span[:2]]
        assert times == sorted(times)


WORDS = st.lists(st.text("abé'’\",;.-1", min_size=1, max_size=5), min_size=1, max_size=4)
SAID = st.lists(WORDS.map(lambda words: " ".join(["So", *words])), min_size=1, max_size=4)
WRITERS = {
    "metadata.csv": lambda n, text: f"u{n}|{text}",
    "metadata.txt": lambda n, text: f"u{n}.wav|ann|{text}",
    "metadata.tsv": lambda n, text: f"u{n}\t{text}",
    "metadata_x.csv": lambda n, text: f'u{n},"{text.replace(chr(34), 2 * chr(34))}"',
    "line_index.csv": lambda n, text: f"EN{n}, u{n}, {text}",
    "1-2.trans.txt": lambda n, text: f"u{n} {text}",
    "text": lambda n, text: f"u{n} {text}",
    "m.json": lambda n, text: json.dumps({"audio_filepath": f"u{n}.wav", "text": text}),
}


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=25)
@given(texts=SAID)
def test_any_text_comes_out_of_a_list_as_it_went_in(tmp_path, name, texts):
    shutil.rmtree(root := tmp_path / "corpus", ignore_errors=True)
    content = "\n".join(WRITERS[name](n, text) for n, text in enumerate(texts))
    found = find(root, {name: content} | sounds(*(f"u{n}.wav" for n in range(len(texts)))))
    assert [u.text for u in found.values()] == texts


def test_a_folder_with_only_an_unknown_kind_of_transcript_names_it(tmp_path):
    with pytest.raises(InputError, match=r"Not used as a transcript: talk\.docx"):
        find(tmp_path, {"talk.docx": ""})
