"""Real speakers. The Scot and the man from Tipperary helped to fit the vowel space."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

from voicekit.accent import accent_codes
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.errors import InputError, SettingError
from voicekit.formats import tsv
from voicekit.identify import identify
from voicekit.identify.advice import better_than_default
from voicekit.plan import Settings, make_plan
from voicekit.relabel import relabel

EXAMPLES = Path(__file__).parents[2] / "examples" / "corpus"
ALONE = Settings(jobs=1)
SPEAKERS = {
    "american": ("timit/dr3-madc0", "gam can nyc nyc1 sca"),
    "english": ("speakers/english_p227", "rpx ssb lon lds lds1 ncl liv bir"),
    "dubliner": ("speakers/irish_p245", "dub ccl1 bel"),
    "irish": ("speakers/irish_p298", "dub ccl1 bel"),
    "scot": ("speakers/scottish_p255", "edi gla abd1"),
}


@pytest.fixture(scope="module")
def corpus(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("speakers")
    for name, (source, _) in SPEAKERS.items():
        shutil.copytree(shared / "data" / source, folder / name, copy_function=shutil.copyfile)
        (folder / name).chmod(0o755)
    return folder


@pytest.fixture(scope="module")
def rankings(corpus):
    return {ranking.speaker: ranking for ranking in identify(corpus, ALONE)}


def copied(source, target, count):
    target.mkdir(exist_ok=True)
    for utterance in find_utterances(source)[:count]:
        shutil.copyfile(utterance.audio, target / utterance.audio.name)
        (target / f"{utterance.audio.stem}.txt").write_text(utterance.text)
    return target


@pytest.mark.parametrize("speaker", SPEAKERS)
def test_the_best_accent_is_of_the_speakers_family(rankings, speaker):
    matches = rankings[speaker].matches
    assert matches[0].accent in SPEAKERS[speaker][1].split()
    assert sorted(match.accent for match in matches) == accent_codes()
    scores = [match.score for match in matches]
    assert scores == sorted(scores, reverse=True) and scores[0] == 0


def test_the_evidence_names_a_word_that_is_in_its_recording(rankings, corpus):
    (edinburgh,) = (match for match in rankings["english"].matches if match.accent == "edi")
    (r,) = (each for each in edinburgh.evidence if each.feature == "r after a vowel")
    assert r.sites >= 8 and r.heard["dropped"] > 0.8 * r.sites
    texts = {utterance.id: utterance.text for utterance in find_utterances(corpus)}
    assert "r" in r.word and r.word in texts[r.utterance].lower()


def test_a_scots_vowels_speak_against_rp(rankings):
    (rp,) = (match for match in rankings["scot"].matches if match.accent == "rpx")
    commonest = {each.feature: next(iter(each.heard)) for each in rp.evidence}
    assert commonest["GOAT"] == "[o]" and commonest["THOUGHT"] == "[ɔ] like LOT"


def test_the_voice_that_says_hoose_is_from_glasgow():
    (ranking,) = identify(EXAMPLES, ALONE)
    assert ranking.matches[0].accent == "gla"
    (mouth,) = (each for each in ranking.matches[0].evidence if each.feature == "MOUTH")
    assert any("like GOOSE" in outcome for outcome in mouth.heard)


@pytest.mark.parametrize(("ipa", "best"), [("o̞", "mine.toml"), ("ɶʏ", "theirs.toml")])
def test_a_vowel_in_a_users_file_counts_without_training(corpus, tmp_path, ipa, best):
    files = {tmp_path / "theirs.toml": "ɞʉ", tmp_path / "mine.toml": ipa}
    for path, goat in files.items():
        path.write_text(f'parent = "edi"\nipa = {{ ou = "{goat}" }}', "utf-8")
    (ranking,) = identify(corpus / "scot", ALONE, accents=list(files), only=True)
    assert Path(ranking.matches[0].accent).name == best
    assert [each.feature for each in ranking.matches[1].evidence] == ["GOAT"]


def test_the_sample_is_bounded(shared):
    (ranking,) = identify(shared / "data" / "vctk_p239", ALONE, seconds=20)
    assert 20 <= ranking.seconds <= 35


def test_only_the_start_of_a_long_recording_is_heard(corpus, tmp_path):
    said = find_utterances(corpus / "english")
    soundfile.write(tmp_path / "all.wav", np.hstack([load_audio(u.audio) for u in said]), 16000)
    (tmp_path / "all.txt").write_text(" ".join(utterance.text for utterance in said))
    (ranking,) = identify(tmp_path, ALONE, accents=["edi", "gam", "rpx"], only=True, seconds=25)
    assert ranking.seconds == pytest.approx(25) and 42 <= ranking.words <= 49  # 49 end by 26 s
    assert ranking.matches[0].accent == "rpx" and len(ranking.matches) == 3


def test_a_users_file_is_a_candidate_and_is_read_again_when_it_changes(corpus, tmp_path):
    def best(settings):
        (tmp_path / "mine.toml").write_text(f'parent = "rpx"\n{settings}')
        accents = [tmp_path / "mine.toml", "dub"]
        (ranking,) = identify(corpus / "english", ALONE, accents=accents, only=True, seconds=15)
        return ranking.matches[0]

    assert best("").accent == str(tmp_path / "mine.toml")
    assert best('scores = { do_non_rhotic = 0 }\nmappings = { s = "m", k = "l" }').accent == "dub"


def test_it_says_when_none_of_the_accents_fits(corpus):
    (ranking,) = identify(corpus / "american", ALONE, accents=["lds", "rpx"], only=True)
    assert ranking.verdict == "poor fit"
    assert "r after a vowel" in [doubt.feature for doubt in ranking.doubts]


def test_the_command_goes_on_past_bad_files_and_writes_nothing(voicekit, corpus, tmp_path):
    copied(corpus / "english", tmp_path / "ann", 1)
    for speaker in ("ann", "bob"):
        (tmp_path / speaker).mkdir(exist_ok=True)
        (tmp_path / speaker / "broken.wav").write_bytes(b"not sound")
        (tmp_path / speaker / "broken.txt").write_text("some words")
    before = sorted(tmp_path.rglob("*"))
    done = voicekit("identify", tmp_path, "--jobs", 2, code=3)
    assert sorted(tmp_path.rglob("*")) == before
    assert "ann: too little speech to tell" in done.stderr
    assert "passed over: " in done.stderr and str(tmp_path / "ann" / "broken.wav") in done.stderr
    assert f"bob: no recording could be used: {tmp_path / 'bob' / 'broken.wav'}" in done.stderr
    (tmp_path / "out.tsv").write_text(done.stdout, "utf-8")
    rows = tsv.read(tmp_path / "out.tsv", ["speaker", "accent"])
    assert [row["speaker"] for row in rows] == ["ann"] * len(accent_codes())


def test_the_wrong_transcript_gives_no_evidence(shared, tmp_path):
    first, *others = find_utterances(shared / "data" / "timit" / "dr3-madc0")
    shutil.copyfile(first.audio, tmp_path / f"a{first.audio.suffix}")
    (tmp_path / "a.txt").write_text(others[-1].text)
    with pytest.raises(InputError, match=r"a\.\w+: does not fit its transcript"):
        identify(tmp_path, ALONE)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"accents": ["edin"]}, "did you mean edi"),
        ({"accents": ["lost.toml"]}, "no accent file lost.toml"),
        ({"only": True}, "--only needs"),
        ({"seconds": float("nan")}, "--seconds"),
    ],
)
def test_a_wrong_option_is_named(options, message):
    with pytest.raises(SettingError, match=message):
        identify(EXAMPLES, ALONE, **options)


def test_auto_labels_each_speaker_in_their_best_accent(corpus, tmp_path):
    for speaker in ("american", "english"):
        copied(corpus / speaker, tmp_path / speaker, 6)
    said = []
    summary = relabel(tmp_path, Settings(accent="auto", jobs=1), announce=said.append)
    stored = json.loads((summary.output / "run.json").read_text())["accents"]
    for speaker, accent in summary.accents.items():
        assert accent in SPEAKERS[speaker][1].split() and stored[speaker] == {"code": accent}
        assert any(f"\n{speaker}: " in line and f" {accent} (" in line for line in said)
    assert len(summary.accents) == 2 and not summary.failed


def test_voicekit_toml_can_leave_one_speakers_accent_to_be_found(corpus, tmp_path):
    for speaker in ("american", "english"):
        copied(corpus / speaker, tmp_path / speaker, 4)
    (tmp_path / "voicekit.toml").write_text('accent = "auto"\nspeakers = { american = "edi" }')
    accents = relabel(tmp_path, Settings(jobs=1, dry_run=True)).accents
    assert accents["american"] == "edi" and accents["english"] in SPEAKERS["english"][1].split()
    with pytest.raises(InputError, match=r"voicekit\.toml: only `relabel`.*give --accent"):
        make_plan(tmp_path, ALONE)


def test_relabel_says_in_one_line_that_the_default_is_wrong(corpus, tmp_path):
    said = []
    folder = copied(corpus / "english", tmp_path, 5)
    assert relabel(folder, ALONE, announce=said.append).accents == {"": "gla"}
    (hint,) = (line for line in said if "--accent auto" in line)
    assert "fits rpx" in hint and "\n" not in hint


def test_an_accent_that_was_chosen_or_that_fits_is_not_questioned(corpus, tmp_path):
    def hint(folder, settings=ALONE):
        return better_than_default(make_plan(folder, settings), settings)

    folder = copied(corpus / "english", tmp_path, 5)
    assert hint(folder) and not hint(folder, Settings(accent="gla"))
    (folder / "voicekit.toml").write_text('accent = "gla"')
    assert not hint(folder) and not hint(EXAMPLES) and not hint(corpus / "scot")
