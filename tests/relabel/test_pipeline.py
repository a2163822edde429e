import os
import shutil
import struct

import numpy as np
import pytest
import soundfile

from voicekit.accent import load_accent
from voicekit.errors import InputError, OutputError, VoicekitWarning
from voicekit.formats import textgrid, tsv, xlabel
from voicekit.formats.label_files import read_labels
from voicekit.relabel import Settings, relabel


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def check(corpus, **settings):
    """A dry run's rows by id, and what it said after the layout."""
    said = []
    summary = relabel(corpus, Settings(dry_run=True, jobs=1, **settings), announce=said.append)
    return {row["id"]: row for row in tsv.read(summary.output / "check.tsv")}, "".join(said[1:])


def test_the_example_corpus_gets_every_file(clean):
    ids = [f"demo_{number:02}" for number in range(1, 13)]
    assert {name: row["status"] for name, row in clean.rows.items()} == dict.fromkeys(ids, "ok")
    kinds = ("lab/{}.lab", "textgrid/{}.TextGrid", "utt/{}.utt")
    whole = {"aligned.mlf", "utterances.tsv", "variants.tsv", "speaker.toml", "run.json"}
    assert clean.files().keys() == {kind.format(name) for kind in kinds for name in ids} | whole | {
        "guessed.lex",
        "missing_diphones.tsv",
        "model/acoustic.model",
    }
    assert load_accent(clean.path / "speaker.toml").layers[-2].code == "gla"


def test_the_sound_chooses_the_variant(clean):
    rows = (row for row in clean.table("variants.tsv") if row["rule"].endswith("ouu"))
    chosen = {row["word"]: row["chosen"].startswith("uu") for row in rows}
    scots = {word: word in ("house", "down", "out", "round", "town") for word in chosen}
    assert len(chosen) >= 7 and len(chosen.items() - scots.items()) <= 1


def test_a_replaced_recording_gets_new_labels_whatever_its_size_and_date(run, corpus):
    path = corpus / "wav/demo_01.flac"
    samples, rate = soundfile.read(path)
    path.unlink()
    path, starts = path.with_suffix(".wav"), []
    for padding in ((0, rate), (rate, 0)):
        soundfile.write(path, np.pad(samples, padding), rate)
        os.utime(path, (0, 0))
        output = run(corpus)
        starts.append(output.tier("demo_01", "words")[1].start)
    assert starts[1] - starts[0] == pytest.approx(1, abs=0.02)
    assert len(list(output.path.rglob("*.features"))) == 12


def test_a_rerun_keeps_the_users_files_and_edits(run, clean, labelled):
    out = labelled / "relabelled"
    edit(out / "lab/demo_01.lab", " dh\n", " d\n")
    (out / "notes.txt").write_text("Mine.")
    (labelled / "wav/demo_02.flac").write_bytes(b"")
    with pytest.warns(VoicekitWarning, match=r"kept lab/demo_01\.lab: edited .* --force"):
        output = run(labelled)
    assert xlabel.read(out / "lab/demo_01.lab")[1].name == "d"
    assert output.files()["utt/demo_01.utt"] == clean.files()["utt/demo_01.utt"]
    assert output.rows["demo_02"]["status"] == "failed"
    assert not [name for name in output.files() if "demo_02" in name]
    run(labelled, force=True)
    assert xlabel.read(out / "lab/demo_01.lab")[1].name == "dh"
    assert (out / "notes.txt").read_text() == "Mine." and len(output.rows) == 12


def test_labels_outlive_a_disk_that_is_not_mounted(run, clean, labelled):
    shutil.rmtree(labelled / "wav")
    with pytest.raises(InputError, match="has no recording with a usable transcript"):
        run(labelled)
    assert len(list(labelled.glob("relabelled/lab/*"))) == len(clean.rows)


def test_the_corpus_can_be_its_own_output_but_a_folder_of_recordings_cannot(run, corpus):
    with pytest.raises(OutputError, match="holds recordings of the corpus"):
        run(corpus, output=corpus / "wav")
    assert run(corpus, output=corpus).rows == run(corpus, output=corpus).rows


def test_an_id_writes_nothing_outside_the_output_folder(run, corpus, tmp_path):
    edit(corpus / "utts.data", "demo_01", "../../x")
    shutil.copy(corpus / "wav/demo_01.flac", tmp_path / "x.flac")
    output = run(corpus, output=tmp_path / "out")
    assert output.rows["../../x"]["status"] == "failed"
    assert [path.name for path in tmp_path.rglob("x.*")] == ["x.flac"]


def test_a_dry_run_checks_and_leaves_earlier_output_alone(clean, labelled):
    (labelled / "wav/demo_02.flac").write_text("Not a sound.")
    edit(labelled / "utts.data", "The little house", "The lit- little 家 café\u0301 goin' house")
    with pytest.warns(VoicekitWarning, match="demo_01: .*家"):
        rows, _ = check(labelled)
    assert [name for name, row in rows.items() if row["status"] != "ok"] == ["demo_02"]
    assert "家" in rows["demo_01"]["note"] and rows["demo_11"]["note"] == "guessed: glenfarg"
    for name in ("utterances.tsv", "lab/demo_02.lab"):
        assert (labelled / "relabelled" / name).read_bytes() == clean.files()[name]


def test_guesses_are_corrected_in_place_and_passed_back(run, labelled):
    path = labelled / "relabelled/guessed.lex"
    word, _, _, keys, *_ = path.read_text().splitlines()[-1].split(":")
    edit(path, keys, " { g l e n . f * ar r g z } ")
    edit(labelled / "utts.data", "garden", "gardun")
    corrected = path.read_text()
    output = run(labelled, addenda=[path], force=True)
    assert word == "glenfarg" and path.read_text() == corrected
    assert " g z " in " ".join(phone.name for phone in output.tier("demo_11", "phones"))
    assert output.rows["demo_11"]["note"] == ""
    assert b"\ngardun:" in output.files()["guessed-2.lex"]


def test_a_recording_past_the_limit_is_refused_with_the_way_to_split_it(corpus):
    path, size = corpus / "wav/demo_01.wav", 100 * 60 * 8000
    soundfile.write(path, [0.0], 8000, "PCM_U8")
    path.write_bytes(path.read_bytes()[:40] + struct.pack("<I", size))
    os.truncate(path, 44 + size)
    reason = check(corpus)[0]["demo_01"]["reason"]
    assert (
        "100 minutes with one transcript is past the limit of 90" in reason and "TextGrid" in reason
    )


def test_channel_picks_the_speaker(corpus):
    samples, rate = soundfile.read(corpus / "wav/demo_01.flac")
    soundfile.write(corpus / "wav/demo_01.flac", np.column_stack([samples, 0 * samples]), rate)
    assert check(corpus, channel=1)[0]["demo_01"]["status"] == "ok"
    assert "all silence" in check(corpus, channel=2)[0]["demo_01"]["reason"]


def test_the_accent_is_the_options_else_the_files_else_gla(corpus):
    (corpus / "voicekit.toml").write_text('accent = "edi"')
    assert check(corpus, accent="rpx")[1].startswith("Accent: rpx, from --accent")
    assert check(corpus)[1].startswith(f"Accent: edi, from {corpus / 'voicekit.toml'}")
    (corpus / "voicekit.toml").unlink()
    said = check(corpus)[1]
    assert said.startswith("Accent: gla") and "the default. Change it with --accent" in said


def test_each_speaker_has_an_accent_and_a_file(run, corpus, tmp_path):
    root = tmp_path / "two"
    for speaker in ("anna", "ben"):
        (root / speaker).mkdir(parents=True)
        shutil.copy(corpus / "wav/demo_12.flac", root / speaker / "a.flac")
        (root / speaker / "a.lab").write_text("Three girls were singing in the garden.")
    (root / "ben.toml").write_text('parent = "rpx"')
    (root / "voicekit.toml").write_text('accent = "edi"\n[speakers]\nbem = "ben.toml"')
    with pytest.raises(InputError, match="unknown speaker 'bem'; did you mean ben"):
        run(root)
    edit(root / "voicekit.toml", "bem", "ben")
    output = run(root)
    for speaker, parent in (("anna", "edi"), ("ben", "ben")):
        assert load_accent(output.path / f"speakers/{speaker}.toml").layers[-2].code == parent
    anna, ben = ([p.name for p in output.tier(f"{s}/a", "phones")] for s in ("anna", "ben"))
    assert anna[-6:].count("r") + anna[-6:].count("t^") == 1 and "r" not in ben[-6:]
    assert "speaker.toml" not in output.files()


def test_a_saved_model_gives_the_same_labels(run, clean, corpus):
    again = run(corpus, model=clean.path / "model").files()
    assert all(again[name] == data for name, data in clean.files().items() if name[:4] == "lab/")


def test_labels_corrected_in_place_are_learnt_from_and_kept(run, labelled):
    path = labelled / "relabelled/lab/demo_01.lab"
    labels = xlabel.read(path)
    moved = round(labels[0].end - 0.04, 6)
    edit(path, f"{labels[0].end:.6f}", f"{moved:.6f}")
    path.write_text(corrected := path.read_text() + "\n")
    with pytest.warns(VoicekitWarning, match=r"kept lab/demo_01\.lab: read by this run"):
        output = run(labelled, hand_labels=path.parent, force=True)
    assert output.tier("demo_01", "phones")[0].end == pytest.approx(moved, abs=0.001)
    assert path.read_text() == corrected


def test_corrections_in_a_label_file_and_in_a_textgrid_are_both_learnt_from(run, labelled):
    folder, moved = labelled / "relabelled", {}
    lab, grid = folder / "lab/demo_01.lab", folder / "textgrid/demo_02.TextGrid"
    for path, dumps in ((lab, xlabel.dumps), (grid, lambda own: textgrid.dumps({"phones": own}))):
        first, second, *rest = read_labels(path)
        end = moved[path] = round(first.end - 0.04, 6)
        path.write_text(dumps([first._replace(end=end), second._replace(start=end), *rest]))
    before = lab.read_bytes(), grid.read_bytes()
    with pytest.warns(VoicekitWarning, match="read by this run"):
        output = run(labelled, hand_labels=folder, force=True)
    assert (lab.read_bytes(), grid.read_bytes()) == before
    assert output.tier("demo_01", "phones")[0].end == pytest.approx(moved[lab], abs=0.001)
    assert xlabel.read(folder / "lab/demo_02.lab")[0].end == pytest.approx(moved[grid], abs=0.001)


def test_hand_labels_that_are_no_use_are_named(corpus, tmp_path):
    hand = tmp_path / "hand"
    hand.mkdir()
    (hand / "other.lab").write_text("#\n0.5 26 #\n")
    with pytest.raises(InputError, match="has no corrected labels that are named as an utterance"):
        check(corpus, hand_labels=hand)
    (hand / "demo_01.lab").write_text("#\nsoon 26 #\n")
    with pytest.warns(VoicekitWarning) as caught:
        rows, _ = check(corpus, hand_labels=hand)
    assert "no utterance is named other" in str(caught[0].message)
    assert rows["demo_01"]["status"] == "ok" and "demo_01.lab:2" in rows["demo_01"]["note"]
