import csv
import shutil
import subprocess
from itertools import pairwise

import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.display import write
from voicekit.corpus import find_utterances
from voicekit.errors import OutputError
from voicekit.formats import prompts, textgrid, xlabel
from voicekit.formats.label_files import read_labels
from voicekit.labelled import decide
from voicekit.labels import Label
from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology.alphabet import Memo
from voicekit.voice.diphone import read_wordlist, recordings_of
from voicekit.wordlist import make_wordlist, write_wordlist
from voicekit.wordlist.diphones import plain
from voicekit.wordlist.prompts import Prompter
from voicekit.wordlist.recorded import read_recorded

SMALL = """
toy::NN: { t * oi } :{toy}:90
elephant::NN: { * e . l i . f @ n t } :{elephant}:80
patrick::NNP: { p * a . t r i k } :{patrick}:70
hatrack::NN: { h * a t }.{ r - a k } :{hat}{rack}:60
fans::NNS: { f * a n }> z > :{fan}>s>:50
fanzine::NN: { f * a n . z ii n } :{fanzine}:40
hat::NN: { h * a t } :{hat}:30
bow:1:NN: { b * ouw } :{bow}:999
bow:2:VB: { b * ow } :{bow}:999
obey::VB: { OU1 . b * ei } :{obey}:998
bay::NN: { b * ei } :{bay}:2
bone::NN: { b * ou n } :{bone}:1
tv:abbreviation:NN: { t ~ ii . v * ii } :{tv}:997
b::LS: { b * ii } :{b}:996
shit::NN: { sh * i t } :{shit}:995
"""


@pytest.fixture(scope="module")
def small():
    lexicon = Lexicon.of(map(Entry.parse, SMALL.strip().split("\n")))
    return Transcriber(load_accent("ccl1"), lexicon)


@pytest.fixture(scope="module")
def common():
    return Lexicon.of(Lexicon.load().entries(40_000))


def texts(wordlist):
    return {row.diphone: row.prompt.text for row in wordlist.rows}


def pairs_of(phones):
    return {f"{a}-{b}" for a, b in pairwise(["#", *phones.replace("|", "").split(), "#"])}


def test_the_choices_of_the_paper(small):
    chosen = texts(make_wordlist(small))
    assert (chosen["#-t"], chosen["oi-#"], chosen["n-z"]) == ("toy", "toy", "fans")
    assert (chosen["t_-_r"], chosen["t-r"]) == ("Patrick", "hatrack")
    assert chosen["oi-e"] == "toy elephant"
    assert (chosen["b-ou"], chosen["b-ei"], chosen["@-b"]) == ("bone", "bay", "obey")
    assert chosen["a-t^"] == "hat elephant" and chosen["t^-e"].endswith(" elephant")
    assert not {"tv", "b", "shit"} & {word for text in chosen.values() for word in text.split()}


def test_what_has_no_example_leaves_out_what_cannot_occur(small):
    missing = make_wordlist(small).missing
    assert (missing["g-oi"], missing["oi-g"], missing["m-g"]) == (
        "within-syllable",
        "within-syllable",
        "cross-syllable",
    )
    assert not {"t-oi", "e-oi", "#-ng", "h-#", "ar-t", "e-#", "t^-t"} & missing.keys()


@pytest.mark.parametrize("code", accent_codes())
def test_every_prompt_holds_its_diphone(common, code):
    accent = load_accent(code)
    wordlist = make_wordlist(Transcriber(accent, common))
    fresh = Transcriber(accent, common)
    assert len(wordlist.rows) > 1000
    for prompt in wordlist.prompts.values():
        said = (write(v, accent, "phones") for v in fresh.lattice(prompt.text).variants())
        assert prompt.phones in said if prompt.variant else list(said) == [prompt.phones]
    assert all(plain(row.diphone) in pairs_of(row.prompt.phones) for row in wordlist.rows)


@pytest.mark.parametrize("code", ["rpx", "gla"])
def test_compact_covers_the_same_with_fewer_prompts(common, code):
    transcriber = Transcriber(load_accent(code), common)
    whole, compact = make_wordlist(transcriber), make_wordlist(transcriber, compact=True)
    assert texts(compact).keys() == texts(whole).keys()
    assert len(compact.prompts) < 0.8 * len(whole.prompts) == 0.8 * compact.plain_prompts
    assert all(plain(row.diphone) in pairs_of(row.prompt.phones) for row in compact.rows)


def test_have_goes_by_labels_where_there_are_any(small, tmp_path):
    (tmp_path / "a.txt").write_text("toy hat")
    (tmp_path / "a.wav").write_bytes(b"not opened")
    everything = texts(make_wordlist(small)).keys()
    assert everything - texts(make_wordlist(small, have=tmp_path)).keys() == pairs_of("t oi h a t")
    labels = [Label(name, n, n + 1) for n, name in enumerate("# t oi # h a t #".split())]
    (tmp_path / "relabelled" / "lab").mkdir(parents=True)
    (tmp_path / "relabelled" / "lab" / "a.lab").write_text(xlabel.dumps(labels))
    assert "oi-h" in texts(make_wordlist(small, have=tmp_path))


def test_have_reads_only_the_tier_that_the_corpus_names(small, tmp_path):
    tiers = {"Ann": [Label("toy", 0, 1)], "Ben": [Label("hat", 1, 2)]}
    (tmp_path / "a.TextGrid").write_text(textgrid.dumps(tiers))
    (tmp_path / "a.wav").write_bytes(b"not opened")
    (tmp_path / "voicekit.toml").write_text('tier = "Ann"')
    had = texts(make_wordlist(small)).keys() - texts(make_wordlist(small, have=tmp_path)).keys()
    assert had == pairs_of("t oi")


@pytest.mark.parametrize("transcript", ["txt", "TextGrid"])
def test_one_long_take_counts_as_recording_its_prompts(tmp_path, transcript):
    glasgow = Transcriber(load_accent("gla"), Lexicon.of(map(Entry.parse, SMALL.split("\n")[1:9])))
    wordlist = make_wordlist(glasgow)
    write_wordlist(wordlist, tmp_path)
    lines = [prompt.text for prompt in wordlist.prompts.values()]
    spans = [Label(line, 2 * n, 2 * n + 1) for n, line in enumerate(lines)]
    (tmp_path / "wav").mkdir()
    (tmp_path / "wav/all.wav").write_bytes(b"not opened")
    text = "\n".join(lines) if transcript == "txt" else textgrid.dumps({"words": spans})
    (tmp_path / f"wav/all.{transcript}").write_text(text)
    assert [(one.id, one.problem) for one in find_utterances(tmp_path)] == [("all", "")]
    assert not make_wordlist(glasgow, have=tmp_path).rows
    rows = read_wordlist(tmp_path / "wordlist.tsv")
    assert set(recordings_of(rows, {"all": " ".join(lines)})) == {"all"}


def test_have_sees_edits_and_rejections(common, labelled):
    transcriber, output = Transcriber(load_accent("gla"), common), labelled / "relabelled"
    before = read_recorded(labelled, Prompter(transcriber)).diphones
    labels = read_labels(output / "lab/demo_01.lab")
    labels[1:3] = labels[1]._replace(name="zh"), labels[2]._replace(name="oi")
    (output / "textgrid/demo_01.TextGrid").write_text(textgrid.dumps({"phones": labels}))
    assert "zh-oi" not in before
    for folder in (labelled, output):
        assert read_recorded(folder, Prompter(transcriber)).diphones["zh-oi"] == 1
    decide(output, reject=["demo_01"])
    assert "zh-oi" not in read_recorded(labelled, Prompter(transcriber)).diphones


@pytest.mark.parametrize(
    ("accent", "text", "diphone", "say"),
    [
        ("lds", "house", "#-ow", "'ouse"),
        ("lds", "behind", "n-d", "be'ind"),
        ("lds", "going", "#-g", "goin'"),
        ("lds", "who", "#-uu", "OO"),
        ("lds", "thing", "ng-#", ""),
        ("rpx", "toothbrush", "th-b", ""),
        ("rpx", "koala", "#-k", "koh-AH-luh"),
        ("rpx", "big koala", "g-k", "big koh-AH-luh"),
        ("gam", "vortex", "#-v", "VOR-teks"),
        ("rpx", "tyrant", "#-t", "TY-ruhnt"),
    ],
)
def test_a_prompt_is_respelt_where_its_spelling_is_not_enough(
    prompters, accent, text, diphone, say
):
    assert prompters[accent].holding(text, diphone).say == say


@pytest.fixture(scope="module")
def prompters():
    lexicon = Lexicon.of(Lexicon.load().entries(200))
    return Memo(lambda code: Prompter(Transcriber(load_accent(code), lexicon)))


def test_a_rare_word_is_asked_for_seldom_and_never_without_help(whole_list):
    lexicon, rows = Lexicon.load(), whole_list[1]
    rarest = [
        min(
            (lexicon.lookup(word)[0] for word in row["prompt"].lower().split()),
            key=lambda e: e.frequency,
        )
        for row in rows
    ]
    rare = [row for row, entry in zip(rows, rarest, strict=True) if entry.frequency < 500]
    assert len(rare) < 0.03 * len(rows)
    for row, entry in zip(rows, rarest, strict=True):
        if entry.frequency < 500 and entry.morphemes == f"{{{entry.word}}}":
            assert row["say"] and entry.frequency > 100, row


@pytest.fixture(scope="module")
def whole_list(voicekit, tmp_path_factory):
    folder = tmp_path_factory.mktemp("list")
    assert "diphones in" in voicekit("wordlist", "--accent", "ccl1", "-o", folder).stderr
    with (folder / "wordlist.tsv").open(encoding="utf-8") as file:
        return folder, list(csv.DictReader(file, delimiter="\t"))


def test_the_whole_list_through_transcribe(voicekit, whole_list):
    folder, rows = whole_list
    text = "".join(f"{row['prompt']}\n" for row in rows)
    said = voicekit("transcribe", "-a", "ccl1", "--format", "phones", "-f", "-", input=text).stdout
    for row, phones in zip(rows, said.splitlines(), strict=True):
        assert plain(row["diphone"]) in pairs_of(phones)
    listed = {(prompt.id, prompt.text) for prompt in prompts.read(folder / "utts.data")}
    assert listed == {(row["id"], row["prompt"]) for row in rows}


def test_the_whole_list_covers_arctic(whole_list, shared):
    transcriber = Transcriber.load("ccl1")
    needed = set()
    for prompt in prompts.read(shared / "data" / "arctic_slt" / "utts.data"):
        needed |= pairs_of(" ".join(transcriber.transcribe(prompt.text).phones))
    covered = {plain(row["diphone"]) for row in whole_list[1]}
    assert len(needed & covered) >= 0.995 * len(needed)


@pytest.mark.festival
def test_festival_reads_the_prompts(small, tmp_path):
    wordlist = make_wordlist(small)
    write_wordlist(wordlist, tmp_path)
    command = [shutil.which("festival"), "-b", '(print (length (load "utts.data" t)))']
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert int(output.stdout) == len(wordlist.prompts)
    assert (tmp_path / "sheet.html").read_text("utf-8").count("<li>") == len(wordlist.prompts)


def test_a_corpus_keeps_its_own_prompts(small, tmp_path):
    (tmp_path / "utts.data").write_text(own := '( a1 "My own words." )\n')
    with pytest.raises(OutputError, match="prompts of your own"):
        write_wordlist(make_wordlist(small), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == [own]


def test_a_list_is_replaced_only_until_it_is_recorded(small, tmp_path):
    whole, compact = make_wordlist(small), make_wordlist(small, compact=True)
    write_wordlist(whole, tmp_path)
    write_wordlist(compact, tmp_path)
    (tmp_path / "wav").mkdir()
    (tmp_path / "wav/ccl1_0001.wav").touch()
    write_wordlist(compact, tmp_path)
    with pytest.raises(OutputError, match="recordings of another list"):
        write_wordlist(whole, tmp_path)
    assert len(prompts.read(tmp_path / "utts.data")) == len(compact.prompts)
