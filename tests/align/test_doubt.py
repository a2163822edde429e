"""Judging transcripts, on real speech by a speaker whom no model was trained on."""

import re
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from benchmarks.stray import held
from voicekit.align.suspicion import Aligned, Clues, Signs, by_frame
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio

RATE = 16000
RANDOM = np.random.default_rng(0)


@pytest.fixture(scope="module")
def said(shared):
    utterances = find_utterances(shared / "data" / "timit" / "dr2-faem0")
    return {u.id: (load_audio(u.audio), u.text) for u in utterances}


@pytest.fixture(scope="module")
def label(study, tmp_path_factory):
    def label(utterances):
        folder = tmp_path_factory.mktemp("said")
        for name, (samples, text) in utterances.items():
            soundfile.write(folder / f"{name}.wav", samples, RATE, "FLOAT")
            (folder / f"{name}.txt").write_text(text)
        return study(folder, "gam").label()

    return label


def noisy(samples):
    hiss = np.random.default_rng(len(samples)).normal(0, samples.std(), len(samples))
    return samples + hiss * 10 ** (-15 / 20)


def spoken(found):
    return [word for word in found.words if word.name]


def test_the_reason_names_the_word(said, label):
    samples, text = said["sa1"]
    edits = {
        "changed": ("greasy", "purple"),
        "added": ("dark", "dark velvet"),
        "dropped": ("greasy ", ""),
    }
    found = label(said | {name: (samples, text.replace(*edit)) for name, edit in edits.items()})
    named = {name: re.findall(r'"(\w+)"', each.doubt) for name, each in found.items() if each.doubt}
    assert named.pop("dropped") in (["in"], ["wash"])
    assert named == {"changed": ["purple"], "added": ["velvet"]}


def test_noise_in_every_recording_is_no_reason_for_doubt(said, label):
    found = label({name: (noisy(samples), text) for name, (samples, text) in said.items()})
    assert [each.doubt for each in found.values() if each.doubt] == []


def test_sounds_that_the_text_lacks_capture_no_word(said, label):
    samples, text = said["sa1"]
    other = said["sa2"][0][RATE // 2 : RATE]
    cough = RANDOM.normal(0, 2 * samples.std(), RATE // 4) * np.geomspace(1, 0.05, RATE // 4)
    quiet = samples[:1600]
    found = label(
        said
        | {"remark": (np.hstack([quiet, other, quiet, samples]), text)}
        | {"cough": (np.hstack([samples, cough, quiet]), text)}
    )
    for name, delay in (("remark", 0.7), ("cough", 0)):
        pairs = zip(spoken(found[name]), spoken(found["sa1"]), strict=True)
        assert max(abs(np.subtract(a[1:], b[1:]) - delay).max() for a, b in pairs) < 0.04
        assert not found[name].doubt


@pytest.mark.parametrize("wait", [0, 35], ids=["short", "long"])
def test_a_false_start_captures_no_word(said, label, wait):
    plain, halting = label(said), {}
    for name, (samples, text) in said.items():
        start, quiet = round(spoken(plain[name])[0].start * RATE), samples[:1600]
        lead = [np.zeros(wait * RATE), quiet, samples[start : start + RATE // 2], quiet]
        halting[name] = np.hstack([*lead, samples]), text
    for name, found in label(halting).items():
        late = spoken(found)[0].start - spoken(plain[name])[0].start
        assert late == pytest.approx(wait + 0.7, abs=0.06) and not found.doubt, name


def test_a_first_or_last_word_is_not_passed_over(said, label):
    edits = {"sa1": (" year", ""), "si762": ("Fill ", ""), "sa2": ("that", "that statement")}
    found = label(said | {n: (said[n][0], said[n][1].replace(*edits[n])) for n in edits})
    assert {name for name, each in found.items() if each.doubt} == {*edits}


@pytest.mark.parametrize(
    "name, before", [("sa2", "carry"), ("sa2", "ask"), ("sa1", "had"), ("sx312", "answers")]
)
def test_an_uh_between_words_stretches_none_and_raises_no_doubt(said, label, name, before):
    plain, samples = label(said), said["sa2"][0]
    longest = max((p for p in plain["sa2"].phones if p.name == "a"), key=lambda p: p.end - p.start)
    vowel = samples[round((longest.start + 0.02) * RATE) : round((longest.end - 0.02) * RATE)]
    samples, text = said[name]
    at = round(next(word.start for word in plain[name].words if word.name == before) * RATE)
    quiet = samples[:800]
    halting = np.hstack([samples[:at], quiet, vowel, vowel[::-1], quiet, samples[at:]])
    found = label(said | {name: (halting, text)})[name]
    lengths = [[word.end - word.start for word in spoken(each)] for each in (found, plain[name])]
    assert not found.doubt and abs(np.subtract(*lengths)).max() < 0.08


@pytest.mark.parametrize(
    "name, before",
    [("sa2", "carry"), ("sa1", "suit"), ("sa1", "greasy"), ("sa1", "year"), ("sx222", "with")],
)
def test_an_uh_that_runs_on_from_a_word_stretches_none(said, label, name, before):
    plain, samples = label(said), said["sa1"][0]
    longest = max((p for p in plain["sa1"].phones if p.name == "aa"), key=lambda p: p.end - p.start)
    vowel = held(samples, (longest.start + longest.end) / 2, 0.35)
    samples, text = said[name]
    at = round(next(word.start for word in plain[name].words if word.name == before) * RATE)
    found = label(said | {name: (np.hstack([samples[:at], vowel, samples[at:]]), text)})[name]
    lengths = [[word.end - word.start for word in spoken(each)] for each in (found, plain[name])]
    assert abs(np.subtract(*lengths)).max() < 0.08


def test_a_missing_word_with_a_long_vowel_is_not_taken_for_an_uh(said, label):
    edits = {"sa1": "dark ", "sa2": "rag ", "sx132": "hand "}
    found = label(said | {n: (said[n][0], said[n][1].replace(edits[n], "")) for n in edits})
    assert {name for name, each in found.items() if each.doubt} == {*edits}


def test_a_wrong_word_is_found_in_noise(said, label):
    faulty = said | {"sa1": (said["sa1"][0], said["sa1"][1].replace("greasy", "purple"))}
    found = label({name: (noisy(samples), text) for name, (samples, text) in faulty.items()})
    assert {name for name, each in found.items() if each.doubt} == {"sa1"}


def suspicion(*words, gap=0.0, is_vowel=False):
    """Of each phone. A word is its text and its phones, each with its frames."""
    phones = [(text, *phone) for text, *own in words for phone in own]
    segments = [SimpleNamespace(name=name, stress=1) for _, name, _ in phones]
    owners = [SimpleNamespace(text=text, kind="word" if text else "pause") for text, *_ in phones]
    aligned = Aligned(segments, owners, np.array([frames for *_, frames in phones]))
    every = np.ones(aligned.lengths.sum(), bool)
    clues = Clues(gap * every, 0.0 * every, every, ~every, every & is_vowel)
    return aligned.sums(by_frame(clues, aligned, Signs(strictness=1)))


def test_a_short_phone_is_suspect_unless_it_is_a_tap():
    squeezed, tap = suspicion(("water", ("oo", 3), ("t^", 3)))
    assert squeezed - tap == pytest.approx(Signs().squeezed)


def test_a_word_that_is_all_squeezed_is_worse_than_its_phones():
    whole = suspicion(("seem", ("s", 3), ("ii", 3), ("m", 3)))
    part = suspicion(("seem", ("s", 3), ("ii", 3), ("m", 9)))
    assert whole[0] - part[0] == pytest.approx(Signs().squeezed_word / 3)


def test_a_lost_t_is_less_suspect_than_a_lost_s():
    s, t, _ = suspicion(("stay", ("s", 3), ("t", 3), ("ei", 9)), gap=6.0)
    assert 0 < t < s


def test_a_pause_is_more_suspect_with_a_vowel_in_it_than_with_a_breath():
    words = ("see", ("ii", 9)), ("", ("#", 9)), ("me", ("ii", 9))
    breath, vowel = (suspicion(*words, gap=4.0, is_vowel=each)[1] for each in (False, True))
    assert vowel > breath + 2
