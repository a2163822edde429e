"""A few runs of `relabel`, which the tests of several packages share."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile
import soxr

from voicekit.corpus import find_utterances
from voicekit.formats import textgrid, tsv
from voicekit.labels import Label
from voicekit.relabel import Settings, relabel

EXAMPLES = Path(__file__).parents[1] / "examples" / "corpus"
RATE = 16000


class Output:
    """An output folder, read back."""

    def __init__(self, path):
        self.path = Path(path)

    def table(self, name):
        return tsv.read(self.path / name)

    @property
    def rows(self):
        return {row["id"]: row for row in self.table("utterances.tsv")}

    def tier(self, name, tier):
        labels = textgrid.read_tier(self.path / "textgrid" / f"{name}.TextGrid", tier)
        return [label for label in labels if label.name]

    def files(self):
        """The bytes of all that a user sees but the report, whose scripts' names may change."""
        names = (path.relative_to(self.path) for path in self.path.rglob("*") if path.is_file())
        seen = (name for name in names if not str(name).startswith((".", "report")))
        return {name.as_posix(): (self.path / name).read_bytes() for name in seen}


@pytest.fixture(scope="session")
def run():
    """Relabel in this process, which has the kernels loaded already."""

    def run(corpus, progress=lambda results, *_: results, **settings):
        settings = settings if "scheduler" in settings else {"jobs": 1} | settings
        return Output(relabel(corpus, Settings(**settings), progress=progress).output)

    return run


def copy_examples(folder):
    return shutil.copytree(EXAMPLES, folder, ignore=shutil.ignore_patterns("relabelled"))


@pytest.fixture
def corpus(tmp_path):
    """The example corpus, to be changed at will."""
    return copy_examples(tmp_path / "corpus")


@pytest.fixture(scope="session")
def clean(run, tmp_path_factory):
    """The output for the example corpus as it is."""
    return run(copy_examples(tmp_path_factory.mktemp("clean") / "corpus"))


@pytest.fixture
def labelled(clean, tmp_path):
    """A copy of the example corpus with its output."""
    return shutil.copytree(clean.path.parent, tmp_path / "labelled")


def _lay_out_mess(root, said):
    """`said` is twelve pairs of samples and text. Gives the TextGrid's spans, and for each file
    that should be labelled like a clean one, the number of that."""
    speech, text = said[0]
    hiss = np.random.default_rng(0).normal(0, speech[:1600].std(), 10 * RATE)
    sources = {}

    def put(name, samples=speech, text=text, rate=RATE, **options):
        path = root / name
        path.parent.mkdir(exist_ok=True)
        soundfile.write(path, soxr.resample(samples, RATE, rate), rate, **options)
        if text is not None:
            path.with_suffix(".txt").write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    def copy(name, sound=lambda x: x, written=lambda text: text, **options):
        number = sources[name.rpartition(".")[0]] = len(sources) % len(said)
        put(name, sound(said[number][0]), written(said[number][1]), **options)

    for number, (samples, words) in enumerate(said):
        put(f"clean{number}.wav", samples, words)
    copy("8k.wav", rate=8000)
    copy("8bit.wav", lambda x: 0.9 * x / abs(x).max(), rate=22050, subtype="PCM_U8")
    copy("24bit.WAV", rate=44100, subtype="PCM_24")
    copy("32bit.wav", rate=48000, subtype="PCM_32")
    copy("float.wav", rate=96000, subtype="FLOAT")
    copy("flac.flac", rate=32000)
    copy("ogg.ogg", rate=44100)
    copy("mp3.mp3", rate=44100)
    copy("nist.wav", format="NIST")
    copy("stereo.wav", lambda x: np.column_stack([x, x]))
    copy("right.wav", lambda x: np.column_stack([0 * x, x]))
    copy("quiet.wav", lambda x: x / 1000, subtype="FLOAT")
    copy("padded.wav", lambda x: np.pad(x, 2 * RATE))
    copy("late.wav", lambda x: np.concatenate([np.resize(x[:1600], 10 * RATE), x]))
    for name in ("take 2", "take.v2", "é", "day1/01", "day2/01", "=<img src=x onerror=alert(1)>"):
        copy(f"{name}.wav")
    copy("utf16.wav", written=lambda t: f"\r\n{t.upper()}\r\n\r\n".encode("utf-16"))
    copy("cp1252.wav", written=lambda t: f"“{t[:-1].replace(' ', chr(0xA0))}…”".encode("cp1252"))

    put("empty.wav").write_bytes(b"")
    put("text.wav").write_text("Not a sound. " * 50)
    cut = put("cut.wav")
    cut.write_bytes(cut.read_bytes()[:30000])
    put("silent.wav", 0 * speech)
    put("short.wav", speech[RATE : RATE + 2000])
    put("blank.wav", text="\n")
    put("wordless.wav", text="...")
    put("Lonely.wav", text=None)
    (root / "lonely.txt").write_text(text)
    (root / "._clean0.wav").write_bytes(b"\0\5\26\7")

    put("markup.wav", text=f'=</script>"{text}" \\ <!--')
    put("wrong.wav", text=said[1][1])
    put("more.wav", np.concatenate([samples for samples, _ in said[:4]]))
    laugh = np.random.default_rng(1).normal(0, speech.std(), RATE // 2)
    put("laugh.wav", np.concatenate([hiss[:4000], laugh, speech]), f"[laugh] {text}")

    # Three utterances with a second between them, an interval that is too short, and a stumble.
    five = np.concatenate([samples for samples, _ in said[7:12]])
    twice = np.concatenate([five[: round(1.7 * RATE)], five[round(1.2 * RATE) :]])
    stretches, spans = [hiss[:RATE]], []
    for samples, words in said[:3]:
        start = sum(map(len, stretches)) / RATE
        spans.append(Label(words, start, start + len(samples) / RATE))
        stretches += [samples, hiss[:RATE]]
    spans.append(Label(text, spans[-1].end + 0.5, spans[-1].end + 0.6))
    stretches.append(twice)
    start = sum(map(len, stretches[:-1])) / RATE
    spans.append(Label(" ".join(t for _, t in said[7:12]), start, start + len(twice) / RATE))
    put("interview.flac", np.concatenate(stretches), None, 44100)
    (root / "interview.TextGrid").write_text(textgrid.dumps({"utterances": spans}))
    put("long.flac", np.concatenate([samples for samples, _ in said]), " ".join(t for _, t in said))
    return spans, sources


def _mess(source, accent, voicekit, root):
    said = [(soundfile.read(u.audio)[0], u.text) for u in find_utterances(source)[:12]]
    spans, sources = _lay_out_mess(root, said)
    done = voicekit("relabel", root, "--accent", accent, "--jobs", 2, "--scores", 2, code=3)
    output = Output(root / "relabelled")
    return SimpleNamespace(
        root=root, said=said, spans=spans, sources=sources, done=done, output=output
    )


@pytest.fixture(scope="session")
def synthetic_mess(voicekit, tmp_path_factory):
    """One run of the command on a corpus that has every kind of awkward file."""
    return _mess(EXAMPLES, "gla", voicekit, tmp_path_factory.mktemp("mess"))


@pytest.fixture(scope="session")
def real_mess(voicekit, tmp_path_factory, shared):
    return _mess(shared / "data/arctic_bdl", "gam", voicekit, tmp_path_factory.mktemp("mess"))


@pytest.fixture(scope="session", params=["synthetic_mess", "real_mess"])
def mess(request):
    return request.getfixturevalue(request.param)
