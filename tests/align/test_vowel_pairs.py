from itertools import product

import numpy as np
import pytest
import soundfile

from voicekit.align import vowel_pairs

RULE = "do_northern_strut"
ACCENT = f"""version = 1
parent = "gam"
probabilities = {{ {RULE} = 0.5 }}
rules.{RULE}.cases = ["uh -> u"]
"""
VOICE = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
STRUT = "money mother summer monkey oven onion stomach nothing cousin bucket sunday honey".split()
FRAMES = ("We saw the {} at last.", "Please say {} twice.", "The {} came in.", "Is it my {}?")


def groups(*shapes):
    random = np.random.default_rng(0)
    return np.concatenate([random.normal(*shape) for shape in shapes])


def test_the_line_lies_in_the_gap_between_two_groups():
    assert -6 < vowel_pairs.line(groups((-8, 1, 100), (0.5, 2, 60))) < -3.5


@pytest.mark.parametrize(
    "shapes",
    [[(-1, 3, 300)], [(-8, 1, 300), (4, 1, 20)], [(-8, 1, 12), (4, 1, 12)], [(0, 0, 50)]],
    ids=["one group", "strays", "few sayings", "all alike"],
)
def test_no_line_is_drawn_without_two_clear_groups(shapes):
    assert vowel_pairs.line(groups(*shapes)) is None


@pytest.fixture
def accent(tmp_path):
    (path := tmp_path / "strut.toml").write_text(ACCENT)
    return path


def test_a_speaker_who_says_one_vowel_has_no_line_drawn(study, shared, accent, monkeypatch):
    reader = study(shared / "data" / "arctic_slt", accent, 150)
    [speaker] = reader.train().speakers.values()
    monkeypatch.setattr(vowel_pairs, "line", lambda _: None)
    [without] = reader.train().speakers.values()
    assert np.array_equal(speaker.centres, without.centres)


@pytest.fixture
def both_ways(tmp_path):
    """A Piper voice says each sentence with STRUT and with FOOT, which it takes part of the way."""
    piper, hub = pytest.importorskip("piper"), pytest.importorskip("huggingface_hub")
    try:
        paths = [hub.hf_hub_download("rhasspy/piper-voices", VOICE + end) for end in ("", ".json")]
    except OSError as error:
        pytest.skip(f"cannot download {VOICE}: {error}")
    voice, steady = piper.PiperVoice.load(*paths), piper.SynthesisConfig(None, 1, 0, 0)
    (corpus := tmp_path / "corpus").mkdir()
    for number, (word, frame) in enumerate(product(STRUT, FRAMES)):
        [phonemes] = voice.phonemize(text := frame.format(word))
        for name, vowel in (("uh", "ʌ"), ("u", "ʊ")):
            ids = voice.phonemes_to_ids([vowel if each == "ʌ" else each for each in phonemes])
            samples = np.pad(voice.phoneme_ids_to_audio(ids, steady), 4000)
            soundfile.write(corpus / f"{number}_{name}.wav", samples, voice.config.sample_rate)
            (corpus / f"{number}_{name}.txt").write_text(text)
    return corpus


@pytest.mark.download
def test_a_vowel_that_goes_part_of_the_way_is_heard_and_counted(study, both_ways, accent):
    speaker = study(both_ways, accent)
    trained = speaker.train()
    right = [
        name.endswith(f"_{site.chosen}")
        for name in speaker.items
        for site in speaker.align(trained, name).sites
        if site.rule == RULE
    ]
    assert len(right) > 90 and np.mean(right) > 0.9
    [rate] = [r for r in trained.rates(*trained.speakers) if (r.rule, r.outcome) == (RULE, "u")]
    assert rate.speaker_probability == pytest.approx(0.5, abs=0.07)
