"""`export piper`, read by Piper's own code. Piper is under the GPL, and only tests import it."""

import csv
import json
import unicodedata

import pytest
import soundfile

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.export.piper import export_piper, piper_phonemes


def metadata(folder):
    with (folder / "metadata.csv").open(encoding="utf-8") as file:
        return list(csv.reader(file, delimiter="|"))


@pytest.fixture(scope="module")
def folder(voicekit, clean, tmp_path_factory):
    folder = tmp_path_factory.mktemp("piper")
    voicekit("export", "piper", clean.path, "-o", folder)
    return folder


def test_it_has_what_was_said(folder):
    rows = dict(metadata(folder))
    assert len(rows) == 12
    assert "hˈʉs" in rows["demo_01.wav"] and "mˈʌʉs" in rows["demo_05.wav"]
    assert rows["demo_04.wav"].endswith("?") and "nˈoez, " in rows["demo_10.wav"]
    sound = soundfile.info(folder / "wav/demo_01.wav")
    assert (sound.samplerate, sound.channels, sound.subtype) == (22050, 1, "PCM_16")


def test_the_ids_are_those_of_pipers_checkpoints(folder):
    piper = pytest.importorskip("piper.phoneme_ids")
    ids = json.loads((folder / "phonemes.json").read_text("utf-8"))
    assert ids == {
        key: value for key, value in piper.DEFAULT_PHONEME_ID_MAP.items() if len(key) == 1
    }
    for _, phonemes in metadata(folder):
        assert len(piper.phonemes_to_ids(list(phonemes), ids)) == 2 * len(phonemes) + 3
    every = "".join(ipa for code in accent_codes() for ipa in load_accent(code).ipa.values())
    assert set(unicodedata.normalize("NFD", every)) <= ids.keys()


def test_a_letter_that_piper_lacks_gets_a_new_id(labelled, tmp_path):
    from voicekit.labelled import LabelledCorpus
    from voicekit.plan import Settings

    (tmp_path / "mine.toml").write_text('version = 1\nparent = "gla"\n[ipa]\nuh = "ä"\n')
    settings = Settings(accent=str(tmp_path / "mine.toml"))
    export_piper(LabelledCorpus.open(labelled / "relabelled", settings=settings), tmp_path)
    ids = json.loads((tmp_path / "phonemes.json").read_text("utf-8"))
    assert ids["\N{COMBINING DIAERESIS}"] == [len(ids) - 1]
    assert "dʒˈa\N{COMBINING DIAERESIS}dʒ" in dict(metadata(tmp_path))["demo_08.wav"]


def test_pipers_trainer_loads_it(awkward, tmp_path, monkeypatch):
    dataset = pytest.importorskip("piper.train.vits.dataset", reason="needs piper-tts[train]")
    yaml = pytest.importorskip("yaml")
    export_piper(awkward.path, tmp_path)
    monkeypatch.chdir(tmp_path)
    settings = yaml.safe_load((tmp_path / "train.yaml").read_text())
    data = dataset.VitsDataModule(**settings["data"], **settings["model"], trim_silence=False)
    data.prepare_data()
    data.setup("fit")
    rows, loaded = metadata(tmp_path), data.train_dataset.dataset
    symbols = {ids[0]: symbol for symbol, ids in data.piper_config.phoneme_id_map.items()}
    assert len(loaded) == len(rows)
    for (name, speaker, phonemes), item in zip(rows, loaded, strict=True):
        assert "".join(map(symbols.get, item.phoneme_ids.tolist()[2:-1:2])) == phonemes
        assert item.speaker_id.item() == data.piper_config.speaker_id_map[speaker]
        assert len(item.audio_norm) == soundfile.info(tmp_path / "wav" / name).frames


def test_speakers_get_a_column_and_noises_are_left_out(awkward, tmp_path):
    summary = export_piper(awkward.path, tmp_path)
    assert {row[1] for row in metadata(tmp_path)} == {"", "anna", "ben"}
    assert "num_speakers: 3" in (tmp_path / "train.yaml").read_text()
    assert "noise" in summary.left_out["laugh"]
    assert {row[0] for row in metadata(tmp_path)} == {p.name for p in tmp_path.glob("wav/*")}


def test_a_correction_changes_the_phonemes_and_the_cache(folder, labelled, relabel_phone, tmp_path):
    relabel_phone(labelled / "relabelled", "demo_01", "uu", "ow")
    export_piper(labelled / "relabelled", tmp_path)
    assert "hˈʌʉs" in metadata(tmp_path)[0][1]
    assert (tmp_path / "train.yaml").read_text() != (folder / "train.yaml").read_text()


def test_new_text_is_written_as_the_training_data_is(voicekit):
    text, edinburgh = 'Fresh bread, "Tom"? 3.5', Transcriber.load("edi")
    expected = "fɹˈɛʃ bɹˈɛd, tˈɔm? θɹˈiː pˈɔɪnʔ fˈaev."
    assert piper_phonemes(edinburgh.transcribe(text), edinburgh.accent, text) == expected
    assert voicekit("transcribe", "-a", "edi", "--format", "piper", text).stdout == f"{expected}\n"
