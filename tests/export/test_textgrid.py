"""`export textgrid`, read back by praatio, and what all the exports share."""

import pytest
from praatio.textgrid import openTextgrid

from voicekit.errors import SettingError, VoicekitError, VoicekitWarning
from voicekit.export.textgrid import export_textgrids
from voicekit.labelled import LabelledCorpus


def read(path):
    grid = openTextgrid(str(path), includeEmptyIntervals=False)
    assert grid.validate("silence")
    return {name: grid.getTier(name).entries for name in grid.tierNames}


def texts(tier):
    return [entry.label for entry in tier]


def under(tier, entry):
    return [each.label for each in tier if entry.start <= each.start and each.end <= entry.end]


def test_the_five_tiers(voicekit, clean, tmp_path):
    done = voicekit("export", "textgrid", clean.path, "-o", tmp_path)
    assert f"TextGrids written to {tmp_path}: 12." in done.stderr
    tiers = read(tmp_path / "demo_08.TextGrid")
    assert list(tiers) == ["words", "phones", "syllables", "spelling", "utterance"]
    assert texts(tiers["utterance"]) == ["The young judge paid 25 pounds for it."]
    (number,) = (each for each in tiers["spelling"] if each.label.startswith("25"))
    assert under(tiers["words"], number)[:2] == ["twenty", "five"]
    assert under(tiers["phones"], tiers["words"][2]) == ["dʒ", "ʌ", "dʒ"]
    assert under(tiers["syllables"], tiers["words"][2]) == ["ˈdʒʌdʒ"]
    labels = [each for each in clean.tier("demo_08", "phones") if each.name != "#"]
    assert [each[:2] for each in tiers["phones"]] == [each[1:] for each in labels]


@pytest.mark.parametrize(
    ("notation", "syllable"),
    [("sampa", '"dZVdZ'), ("arpabet", "JH AH1 JH"), ("phones", "jh uh jh")],
)
def test_each_tier_nests_in_the_next(clean, tmp_path, notation, syllable):
    export_textgrids(clean.path, tmp_path, notation=notation)
    assert syllable in texts(read(tmp_path / "demo_08.TextGrid")["syllables"])
    for path in tmp_path.glob("*.TextGrid"):
        tiers = read(path)
        edges = [
            {time for entry in tiers[name] for time in entry[:2]}
            for name in ("phones", "syllables", "words", "spelling", "utterance")
        ]
        assert edges[0] > edges[1] >= edges[2] >= edges[3] > edges[4]


def test_er_takes_in_its_r_and_a_syllabic_l_is_two_symbols(clean, tmp_path):
    export_textgrids(clean.path, tmp_path, notation="arpabet", tiers=["phones", "words"])
    tiers = read(tmp_path / "demo_01.TextGrid")
    assert list(tiers) == ["phones", "words"]
    words = {word.label: under(tiers["phones"], word) for word in tiers["words"]}
    assert words["river"] == ["R", "IH1", "V", "ER0"]
    assert words["little"] == ["L", "IH1", "T", "AH0", "L"]
    assert tiers["phones"][-1].end == tiers["words"][-1].end


def test_an_interview_is_one_file_with_tiers_for_each_speaker(awkward, tmp_path):
    summary = export_textgrids(awkward.path, tmp_path, tiers=["words", "utterance"])
    tiers = read(tmp_path / "talk.TextGrid")
    assert list(tiers) == ["anna - words", "anna - utterance", "ben - words", "ben - utterance"]
    assert texts(tiers["ben - utterance"]) == [
        "My brother bought butter and fresh bread.",
        "Which boat goes out to the island?",
    ]
    assert texts(read(tmp_path / "laugh.TextGrid")["words"])[:2] == ["[noise]", "the"]
    assert (summary.written, list(summary.left_out), summary.failed) == (4, ["wordless"], {})
    export_textgrids(awkward.path, tmp_path, tiers=["words"], speaker="ben")
    assert list(read(tmp_path / "talk.TextGrid")) == ["ben - words"]
    assert not (tmp_path / "long.TextGrid").exists()


def test_corrections_reach_it_and_damage_is_named(voicekit, labelled, relabel_phone, tmp_path):
    folder = labelled / "relabelled"
    relabel_phone(folder, "demo_08", "uh", "ɐ̃")
    relabel_phone(folder, "demo_01", "h", "ll")  # a keysymbol that the accent lacks
    (folder / "lab/demo_02.lab").write_text("#\nnot a label\n")
    done = voicekit("export", "textgrid", folder, "-o", tmp_path / "out", code=3)
    assert "demo_02 failed" in done.stderr and "demo_02.lab" in done.stderr
    assert "no rule gives 'ɐ̃' for 'uh'" in done.stderr
    assert "ɐ̃" in texts(read(tmp_path / "out/demo_08.TextGrid")["phones"])
    assert "ɬ" in texts(read(tmp_path / "out/demo_01.TextGrid")["phones"])


def test_nothing_of_the_users_or_of_relabels_is_lost(labelled):
    folder = labelled / "relabelled"
    before = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    export_textgrids(folder, folder)
    with pytest.warns(VoicekitWarning, match="kept demo_01.TextGrid"):
        export_textgrids(folder, folder / "textgrid")
    assert all(path.read_bytes() == content for path, content in before.items())
    (folder / "demo_01.TextGrid").write_text("mine")
    with pytest.warns(VoicekitWarning, match="--force"):
        export_textgrids(folder, folder)
    assert (folder / "demo_01.TextGrid").read_text() == "mine"


def test_an_export_of_nothing_leaves_the_last_one(clean, tmp_path):
    export_textgrids(clean.path, tmp_path / "out")
    (tmp_path / "other.lab").write_text("#\n1.0 125 a\n")
    with pytest.raises(VoicekitError, match=r"nothing to export .demo_01: .* has no labels for it"):
        export_textgrids(LabelledCorpus.open(clean.path, tmp_path / "other.lab"), tmp_path / "out")
    assert len(list((tmp_path / "out").glob("*.TextGrid"))) == 12


def test_an_unknown_tier_is_refused(clean, tmp_path):
    with pytest.raises(SettingError, match="did you mean syllables"):
        export_textgrids(clean.path, tmp_path, tiers=["syllable"])
