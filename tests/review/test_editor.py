"""Corrections, as they reach the files and the other commands."""

import json
import shutil

import pytest

from tests.labelled_runs import Output
from voicekit import align
from voicekit.errors import NotationError, VoicekitError
from voicekit.formats import festival_utt, textgrid, tsv, xlabel
from voicekit.labelled import LabelledCorpus, aligner, decide, utts
from voicekit.output import OutputFolder
from voicekit.review import review_queue, view
from voicekit.review.editor import Editor
from voicekit.review.results import Results

BROTHER = "My brother bought butter and fresh bread."


def phones(out, name):
    return LabelledCorpus.open(out).labels(name)


def status(out, name):
    return LabelledCorpus.open(out).statuses[name]


def said(editor, key):
    return [(w.text, " ".join(s.name for s in w.segments)) for w in editor.labelling(key).words]


def finish(editor):
    while editor.waiting:
        assert editor.catch_up() == []


def test_the_rate_is_the_aligners():
    assert aligner.RATE == align.RATE


def test_the_queue_names_a_shared_cause_and_puts_it_first(voicekit, out):
    first, second, wrong, untranscribed, *_ = review_queue(out)
    assert {first.id, second.id} == {"demo_01", "demo_13"}
    assert first.cause == second.cause == 'the word "keeshpeesh"'
    assert (wrong.id, wrong.status, untranscribed.id) == ("demo_14", "suspect", "demo_15")
    listed = voicekit("review", out, "--reject", "demo_14", "--list").stdout.splitlines()
    assert listed[0].startswith("id\tstatus\tcause") and listed[-1].startswith("demo_14\tfailed")


def test_the_rest_of_the_queue_goes_by_doubt(out):
    rows = tsv.read(out / "variants.tsv")
    sure = {"demo_07": 0.5, "demo_02": 0.89, "demo_04": 0.9}
    for row in rows:
        row["confidence"] = 1 if row["rule"] == "pause" else sure.pop(row["id"], 1)
    (out / "variants.tsv").write_text(tsv.dumps(list(rows[0]), [[*r.values()] for r in rows]))
    rest = [(each.id, each.doubtful) for each in review_queue(out) if each.status == "ok"]
    assert rest[:2] == [("demo_07", 1), ("demo_02", 1)] and rest[2][1] == 0


def test_a_moved_boundary_is_in_every_label_file(editor, out):
    time = round(phones(out, "demo_14")[2].end + 0.004, 4)
    editor.move_boundary("demo_14", 2, time)
    assert xlabel.read(out / "lab/demo_14.lab")[2].end == time
    assert textgrid.read_tier(out / "textgrid/demo_14.TextGrid", "phones")[2].end == time
    assert festival_utt.read(out / "utt/demo_14.utt").segments[2].end == pytest.approx(time)
    assert status(out, "demo_14").name == "ok"
    editor.move_boundary("demo_14", 2, 99.0)
    assert all(phone.end > phone.start for phone in phones(out, "demo_14"))


def test_praat_and_review_take_turns(editor, out):
    from praatio import textgrid as praat

    editor.move_boundary("demo_02", 0, 0.05)
    path = str(out / "textgrid/demo_02.TextGrid")
    grid = praat.openTextgrid(path, True)
    first, second, *rest = grid.getTier("phones").entries
    entries = [(0, 0.06, first.label), (0.06, second.end, second.label), *rest]
    grid.replaceTier("phones", grid.getTier("phones").new(entries=entries))
    grid.addTier(praat.PointTier("tones", [(0.5, "H*")], 0, grid.maxTimestamp))
    grid.addTier(praat.IntervalTier("notes", [(0.1, 0.2, "creak")], 0, grid.maxTimestamp))
    grid.save(path, "short_textgrid", True)
    assert editor.labelling("demo_02").phones[0].end == 0.06
    with pytest.raises(VoicekitError, match="another program has changed it"):
        editor.undo()
    editor.move_boundary("demo_02", 3, time := round(phones(out, "demo_02")[3].end - 0.004, 4))
    assert [phones(out, "demo_02")[n].end for n in (0, 3)] == [0.06, time]
    grid = praat.openTextgrid(path, False)
    assert [tuple(e) for e in grid.getTier("tones").entries] == [(0.5, "H*")]
    assert [tuple(e) for e in grid.getTier("notes").entries] == [(0.1, 0.2, "creak")]


def test_every_variant_offered_is_one_that_the_rules_explain(editor, out):
    before = editor.labelling("demo_02")
    rules = set()
    for place in (2, 3, 4):
        for number, option in enumerate(view.word(before, place)["options"][1:], 1):
            editor.choose_variant("demo_02", place, number)
            now = editor.labelling("demo_02")
            assert said(editor, "demo_02")[place][1].split() == [
                p for p in option["phones"] if p != "#"
            ]
            assert now.words[1] == before.words[1] and now.words[5] == before.words[5]
            assert option["rule"] == "pause" or not now.reconciled.unexplained
            rules.add(option["rule"])
            editor.undo()
    assert {"weak_form", "pause"} < rules and any("glottal" in rule for rule in rules)


def test_a_corrected_text_is_aligned_and_is_no_hand_label(editor, out):
    editor.retype("demo_14", BROTHER)
    assert status(out, "demo_14") == ("ok", "")
    for own, twin in zip(
        *(Output(out).tier(n, "words") for n in ("demo_14", "demo_02")), strict=True
    ):
        assert own.name == twin.name and own.end == pytest.approx(twin.end, abs=0.02)
    assert not LabelledCorpus.open(out).is_edited("demo_14")
    assert "demo_14" not in utts(out).failed
    assert festival_utt.read(out / "utt/demo_14.utt").text == BROTHER


def test_a_recording_without_a_transcript_can_be_given_one(editor, out):
    editor.retype("demo_15", "Nothing was left in the kitchen cupboard.")
    assert status(out, "demo_15").name == "ok"
    assert [p.name for p in phones(out, "demo_15")] == [p.name for p in phones(out, "demo_03")]


def test_a_phone_that_the_model_has_never_met_is_aligned_too(editor, out):
    editor.retype("demo_07", "A good book is a pleasure in Buchan{b * uh . x @ n}.")
    assert "x" in [phone.name for phone in phones(out, "demo_07")]


@pytest.mark.parametrize("pronunciation", ["HH UW1 S", "huːs", "{ h * uu s }"])
def test_a_pronunciation_reaches_every_utterance_with_the_word(editor, out, pronunciation):
    editor.pronounce("demo_01", 2, pronunciation)
    assert list(editor.waiting) == ["demo_13"]
    finish(editor)
    assert "keeshpeesh::" in (out / "review.lex").read_text()
    for name in ("demo_01", "demo_13"):
        assert status(out, name) == ("ok", "") and said(editor, name)[2][1].endswith(" s")
    assert "keeshpeesh" not in [word for word, *_ in view.guesses(editor.results())]
    assert utts(out).unexplained == []


def test_a_homograph_keeps_its_other_entries(editor, out):
    editor.pronounce("demo_03", 1, "w @ s")
    lexicon = LabelledCorpus.open(out).transcriber("").lexicon
    keys = [entry.keys for entry in lexicon.lookup("was")]
    assert "{ w @ s }" in keys and len(keys) > 1


def test_aligning_again_keeps_a_persons_boundaries(editor, out):
    last = len(phones(out, "demo_01")) - 3
    editor.move_boundary(
        "demo_01", last, time := round(phones(out, "demo_01")[last].end - 0.011, 4)
    )
    editor.pronounce("demo_01", 2, "HH UW1 S")
    assert phones(out, "demo_01")[-3].end == time
    assert editor.labelling("demo_01").reconciled.unexplained == []


def test_undo_restores_every_byte_and_redo_every_change(editor, out):
    before = Output(out).files()
    editor.pronounce("demo_01", 2, "HH UW1 S")
    finish(editor)
    editor.retype("demo_14", BROTHER)
    editor.move_boundary("demo_14", 0, 0.05)
    editor.decide("demo_05", "reject")
    after = Output(out).files()
    assert [editor.undo() for _ in range(4)] == ["demo_05", "demo_14", "demo_14", "demo_01"]
    assert Output(out).files() == before and status(out, "demo_14").name == "suspect"
    for _ in range(4):
        editor.redo()
    assert Output(out).files() == after and LabelledCorpus.open(out).is_edited("demo_14")


def test_a_refused_correction_changes_nothing(editor, out):
    before = Output(out).files()
    with pytest.raises(VoicekitError, match="too short for its text"):
        editor.retype("demo_02", BROTHER * 20)
    with pytest.raises(VoicekitError, match="no words"):
        editor.retype("demo_02", "...")
    with pytest.raises(NotationError):
        editor.pronounce("demo_01", 2, "QQ 7")
    with OutputFolder(out), pytest.raises(VoicekitError, match="another run is using it"):
        editor.decide("demo_01", "accept")
    assert Output(out).files() == before and not editor.history.done


def test_what_a_kill_or_a_text_editor_left_undone_is_done_at_the_next_start(editor, out):
    editor.pronounce("demo_01", 2, "HH UW1 S")
    (out / "review.toml").write_text(f'version = 1\n[texts]\ndemo_14 = "{BROTHER}"')
    again = Editor(out)
    assert set(again.waiting) == {"demo_13", "demo_14"}
    finish(again)
    assert status(out, "demo_13") == status(out, "demo_14") == ("ok", "")
    assert not Editor(out).waiting


def test_a_proposal_is_offered_until_it_is_taken(editor, out):
    (out / "proposed.lex").write_text("# Head\n# heard twice\nkeeshpeesh::NN: { h * uu s } ::0\n")
    offered = view.labels(editor.labelling("demo_13"))["proposals"]
    assert offered == [("keeshpeesh", "{ h * uu s }", "heard twice")]
    editor.accept_proposal("demo_13", "keeshpeesh")
    assert status(out, "demo_13").name == "ok"
    assert view.labels(editor.labelling("demo_13"))["proposals"] == []


def test_one_interval_of_a_long_recording(synthetic_mess, tmp_path):
    out = shutil.copytree(synthetic_mess.root, tmp_path / "mess") / "relabelled"
    editor, spans = Editor(out), synthetic_mess.spans
    first, second, _, short, stumble = (f"interview@{span.start:.2f}" for span in spans)
    before = phones(out, "interview")
    editor.retype(second, "My brother bought butter and fresh red.")
    editor.move_boundary(
        second, 1, time := round(editor.labelling(second).phones[1].end + 0.003, 4)
    )
    after = phones(out, "interview")
    assert time in [phone.end for phone in after] and after[-20:] == before[-20:]
    assert [w.name for w in Output(out).tier("interview", "words")][13:16] == [
        "fresh",
        "red",
        "nothing",
    ]
    assert status(out, "interview").name == "suspect"  # for its other intervals
    editor.undo()
    decide(out, reject=[first, short], accept=[stumble])
    corpus = LabelledCorpus.open(out)
    assert corpus.statuses["interview"] == ("ok", "accepted in review")
    utterance, unexplained = corpus.reconciled("interview")
    assert utterance.text.startswith("My brother") and not unexplained
    assert [word.kind for word in utterance.words[:2]] == ["pause", "noise"]


def test_a_failed_recording_is_heard_on_its_speakers_channel(out):
    stored = json.loads((out / "run.json").read_text())
    stored["utterances"] = [row | {"channel": 2} for row in stored["utterances"]]
    (out / "run.json").write_text(json.dumps(stored))
    failed = Results(out).stretch("demo_15")
    assert not failed.has_labels and failed.utterance.channel == 2
