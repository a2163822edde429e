"""The output of `festlex` in real Festival."""

import math
import os
import re
import shutil
import subprocess
from collections import Counter

import pytest
import soundfile

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.export.festival import write_festlex
from voicekit.formats.scheme import quote
from voicekit.lexicon import Entry, Lexicon
from voicekit.text import load_abbreviations, read_aloud

pytestmark = pytest.mark.festival

# Between them they reach the cross-word rules, and those for most notation within a word.
SENTENCES = [
    "The car is far away. Far, away!",
    "The idea of a saw is to eat the hot apple.",
    "Get it out, shut up, and feel itchy or feel that window open.",
    "They record a record that we have read, and they live by a live wire.",
    "I only read the record.",
    "What is he looking at? I don't know where Mr. Smith's brother was going.",
    "A million poor pupils agreed to dance near the castle with a casual secretary.",
    "Three actresses noticed the fastest tune, a cure, a bottle and some ham.",
    "Hurry along, Earl: the holey pen of Llanelli's big web has a fragile button.",
]
AWKWARD = (
    "“Don’t,” said Dr. Zorblatt’s café—runnin' 'em; (£5.50 & 3 km) in the 1950s... e.g. and/or "
    "BBC's 12% <b> \\ \" ; €4 好 😀 snorgling, bcdfg x_y half-frobnicated http://a.org/x?y=1"
)
SEGMENTS = """
(define (show utt)
  (mapcar (lambda (segment) (format t "%s " (item.name segment))) (utt.relation.items utt 'Segment))
  (format t "\\n"))
(define (say text) (show (SynthText text)))
"""


def festival(script, *files, cwd="/"):
    """Its lines of output. Festival must give no warning."""
    loads = "".join(f"(load {quote(str(file))})" for file in files)
    command = ["festival", "--pipe"]
    done = subprocess.run(
        command, input=loads + SEGMENTS + script, capture_output=True, text=True, cwd=cwd
    )
    assert (done.returncode, done.stderr) == (0, "")
    return [line.strip() for line in done.stdout.splitlines()]


def spoken(voice, texts, first=""):
    lines = festival(first + "".join(f"(say {quote(text)})" for text in texts), voice)
    return [line.removeprefix("# ").removesuffix(" #") for line in lines]


def phones(variant):
    return " ".join(segment.name for node in variant.nodes for segment in node.form.segments)


@pytest.fixture(scope="module")
def lexicon():
    """The built-in entries of the words that these tests say, as the whole lexicon is slow."""
    full = Lexicon.load()
    tokens = read_aloud(" ".join([*SENTENCES, "cat horse walk hope carry five pounds"]), full)
    words = {word.text for token in tokens for way in token.readings for word in way.words}
    words |= {"smith", "llanelli", "cafe", "running", "dogs", "doctor", "kilometers", "'em"}
    return Lexicon.of(entry for word in words for entry in full.lookup(word))


@pytest.fixture
def export(lexicon, tmp_path):
    def write(accent, folder=tmp_path):
        accent = load_accent(accent) if isinstance(accent, str) else accent
        transcriber = Transcriber(accent, lexicon)
        write_festlex(transcriber, folder)
        return transcriber, folder / f"{accent.code}_voice.scm"

    return write


@pytest.mark.parametrize("accent", accent_codes())
def test_every_accent_says_what_transcribe_does_and_never_warns(export, accent):
    transcriber, voice = export(accent)
    *said, awkward = spoken(voice, [*SENTENCES, AWKWARD])
    assert said == [phones(transcriber.transcribe(text)) for text in SENTENCES]
    assert len(awkward.split()) > 100
    assert set(awkward.split()) <= {*transcriber.accent.phones, "#"}


def test_linking_r_crosses_a_word_boundary_but_not_a_pause(export):
    said = spoken(export("rpx")[1], ["far away", "far, away", "far castle"])
    assert [line.split()[2] for line in said] == ["r", "#", "k"]


def test_a_users_own_rules_and_spared_words_reach_festival(export):
    accent = load_accent("rpx").changed(
        rules={"do_assimilation": {"cases": ["n -> m / _ # p|b"]}}, off={"do_assimilation": ["pen"]}
    )
    said = spoken(export(accent)[1], ["button big", "tune big", "tune cat", "pen big"])
    assert said[1:] == ["t y uu m b i g", "t y uu n k a t", "p e n b i g"]


def test_sampling_follows_the_probabilities_and_a_seed_repeats_it(export):
    transcriber, voice = export("gla")
    first = "(set! voicekit_sample t) (srand 7) (set! after_synth_hooks nil)"
    first += "(defUttType Text (apply_hooks (list Initialize Text Token Phrasify Word) utt))"
    said = spoken(voice, ["get out"] * 300, first)
    expected = {
        phones(variant): math.exp(variant.log_probability)
        for variant in transcriber.lattice("get out").variants()
    }
    counts = Counter(said)
    assert len(counts) > 3
    assert counts.keys() <= expected.keys()
    assert all(abs(counts[form] / 300 - chance) < 0.08 for form, chance in expected.items())
    assert spoken(voice, ["get out"] * 20, first) == said[:20]


def test_unknown_words_are_built_from_stems_or_letters_and_take_the_accent(export):
    words = ["cats", "horses", "walked", "hoping", "carried", "runnin'", "dogs'", "smarg"]
    *stems, british = spoken(export("rpx")[1], words)
    assert stems == [
        "k a t s",
        "h oo s i z",
        "w oo k t",
        "h ou p i ng",
        "k a r iy d",
        "r uh n i n",
        "d o g z",
    ]
    assert british == "s m aa g"
    assert spoken(export("gam")[1], ["smarg"])[0].endswith(" ar r g")


def test_typography_and_abbreviations_do_not_change_what_is_said(export):
    pairs = {
        "“I don’t”—café": "I don't, cafe",
        "Dr. Smith": "doctor Smith",
        "£5 & 3 km": "five pounds and three kilometers",
        "'get 'em'": "get 'em",
    }
    said = spoken(export("edi")[1], [*pairs, *pairs.values()])
    assert said[: len(pairs)] == said[len(pairs) :]


def test_the_users_abbreviations_are_expanded(lexicon, tmp_path):
    (tmp_path / "mine.toml").write_text('[anywhere]\nfw = "far away"')
    table = load_abbreviations([tmp_path / "mine.toml"])
    write_festlex(Transcriber(load_accent("rpx"), lexicon, abbreviations=table), tmp_path)
    assert spoken(tmp_path / "rpx_voice.scm", ["fw"]) == ["f aa r @ w ei"]


def test_numbers_that_touch_their_units(export):
    readings = {
        "250g": "two hundred and fifty grams",
        "1kg": "one kilogram",
        "180°C": "one hundred and eighty degrees celsius",
        "£1.2m": "one point two million pounds",
        "£5.50": "five pounds and fifty pence",
        "£5-£10": "five pounds to ten pounds",
        "£-20": "minus twenty pounds",
        "#1": "number one",
        "12st": "twelve stone",
        "21st": "twenty first",
        "9.05am": "nine oh five a m",
        "5'4": "five foot four",
        "14 St. Mary": "fourteen saint Mary",
    }
    script = """(define (words text)
      (mapcar (lambda (word) (format t "%s " (item.name word)))
              (utt.relation.items (SynthText text) 'Word))
      (format t "\\n"))"""
    script += "".join(f"(words {quote(text)})" for text in readings)
    assert festival(script, export("rpx")[1]) == list(readings.values())


def test_text_with_nothing_to_say_is_a_silence(export):
    assert spoken(export("rpx")[1], ["", "...", "😀"]) == ["#"] * 3


def test_the_users_own_entries_and_tags_stand(export):
    script = """(lex.add.entry '("away" nil (((o) 1) ((f) 0))))
    (say "far away")
    (show (utt.synth (Utterance Words ((record ((pos vb))) (record ((pos nn)))))))"""
    assert festival(script, export("rpx")[1]) == [
        "# f aa r o f #",
        "# r i k oo d r e k oo d #",
    ]


def test_look_up_goes_by_part_of_speech_and_guesses_unknown_words(export, tmp_path):
    export("rpx")
    script = """(mapcar (lambda (tag) (print (caddr (lex.lookup "Record" tag)))) '(nn vb))
    (print (lex.lookup "," nil)) (print (lex.lookup "smarg" nil))
    (print (Parameter.get 'PhoneSet))"""
    assert festival(script, tmp_path / "rpx_phones.scm", tmp_path / "rpx_lexicon.scm") == [
        "(((r e) 1) ((k oo d) 0))",
        "(((r i) 0) ((k oo d) 1))",
        '("," punc nil)',
        '("smarg" nil (((s m aa g) 1)))',
        "rpx",
    ]


def test_a_folder_with_an_awkward_name_loads_and_is_found_after_a_move(export, tmp_path):
    folder = tmp_path / 'a "b" \\ ;é'
    voice = export("edi", folder)[1]
    assert spoken(voice, ["far"]) == ["f ar r"]
    moved = shutil.move(folder, tmp_path / "moved")
    assert festival('(say "far")', "edi_voice.scm", cwd=moved) == ["# f ar r #"]
    assert spoken(moved / "edi_voice.scm", ["far"]) == ["f ar r"]


def test_a_copy_loads_its_own_files(export, tmp_path):
    voice = export("edi", tmp_path / "first")[1]
    copy = shutil.copytree(voice.parent, tmp_path / "second") / voice.name
    where = """(format t "%s\\n" (voicekit_get 'folder))"""
    assert festival(where, voice, copy, cwd=voice.parent)[-1] == f"{copy.parent}/"
    files = [path for path in copy.parent.rglob("*") if path.is_file()]
    assert not any(bytes(tmp_path) in path.read_bytes() for path in files)


def test_text2wave_finds_the_folder_where_open_files_cannot_be_listed(export, tmp_path):
    voice, wave = export("edi", tmp_path / "first")[1], tmp_path / "said.wav"
    command = ["text2wave", "-eval", "(define (system command) nil)", "-eval", voice, "-o", wave]
    subprocess.run(command, input=b"Far away.", check=True, cwd="/")
    assert soundfile.info(wave).duration > 0.5


@pytest.mark.skipif(not shutil.which("lsof"), reason="needs lsof")
def test_load_finds_the_folder_without_proc(export, tmp_path, monkeypatch):
    (tmp_path / "readlink").symlink_to(shutil.which("false"))
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    assert festival('(say "far")', export("edi", tmp_path / "some where")[1]) == ["# f ar r #"]


def test_a_folder_on_the_voice_path_is_a_voice(export, tmp_path):
    export("edi", tmp_path / "voices" / "english" / "festlex_edi")
    search = f"(set! voice-path (list {quote(str(tmp_path / 'voices'))})) (search-for-voices)"
    assert festival(f'{search} (voice_edi_kal) (say "far")') == ["# f ar r #"]


def test_accents_and_stock_voices_can_be_switched(export):
    script = """(say "far") (voice_rpx_kal) (say "far") (voice_kal_diphone) (say "far")
    (voice_edi_kal) (say "far")"""
    voices = [export(accent)[1] for accent in ("rpx", "edi")]
    assert festival(script, *voices, voices[1]) == [
        "# f ar r #",
        "# f aa #",
        "pau f aa r pau",
        "# f ar r #",
    ]


def test_festival_finds_every_headword_and_text2wave_speaks(voicekit, tmp_path):
    addenda = tmp_path / "more.txt"
    odd = [Entry(word, "", "NN", "{ z * e d }", "", 0) for word in ('a"b\\', "žižek", "zz;z")]
    addenda.write_text("".join(f"{entry}\n" for entry in odd), "utf-8")
    voicekit("festlex", "--accent", "edi", "--addenda", addenda, cwd=tmp_path)
    folder = tmp_path / "festlex_edi"
    words = {entry.word for entry in Lexicon.load(addenda=[addenda]).entries()}
    (tmp_path / "words").write_text("\n".join(map(quote, words)), "utf-8")
    # With no way to guess, a word that is not found has no syllables.
    script = """(lex.set.lts.method 'none) (set! found 0)
    (mapcar (lambda (word) (if (caddr (lex.lookup word 'unheard_of)) (set! found (+ found 1))))
            (load "words" t))
    (format t "%d" found)"""
    assert festival(script, folder / "edi_lexicon.scm", cwd=tmp_path) == [str(len(words))]
    command = ["text2wave", "-eval", folder / "edi_voice.scm", "-o", tmp_path / "out.wav"]
    done = subprocess.run(
        command, input=f"{AWKWARD}\n\n* * *\n\n😀", capture_output=True, text=True
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    samples, rate = soundfile.read(tmp_path / "out.wav")
    assert len(samples) > 15 * rate
    assert samples.std() > 0.01
    assert re.match(r'MNCL\n\("!" punc nil\)', (folder / "edi.out").read_text("utf-8"))
