"""Several speakers in one recording, on real speech: bdl is Ann, and slt is Ben."""

import shutil
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.corpus.channels import find_channels, mixing_warning
from voicekit.errors import InputError, SettingError, VoicekitWarning
from voicekit.formats import festival_utt, textgrid
from voicekit.labelled import LabelledCorpus, utts
from voicekit.labels import Label
from voicekit.plan import Settings, make_plan
from voicekit.review.editor import Editor

RATE = 16000


@pytest.fixture(scope="module")
def said(shared):
    """Three sentences of each speaker, as samples and text."""
    found = {
        "Ann": find_utterances(shared / "data/arctic_bdl")[:3],
        "Ben": find_utterances(shared / "data/arctic_slt")[3:6],
    }
    return {name: [(load_audio(u.audio), u.text) for u in own] for name, own in found.items()}


def lay_out(root, said, delay=2.0, leak=0.1):
    """Ben starts each sentence `delay` after Ann. He is on the left, though his tier is second."""
    sound, tiers = np.zeros((24 * RATE, 2)), {"Ann": [], "Ben": []}
    for name, channel, offset in (("Ann", 1, 0.0), ("Ben", 0, delay)):
        for number, (samples, text) in enumerate(said[name]):
            start = 7 * number + offset + 0.5
            sound[round(start * RATE) :][: len(samples), channel] = samples / abs(samples).max() / 2
            tiers[name].append(Label(text, start, start + len(samples) / RATE))
    root.mkdir(exist_ok=True)
    soundfile.write(root / "talk.wav", sound + leak * sound[:, ::-1], RATE)
    (root / "talk.TextGrid").write_text(textgrid.dumps(tiers))
    return tiers


@pytest.fixture(scope="module")
def interview(said, run, tmp_path_factory):
    root = tmp_path_factory.mktemp("interview")
    tiers = lay_out(root, said)
    (root / "voicekit.toml").write_text('accent = "gam"\n[speakers.Ben]\naccent = "nyc"\n')
    with pytest.warns(VoicekitWarning, match="took channel 2 for Ann, channel 1 for Ben"):
        return SimpleNamespace(root=root, tiers=tiers, output=run(root))


def test_each_speaker_has_a_row_an_accent_and_two_tiers_of_one_textgrid(interview):
    output = interview.output
    rows = {name: (row["speaker"], row["status"]) for name, row in output.rows.items()}
    assert rows == {"talk/Ann": ("Ann", "ok"), "talk/Ben": ("Ben", "ok")}
    assert [name for name in output.files() if "TextGrid" in name] == ["textgrid/talk.TextGrid"]
    names = [tier.name for tier in textgrid.read(output.path / "textgrid/talk.TextGrid")]
    assert names == ["Ann - words", "Ann - phones", "Ben - words", "Ben - phones"]
    for name, spans in interview.tiers.items():
        words = output.tier("talk", f"{name} - words")
        for text, start, end in spans:
            assert next(w.name for w in words if start <= w.start < end) in text.lower().split()[0]
        assert all(any(s.start <= w.start < s.end for s in spans) for w in words)
    labelled = LabelledCorpus.open(output.path)
    assert [labelled.transcriber(name).accent.layers[-2].code for name in ("Ann", "Ben")] == [
        "gam",
        "nyc",
    ]
    assert [one.channel for one in labelled.utterances.values()] == [2, 1]


def test_an_edit_of_the_shared_textgrid_reaches_only_its_speaker(interview, run, tmp_path):
    root = shutil.copytree(interview.root, tmp_path / "copy")
    out = root / "relabelled"
    before = LabelledCorpus.open(out)
    ann, ben = before.labels("talk/Ann"), before.labels("talk/Ben")
    time = round((ben[2].start + ben[2].end) / 2, 3)
    ben[1:3] = ben[1]._replace(end=time), ben[2]._replace(start=time)
    tiers = dict(textgrid.read(out / "textgrid/talk.TextGrid")) | {"Ben - phones": ben}
    (out / "textgrid/talk.TextGrid").write_text(textgrid.dumps(tiers))
    after = LabelledCorpus.open(out)
    assert (after.labels("talk/Ann"), after.labels("talk/Ben")) == (ann, ben)
    assert (after.is_edited("talk/Ann"), after.is_edited("talk/Ben")) == (False, True)
    assert not utts(out).failed
    with pytest.warns(VoicekitWarning) as caught:
        run(root)
    assert any("kept textgrid/talk.TextGrid" in str(each.message) for each in caught)
    assert festival_utt.read(out / "utt/talk/Ben.utt").segments[1].end == pytest.approx(time)


def test_review_edits_one_speaker_and_keeps_the_others_edits(interview, tmp_path):
    out = shutil.copytree(interview.root, tmp_path / "copy") / "relabelled"
    editor = Editor(out)
    time = round(editor.labelling("talk/Ben@2.50").phones[0].end - 0.01, 3)
    editor.move_boundary("talk/Ben@2.50", 0, time)
    editor.retype("talk/Ann@0.50", f"Oh, {interview.tiers['Ann'][0].name}")
    after = LabelledCorpus.open(out)
    assert (after.is_edited("talk/Ann"), after.is_edited("talk/Ben")) == (False, True)
    assert after.labels("talk/Ben")[0].end == time
    assert after.reconciled("talk/Ann").utterance.text.startswith("Oh, ")
    assert not utts(out).failed


def test_the_command_takes_a_tier_and_a_channel_for_each_speaker(said, voicekit, tmp_path):
    lay_out(tmp_path, said)
    options = ["--tier", "Ann", "--channel", 2, "--tier", 2, "--channel", 1, "-j", 1]
    lines = voicekit("relabel", tmp_path, "--dry-run", *options).stderr
    assert "with 2 speakers (Ann, Ben) and 2 utterances (6 timed" in lines.splitlines()[0]
    assert "different speech" not in lines and "Checked 24 s of sound" in lines


@pytest.mark.parametrize(
    ("config", "settings", "expected"),
    [
        ("", {"tier": "Ben"}, [("talk", "", None)]),
        (
            "",
            {"tier": ["Ben", "1"], "channel": [1, 2]},
            [("talk/Ann", "Ann", 2), ("talk/Ben", "Ben", 1)],
        ),
        (
            "channel = 1\nspeakers.Ann.channel = 2",
            {},
            [("talk/Ann", "Ann", 2), ("talk/Ben", "Ben", 1)],
        ),
        (
            "speakers.Ann.channel = 2",
            {"channel": 1},
            [("talk/Ann", "Ann", 1), ("talk/Ben", "Ben", 1)],
        ),
        ("speakers = {Ann = 'edi', Ben.channel = 1}", {"tier": "Ben"}, [("talk", "Ben", 1)]),
    ],
)
def test_settings_choose_tiers_and_channels(said, tmp_path, config, settings, expected):
    lay_out(tmp_path, said)
    (tmp_path / "voicekit.toml").write_text(config)
    plan = make_plan(tmp_path, Settings(**settings))
    assert [(u.id, u.speaker, u.channel) for u in plan.utterances] == expected


def test_a_misspelt_tier_or_speaker_is_refused(said, tmp_path):
    lay_out(tmp_path, said)
    with pytest.raises(SettingError, match="has a tier 'Benn'"):
        make_plan(tmp_path, Settings(tier=["Ann", "Benn"]))
    with pytest.raises(SettingError, match="once for each --tier"):
        Settings(tier="Ann", channel=[1, 2])
    (tmp_path / "voicekit.toml").write_text("speakers.Benn.channel = 1")
    with pytest.raises(InputError, match="unknown speaker 'Benn'; did you mean Ben"):
        make_plan(tmp_path, Settings())


def test_a_broken_interview_does_not_make_its_speakers_unknown(said, tmp_path):
    lay_out(tmp_path, said)
    shutil.copy(tmp_path / "talk.wav", tmp_path / "other.wav")
    (tmp_path / "other.TextGrid").write_text("Cut short")
    (tmp_path / "voicekit.toml").write_text("speakers.Cat = 'edi'")
    with pytest.warns(VoicekitWarning, match="unknown speaker 'Cat'"):
        plan = make_plan(tmp_path, Settings())
    assert [u.id for u in plan.utterances if not u.problem] == ["talk/Ann", "talk/Ben"]


@pytest.mark.parametrize("leak", [0.0, 0.3])
def test_the_times_tell_the_channels_and_else_the_order_of_tiers(said, tmp_path, leak):
    lay_out(tmp_path, said, delay=3.0, leak=leak)
    channels, warning = find_channels(find_utterances(tmp_path))
    assert channels == [2, 1] and "By the times" in warning
    whole = {name: [Label("All the time", 0, 24)] for name in said}
    (tmp_path / "talk.TextGrid").write_text(textgrid.dumps(whole))
    channels, warning = find_channels(find_utterances(tmp_path))
    assert channels == [1, 2] and "By the order of the tiers" in warning


def test_only_channels_with_different_speech_get_a_warning(said, tmp_path):
    (one, text), (other, _) = said["Ann"][0], said["Ben"][0]
    hiss = np.random.default_rng(0).normal(0, one.std() / 10, len(one))
    (tmp_path / "a.txt").write_text(text)

    def warned(right):
        soundfile.write(tmp_path / "a.wav", np.column_stack([one, right]), RATE)
        return bool(mixing_warning(find_utterances(tmp_path)[0], tmp_path / "a.wav"))

    assert warned(np.resize(other, len(one)))
    assert not any(map(warned, [one, 0 * one, hiss, np.roll(one, 80) / 3 + hiss, -one]))
