"""Recordings and transcripts as people bring them, in one corpus, on synthetic and real speech."""

import csv
import re
from itertools import pairwise

import numpy as np
import pytest
import soundfile

from voicekit.formats import festival_utt, mlf, xlabel
from voicekit.labelled.manifest import read_manifest

FORMATS = ["8k", "8bit", "24bit", "32bit", "float", "flac", "ogg", "mp3", "nist"]
NAMES = ["take 2", "take.v2", "é", "day1/01", "day2/01"]


def assert_like_clean(mess, words, shift=0.0, number=0):
    clean = mess.output.tier(f"clean{number}", "words")
    assert [word.name for word in words] == [word.name for word in clean]
    errors = abs(np.array([w[1:] for w in words]) - shift - [w[1:] for w in clean])
    assert np.median(errors) < 0.01 and errors.max() < 0.1


@pytest.mark.parametrize(
    ("name", "shift"),
    [(name, 0) for name in [*FORMATS, "stereo", "right", "quiet", *NAMES, "utf16", "cp1252"]]
    + [("padded", 2), ("late", 10)],
)
def test_it_is_labelled_like_the_clean_file(mess, name, shift):
    assert (mess.output.rows[name]["status"], mess.output.rows[name]["reason"]) == ("ok", "")
    assert_like_clean(mess, mess.output.tier(name, "words"), shift, mess.sources[name])


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("empty", "empty.wav: is empty"),
        ("text", "text.wav: is not audio"),
        ("cut", "cut.wav: is cut short"),
        ("silent", "all silence"),
        ("short", "too short for its text"),
        ("blank", "blank.txt: the transcript is empty"),
        ("wordless", "no words"),
        ("Lonely", "has no transcript; did you mean"),
        ("lonely", "has no recording; did you mean"),
    ],
)
def test_it_fails_with_the_reason_and_has_no_labels(synthetic_mess, name, reason):
    row = synthetic_mess.output.rows[name]
    assert row["status"] == "failed" and reason in row["reason"]
    assert f"lab/{name}.lab" not in synthetic_mess.output.files()


@pytest.mark.parametrize("name", ["wrong", "more"])
def test_the_wrong_sentence_or_far_more_speech_is_never_ok(mess, name):
    assert mess.output.rows[name]["status"] != "ok" and mess.output.rows[name]["reason"]


def test_everything_found_has_one_row(synthetic_mess):
    root = synthetic_mess.root
    files = [*root.glob("[!.]*.*"), *root.glob("day?/*")]
    ids = [row["id"] for row in synthetic_mess.output.table("utterances.tsv")]
    assert ids == sorted({str(file.relative_to(root).with_suffix("")) for file in files})


def test_a_noise_has_its_own_label_and_shifts_no_word(mess):
    noise, *words = mess.output.tier("laugh", "words")
    assert noise.name == "[laugh]" and noise.start < 0.35 and noise.end > 0.65
    assert "noise" in [phone.name for phone in mess.output.tier("laugh", "phones")]
    assert_like_clean(mess, words, 0.75)


def test_labels_cover_each_recording_exactly_and_agree_in_every_format(mess):
    output = mess.output
    entries = mlf.read(output.path / "aligned.mlf")
    utterances = read_manifest(output.path).utterances
    assert [u.id for u in utterances] == list(entries)
    assert list(entries) == [name for name, row in output.rows.items() if row["status"] != "failed"]
    for utterance in utterances:
        name = utterance.id
        phones = xlabel.read(output.path / "lab" / f"{name}.lab")
        assert phones[-1].end == pytest.approx(soundfile.info(utterance.audio).duration, abs=1e-6)
        assert all(phone.end > phone.start for phone in phones)
        assert not any(a.name == b.name == "#" for a, b in pairwise(phones))
        assert output.tier(name, "phones") == phones
        ends = [phone.end for phone in phones]
        assert {time for word in output.tier(name, "words") for time in word[1:]} <= {0, *ends}
        assert [line.end for line in entries[name]] == pytest.approx(ends)
        segments = festival_utt.read(output.path / "utt" / f"{name}.utt").segments
        assert [segment.end for segment in segments] == pytest.approx(ends, abs=1e-4)


def test_a_textgrid_of_utterances_is_labelled_within_its_intervals(mess):
    words = mess.output.tier("interview", "words")
    inside = [
        [w for w in words if s.start <= w.start and w.end <= s.end + 1e-6] for s in mess.spans
    ]
    assert sum(map(len, inside)) == len(words)
    for number in range(3):
        assert_like_clean(mess, inside[number], mess.spans[number].start, number)
    assert [word.name for word in inside[3]] == ["[noise]"]
    assert [row["status"] for row in mess.output.table("intervals.tsv")] == [
        "ok",
        "ok",
        "ok",
        "failed",
        "suspect",
    ]
    row = mess.output.rows["interview"]
    assert row["status"] == "suspect" and row["reason"].startswith("2 of 5 intervals: ")


def test_something_said_twice_is_flagged_at_its_time_in_the_recording(mess):
    reason, span = mess.output.table("intervals.tsv")[4]["reason"], mess.spans[4]
    start, end = map(float, re.search(r"from (\S+) to (\S+) s", reason).groups())
    assert start < span.start + 2.2 and end > span.start + 1.2 and end - start < 3


def test_a_long_recording_with_one_transcript_is_labelled_like_its_sentences(mess):
    words, start = mess.output.tier("long", "words"), 0
    assert mess.output.rows["long"]["status"] == "ok"
    for number, (samples, _) in enumerate(mess.said):
        end = start + len(samples) / 16000
        assert_like_clean(mess, [w for w in words if start < w.start < end], start, number)
        start = end


def test_a_spreadsheet_finds_no_formula_in_the_users_text(synthetic_mess):
    for table in ("utterances.tsv", "variants.tsv", "scores.tsv"):
        with (synthetic_mess.output.path / table).open(newline="") as file:
            cells = [cell for row in csv.reader(file, delimiter="\t") for cell in row]
        assert "'=<img src=x onerror=alert(1)>" in cells
        assert not [cell for cell in cells if cell.startswith("=")]
    assert synthetic_mess.output.rows["markup"]["text"].startswith('=</script>"')


def test_scores_lists_the_best_transcriptions_in_order(mess):
    first, second = (row for row in mess.output.table("scores.tsv") if row["id"] == "clean1")
    assert (first["rank"], second["rank"]) == ("1", "2")
    assert float(first["score"]) >= float(second["score"])
    assert first["transcription"] != second["transcription"]


def test_the_command_says_the_layout_and_accent_first_and_the_totals_last(synthetic_mess):
    lines = synthetic_mess.done.stderr.splitlines()
    statuses = [row["status"] for row in synthetic_mess.output.rows.values()]
    totals = ", ".join(f"{statuses.count(s)} {s}" for s in ("ok", "suspect", "failed"))
    assert lines[0].startswith("Layout: recordings with transcripts, with 3 speakers")
    assert lines[1].startswith("Accent: gla, from --accent") and totals in lines[-1]
    assert any(line.startswith("failed: cut: ") for line in lines)
    assert synthetic_mess.done.stdout == ""
