"""`voice` and `say`, with real Festival."""

import json
import shutil
import subprocess
from pathlib import Path
from random import Random

import numpy as np
import pytest
import soundfile
import soxr

from tests.labelled_runs import EXAMPLES, copy_examples
from voicekit.accent import Transcriber
from voicekit.corpus import find_utterances
from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.formats import mlf, prompts, tsv, xlabel
from voicekit.formats.scheme import quote
from voicekit.lexicon import Lexicon
from voicekit.relabel import Settings
from voicekit.text import read_aloud
from voicekit.voice import Speaker, VoiceSettings, build_voice

pytestmark = pytest.mark.festival

TEXTS = {prompt.id: prompt.text for prompt in prompts.read(EXAMPLES / "utts.data")}
RATE, WHISTLE = 44100, 15000


@pytest.fixture(scope="module")
def home(tmp_path_factory, voicekit):
    """`morag`, from the example corpus at 44.1 kHz with a high whistle, and its own lexicon."""
    home = tmp_path_factory.mktemp("builder")
    for path in copy_examples(home / "corpus").glob("wav/*"):
        sound = soxr.resample(*soundfile.read(path), RATE)
        whistle = 0.01 * np.sin(2 * np.pi * WHISTLE / RATE * np.arange(len(sound)))
        soundfile.write(path, 0.8 * sound + whistle, RATE)
    full = Lexicon.load()
    tokens = read_aloud(" ".join(TEXTS.values()), full)
    words = {word.text for token in tokens for way in token.readings for word in way.words}
    lines = (f"{entry}\n" for word in sorted(words) for entry in full.lookup(word))
    (home / "small.lex").write_text("".join(lines), "utf-8")
    (home / "names.lex").write_text("qx::NNP: { w * oo . t @r r } :{qx}:1\n")
    (home / "dundee.toml").write_text('parent = "gla"\n')
    language = "--accent", "dundee.toml", "--lexicon", "small.lex", "--addenda", "names.lex"
    done = voicekit("voice", "corpus", "-o", "morag", "-j", 1, *language, cwd=home)
    assert "Built morag: " in done.stderr
    return home


@pytest.fixture
def labels(home, tmp_path):
    """A copy of morag's labels, in which only demo_03 is suspect. Its analyses are beside it."""
    work = shutil.copytree(home / "morag_work", tmp_path / "new_work")
    rows = tsv.read(table := work / "relabelled/utterances.tsv")
    for row in rows:
        row.update(status="suspect" if row["id"] == "demo_03" else "ok", reason="odd")
    table.write_text(tsv.dumps(tuple(rows[0]), [tuple(row.values()) for row in rows]))
    for profile in work.rglob("speaker.toml"):
        profile.write_text(f"parent = {json.dumps(str(home / 'dundee.toml'))}")
    return work / "relabelled"


def said(speaker, text, path, random=None):
    speaker.say(text, path, random)
    return soundfile.read(path)[0]


def test_the_folder_holds_no_path_and_no_working_file(home):
    files = [path for path in (home / "morag").rglob("*") if path.is_file()]
    places = bytes(home), bytes(EXAMPLES.parents[1])
    assert [path for path in files if any(place in path.read_bytes() for place in places)] == []
    names = {path.name for path in (home / "morag").glob("[!.]*")}
    parts = "festlex festvox language units morag.scm targets.scm units.data voice.json"
    assert names == set(parts.split())


def test_a_voice_inside_a_corpus_is_not_taken_for_recordings(home, tmp_path):
    shutil.copytree(home / "morag", tmp_path / "morag")
    shutil.copy(EXAMPLES / "wav/demo_01.flac", tmp_path)
    (tmp_path / "demo_01.txt").write_text(TEXTS["demo_01"])
    assert [one.id for one in find_utterances(tmp_path)] == ["demo_01"]


def test_a_copy_speaks_from_its_own_files_at_the_recordings_bandwidth(home, tmp_path):
    copy = shutil.copytree(home / "morag", tmp_path / "some where" / "morag")
    command = ["text2wave", "-eval", copy / "morag.scm", "-o", tmp_path / "said.wav"]
    subprocess.run(command, input=b"Get the water out.", check=True, cwd=home)
    sound, rate = soundfile.read(tmp_path / "said.wav")
    power, hertz = abs(np.fft.rfft(sound)) ** 2, np.fft.rfftfreq(len(sound), 1 / rate)
    assert rate == RATE
    assert power[abs(hertz - WHISTLE) < 500].sum() > 20 * power[abs(hertz - 12000) < 500].sum()
    shutil.rmtree(copy / "units")
    done = subprocess.run(command, input=b"Out.", capture_output=True, cwd=home)
    assert bytes(copy / "units") in done.stderr


def test_a_folder_on_the_voice_path_is_a_voice_and_kal_still_speaks_after_it(home, tmp_path):
    shutil.copytree(home / "morag", tmp_path / "voices/english/morag")
    script = f"""(set! voice-path (list {quote(str(tmp_path / "voices"))})) (search-for-voices)
    (define (say file) (utt.save.wave (SynthText "The water.") file 'riff))
    (say "kal.wav") (voice_morag) (say "morag.wav") (voice_kal_diphone) (say "again.wav")"""
    subprocess.run(["festival", "--pipe"], input=script, text=True, check=True, cwd=tmp_path)
    assert soundfile.info(tmp_path / "morag.wav").samplerate == RATE
    assert (tmp_path / "again.wav").read_bytes() == (tmp_path / "kal.wav").read_bytes()


def test_say_keeps_the_voices_own_words_after_a_move(home, tmp_path):
    speaker = Speaker.of_voice(shutil.copytree(home / "morag", tmp_path / "renamed"))
    assert (
        speaker.transcriber.transcribe("qx").phones
        == speaker.transcriber.transcribe("water").phones
    )
    assert speaker.say("Qx zorblat.", tmp_path / "a.wav").guessed == ["zorblat"]
    one = said(speaker, TEXTS["demo_12"], tmp_path / "one.wav")
    assert 0.7 < len(one) / RATE / soundfile.info(EXAMPLES / "wav/demo_12.flac").duration < 1.2
    two = said(speaker, f"{TEXTS['demo_12']}\n\n{TEXTS['demo_12']}", tmp_path / "two.wav")
    assert np.array_equal(two, np.tile(one, 2))


def test_short_phones_are_stretched_and_the_segments_keep_their_times(home, tmp_path):
    script = f"""(load {quote(str(home / "morag/morag.scm"))})
    (define (say text file)
      (let ((utt (SynthText text)))
        (utt.save.wave utt file 'riff)
        (format t "%f\\n" (item.feat (utt.relation.last utt 'Segment) "end"))))
    (say "Judge the little river." "shaped.wav") (say "..." "none.wav") (say "a" "a.wav")
    (set! voicekit_shaping 0) (say "Judge the little river." "plain.wav")"""
    done = subprocess.run(
        ["festival", "--pipe"], input=script, text=True, capture_output=True, cwd=tmp_path
    )
    assert "error" not in done.stderr.lower()
    seconds = [
        soundfile.info(tmp_path / f"{n}.wav").duration for n in "shaped none a plain".split()
    ]
    assert list(map(float, done.stdout.split())) == pytest.approx(seconds, abs=0.04)
    assert 1.01 < seconds[0] / seconds[-1] < 1.6


def test_say_reads_text_as_normalize_does(voicekit, tmp_path):
    written, spelt = tmp_path / "written.wav", tmp_path / "spelt.wav"
    voicekit("say", "-a", "rpx", "-o", written, "--file", "-", input="Henry VIII was -3°C.")
    voicekit("say", "-a", "rpx", "-o", spelt, "Henry the eighth was minus three degrees celsius.")
    assert written.read_bytes() == spelt.read_bytes()
    assert soundfile.info(written).duration > 2


def test_sampling_varies_and_a_seed_repeats_it(tmp_path):
    speaker, text = Speaker(Transcriber.load("gla")), "Get out of the little water butt. " * 2
    a, b, c = (said(speaker, text, tmp_path / "a.wav", Random(seed)) for seed in (1, 2, 1))
    assert np.array_equal(a, c) and not np.array_equal(a, b)


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("-o a.wav hello", 2, "either --voice or --accent"),
        ("-o a.wav --voice . hello", 1, "is not a voice"),
        ("-o a.wav -a rpx ...", 1, "nothing to say"),
        ("-o notes.txt -a rpx hello", 1, "end its name with .wav"),
    ],
)
def test_say_refuses(voicekit, tmp_path, arguments, code, cause):
    assert cause in voicekit("say", *arguments.split(), code=code, cwd=tmp_path).stderr
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(("text", "cause"), [('{"version": 3}', "upgrade"), ("[", "is damaged")])
def test_a_description_that_cannot_be_read_is_named(tmp_path, text, cause):
    (tmp_path / "voice.json").write_text(text)
    with pytest.raises(VoicekitError, match=f"voice.json.*{cause}"):
        Speaker.of_voice(tmp_path)


def test_a_suspect_recording_is_named_and_goes_in_once_it_is_mended(labels, voicekit, tmp_path):
    voice = tmp_path / "new"
    (labels / "lab/demo_05.lab").write_text("not labels")
    done = voicekit("voice", labels, "-o", voice, code=3)
    assert "suspect: demo_03: odd" in done.stderr and "failed: demo_05" in done.stderr
    rows = tsv.read(tmp_path / "new_work/left_out.tsv")
    assert [row["id"] for row in rows] == ["demo_03", "demo_05"]
    assert not list(voice.glob("units/demo_03*"))

    first, second, *rest = xlabel.read(mended := labels / "lab/demo_03.lab")
    time = first.end + 0.004
    mended.write_text(xlabel.dumps([first._replace(end=time), second._replace(start=time), *rest]))
    (labels / "lab/demo_06.lab").write_text("not labels")
    assert list(build_voice(labels, voice).left_out) == ["demo_05", "demo_06"]
    assert list(voice.glob("units/demo_03*")) and not list(voice.glob("units/demo_06*"))


def test_corrected_labels_take_the_place_of_the_runs_own(labels, tmp_path):
    own = xlabel.read(labels / "lab/demo_03.lab")
    (tmp_path / "corrected").mkdir()
    (tmp_path / "corrected/demo_03.lab").write_text(xlabel.dumps(own))
    options = VoiceSettings(corpus=labels, keep_out=["demo_04"])
    built = build_voice(tmp_path / "corrected", tmp_path / "new", options)
    assert (built.recordings, built.left_out) == (11, {})
    assert not list(tmp_path.glob("new/units/demo_04*"))


@pytest.mark.parametrize("form", ["folder", "mlf"])
def test_labels_from_htk_need_only_their_corpus(home, labels, tmp_path, form):
    source = shutil.copytree(labels / "lab", tmp_path / "htk/lab").parent
    if form == "folder":  # the HTK recipe keeps copies of the sound here
        (source / ".voicekit").mkdir()
        (source / ".voicekit/demo_01.wav").touch()
    else:
        (source := tmp_path / "aligned.mlf").write_bytes((labels / "aligned.mlf").read_bytes())
        assert len(mlf.read(source)) == 12
    with pytest.raises(VoicekitError, match="--corpus"):
        build_voice(source, tmp_path / "new")
    options = VoiceSettings(corpus=home / "corpus", kind="diphone", rate=22050)
    built = build_voice(source, tmp_path / "new", options, Settings(lexicon=home / "small.lex"))
    assert built.recordings == 12
    assert Speaker.of_voice(tmp_path / "new").say("Water.", tmp_path / "a.wav").seconds > 0.4
    assert soundfile.info(tmp_path / "a.wav").samplerate == 22050


def test_labels_of_another_accent_are_not_taken_in_silence(home, labels, tmp_path):
    options = VoiceSettings(corpus=home / "corpus")
    settings = Settings(accent="gam", lexicon=home / "small.lex")
    with pytest.warns(VoicekitWarning, match=r"aligned\.mlf: .* do not fit the accent gam"):
        build_voice(labels / "aligned.mlf", tmp_path / "new", options, settings)


def test_a_version_1_folder_is_rebuilt_and_the_users_files_stay(labels, tmp_path):
    old = ".voicekit-voice new.scm units.data utt/a.utt lpc/a.res cache/a.npz festlex/new.out"
    for name in (*old.split(), "notes.txt", "festlex/mine.scm"):
        (path := tmp_path / "new" / name).parent.mkdir(exist_ok=True)
        path.touch()
    voice = build_voice(labels, tmp_path / "new").voice
    empty = {str(p.relative_to(voice.parent)) for p in voice.parent.rglob("*") if _is_empty(p)}
    assert empty == {"notes.txt", "festlex/mine.scm"}
    voice.write_text(edited := voice.read_text() + "; mine\n")
    with pytest.warns(VoicekitWarning, match=r"kept new\.scm: edited"):
        build_voice(labels, voice.parent)
    assert voice.read_text() == edited


def _is_empty(path: Path):
    is_empty = not any(path.iterdir()) if path.is_dir() else not path.stat().st_size
    return is_empty and path.name != "lock"


def test_a_listening_test_has_the_voice_speak(home, voicekit, tmp_path):
    (tmp_path / "one.txt").write_text(TEXTS["demo_04"])
    voices = home / "morag", f"speaker={EXAMPLES}"
    voicekit("listen", "make", *voices, "--sentences", "one.txt", "-o", "test", cwd=tmp_path)
    owners = json.loads((tmp_path / "test/key.json").read_text())["sounds"]
    sounds = {
        voice: soundfile.info(tmp_path / f"test/page/sounds/{name}.wav")
        for name, (voice, _) in owners.items()
    }
    assert sounds["morag"].samplerate == sounds["speaker"].samplerate > 16000
    assert sounds["morag"].duration == pytest.approx(sounds["speaker"].duration, rel=0.3)
