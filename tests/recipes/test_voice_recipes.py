"""The voice recipes, from recordings to speech in real Festival."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

from voicekit.formats import prompts, tsv
from voicekit.formats.scheme import quote
from voicekit.lexicon import Lexicon
from voicekit.text import read_aloud

ROOT = Path(__file__).parents[2]
CORPUS = ROOT / "examples" / "corpus"
SPEAK = """
(define (say text file)
  (let ((utt (SynthText text)))
    (utt.save.wave utt file 'riff)
    (mapcar (lambda (unit) (format t "%s " (item.name unit))) (utt.relation.items utt 'Unit))
    (format t "\\n")))
"""


def recipe(name, *arguments, codes=(0,), **options):
    command = [sys.executable, "-m", f"recipes.{name}", *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode in codes, done.stderr
    return done.stderr


def lexicon_of(text, path):
    """Only the words of a text, as the whole lexicon is slow to export."""
    full = Lexicon.load()
    words = {w.text for token in read_aloud(text, full) for r in token.readings for w in r.words}
    path.write_text("".join(f"{e}\n" for word in sorted(words) for e in full.lookup(word)), "utf-8")
    return path


def say(voice, text, wave):
    """The units that were chosen, the sound, and any warnings."""
    script = f'(load {quote(str(voice))}) {SPEAK} (say "..." {quote(str(wave))})'
    script += f"(say {quote(text)} {quote(str(wave))})"
    done = subprocess.run(["festival", "--pipe"], input=script, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1].split(), soundfile.read(wave)[0], done.stderr


def spectrum(samples):
    power = np.abs(np.fft.rfft(samples, 2**17))[: 2**15] ** 2
    return np.log(power.reshape(32, -1).mean(axis=1))


@pytest.mark.festival
def test_multisyn_voice_from_a_corpus(tmp_path):
    corpus = shutil.copytree(CORPUS, tmp_path / "corpus", ignore=shutil.ignore_patterns("relab*"))
    listed = prompts.read(corpus / "utts.data")
    (corpus / "wav" / f"{listed[0].id}.flac").rename(corpus / "wav" / "take 1 é.flac")
    (corpus / "wav" / f"{listed[1].id}.flac").write_bytes(b"not audio")
    texts = {"take 1 é": listed[0].text} | {prompt.id: prompt.text for prompt in listed[1:]}
    (corpus / "utts.data").write_text(prompts.dumps(texts.items()), "utf-8")
    lexicon = lexicon_of(" ".join(texts.values()), tmp_path / "lexicon.txt")
    folder = tmp_path / "my voice"
    assert "1 failed" in recipe("multisyn", corpus, folder, "--lexicon", lexicon)
    voice, wave = folder / "my_voice.scm", tmp_path / "out.wav"

    # A sentence of its own comes back much as it was recorded.
    _, sound, _ = say(voice, listed[-1].text, wave)
    recorded = soundfile.read(corpus / "wav" / f"{listed[-1].id}.flac")[0]
    assert 0.7 < len(sound) / len(recorded) < 1.2
    assert np.corrcoef(spectrum(sound), spectrum(recorded))[0, 1] > 0.95

    # A new one needs diphones that so small a corpus lacks, and is still said without a gap.
    units, sound, warnings = say(voice, "The yellow judge found a loud book, Zorblat.", wave)
    assert len(units) > 25
    assert len(sound) > 2 * 16000
    assert sound.std() > 0.02
    assert "diphone" not in warnings

    # A rerun redoes what is lost or damaged, and no more.
    damaged, kept = sorted((folder / "analyses").iterdir())[:2]
    stamp = kept.stat().st_mtime_ns
    min((folder / "units").glob("*.wav")).unlink()
    damaged.write_bytes(b"PK")
    recipe("multisyn", folder / "relabelled", folder)
    assert kept.stat().st_mtime_ns == stamp
    assert np.array_equal(
        say(voice, "The yellow judge found a loud book, Zorblat.", wave)[1], sound
    )


@pytest.mark.festival
def test_diphone_voice_from_a_word_list(tmp_path):
    words = (
        "sleep stop seat meet team steam moon soon toot spoon mist miss pit tip sit top mop shop"
    )
    lexicon = lexicon_of(words, tmp_path / "lexicon.txt")
    corpus, folder = tmp_path / "list", tmp_path / "voice"
    arguments = (corpus, folder, "--accent", "rpx", "--lexicon", lexicon, "--compact")
    assert "Record the" in recipe("diphone", *arguments, codes=(3,))
    recipe("diphone", *arguments, "--rehearse", codes=(0, 3))
    rows = {row["diphone"]: row for row in tsv.read(folder / "diphones.tsv")}
    assert np.mean([row["status"] in ("ok", "borrowed") for row in rows.values()]) > 0.85

    units, sound, warnings = say(folder / "voice.scm", "steep", tmp_path / "out.wav")
    assert (units, warnings) == (["#-s", "s_-_t", "t-ii", "ii-p", "p-#"], "")
    model = say(folder / "festlex" / "voice_voice.scm", "steep", tmp_path / "out.wav")[1]
    assert np.corrcoef(spectrum(sound), spectrum(model))[0, 1] > 0.9
    # Diphones that were never recorded have stand-ins.
    assert say(folder / "voice.scm", "a huge yellow rug", tmp_path / "out.wav")[2] == ""

    # Lose every recording of one word, and put a sentence in place of those of another.
    for row in rows.values():
        if "sleep" in row["prompt"]:
            (corpus / "wav" / f"{row['id']}.wav").unlink(missing_ok=True)
        elif "shop" in row["prompt"]:
            wrong = soundfile.read(min((CORPUS / "wav").iterdir()))
            soundfile.write(corpus / "wav" / f"{row['id']}.wav", *wrong)
    assert "diphones.tsv names" in recipe("diphone", *arguments, codes=(3,))
    rows = {row["diphone"]: row for row in tsv.read(folder / "diphones.tsv")}
    assert rows["l-ii"]["status"] == "missing"
    assert rows["sh-o"]["status"] in ("missing", "doubtful")
    assert rows["sh-o"]["reason"]
    again = {prompt.id for prompt in prompts.read(folder / "again.data")}
    assert {rows["l-ii"]["id"], rows["sh-o"]["id"]} <= again


@pytest.mark.festival
def test_the_whole_way_from_text_to_a_listening_test(tmp_path):
    text = " ".join(prompt.text for prompt in prompts.read(CORPUS / "utts.data"))
    (tmp_path / "book.txt").write_text(text, "utf-8")
    project, lexicon = tmp_path / "project", lexicon_of(text, tmp_path / "lexicon.txt")
    arguments = (tmp_path / "book.txt", project, "--accent", "gam", "--lexicon", lexicon)
    assert "Record the" in recipe("text_to_test", *arguments, codes=(3,))
    assert "listen score" in recipe("text_to_test", *arguments, "--rehearse", "--sentences", 2)
    *used, one, other = (prompt.id for prompt in prompts.read(project / "script/utts.data"))
    units = (project / "voice/units.data").read_text()
    assert used[0] in units and one not in units and other not in units
    assert len(list((project / "test").rglob("index.html"))) == 1


@pytest.mark.parametrize("name", ["multisyn", "diphone"])
def test_a_recipe_checks_for_its_tools_first(tmp_path, name):
    environment = os.environ | {"PATH": str(tmp_path)}
    said = recipe(name, CORPUS, tmp_path / "voice", codes=(1,), env=environment)
    assert "speech-tools" in said
    assert not any(tmp_path.iterdir())


@pytest.mark.festival
def test_a_folder_of_the_users_files_is_refused(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert "give a new folder" in recipe("multisyn", CORPUS, tmp_path, codes=(1,))
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
