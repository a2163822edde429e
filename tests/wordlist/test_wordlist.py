import csv
import shutil
import subprocess
from itertools import pairwise

import pytest

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.display import write
from voicekit.errors import OutputError
from voicekit.formats import prompts, xlabel
from voicekit.labels import Label
from voicekit.lexicon import Entry, Lexicon
from voicekit.wordlist import make_wordlist, write_wordlist
from voicekit.wordlist.diphones import plain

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
