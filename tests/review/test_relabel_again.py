"""Corrections outlive a later run into the same folder, which learns from them."""

import pytest

from voicekit.errors import VoicekitWarning
from voicekit.formats import festival_utt, xlabel
from voicekit.labelled import LabelledCorpus, utts
from voicekit.relabel import Settings, relabel

EDITED = ("demo_04", "demo_05", "demo_06", "demo_07", "demo_08", "demo_09")
LATER = 0.02


def ends(out, name):
    return [label.end for label in xlabel.read(out / f"lab/{name}.lab")]


def test_a_later_run_keeps_every_correction_and_learns_from_edited_labels(editor, out):
    editor.retype("demo_14", "My brother bought butter and fresh bread.")
    editor.retype("demo_15", "Nothing was left in the kitchen cupboard.")
    editor.pronounce("demo_01", 2, "HH UW1 S")
    editor.decide("demo_10", "reject")
    for name in EDITED:  # this labeller starts the first phone late
        editor.move_boundary(name, 0, ends(out, name)[0] + LATER)
    edited, notes = {name: ends(out, name) for name in EDITED}, []
    with pytest.warns(VoicekitWarning, match="kept textgrid"):
        summary = relabel(out.parent, Settings(jobs=1), announce=notes.append)
    assert (summary.failed, summary.guessed) == (0, 1)
    statuses = LabelledCorpus.open(out).statuses
    assert {statuses[f"demo_{n}"].name for n in ("01", "13", "14", "15")} == {"ok"}
    assert "Learning from the edited labels of 6 utterances." in notes
    assert {name: ends(out, name) for name in EDITED} == edited
    first = festival_utt.read(out / "utt/demo_04.utt").segments[0]
    assert first.end == pytest.approx(edited["demo_04"][0])
    assert statuses["demo_10"].is_rejected and utts(out).written == 14
    assert not (out / "utt/demo_10.utt").exists()
    others = ("demo_02", "demo_03", "demo_11", "demo_12")
    learnt = sum(ends(out, name)[0] for name in others)

    assert relabel(out.parent, Settings(jobs=1, force=True)).failed == 0
    assert not LabelledCorpus.open(out).is_edited("demo_04")
    assert learnt - sum(ends(out, name)[0] for name in others) > len(others) * LATER / 10
