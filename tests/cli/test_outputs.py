"""`--output` is refused if it names one of the command's inputs."""

import shutil
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples/corpus"


@pytest.mark.parametrize(
    "line",
    [
        "lexicon --addenda more.lex -o more.lex",
        "normalize -f more.lex -o ./more.lex",
        "htkdict -a mine.toml -o mine.toml",
        "htkdict -a mine.toml --corpus corpus -o mine.toml",
        "mlf corpus -o corpus/utts.data",
        "mlf corpus -o corpus/voicekit.toml",
        "p2p train more.lex -o more.lex",
        "p2p apply mine.toml more.lex -o more.lex",
    ],
)
def test_an_input_is_refused_as_the_output(voicekit, tmp_path, line):
    shutil.copytree(EXAMPLE, tmp_path / "corpus", ignore=lambda *_: ["relabelled"])
    (tmp_path / "more.lex").write_text("zorp::NN: { z * or r p } :{zorp}:0")
    (tmp_path / "mine.toml").write_text('parent = "edi"')
    output = tmp_path / line.split()[-1]
    before = output.read_bytes()
    assert "is also an input" in voicekit(*line.split(), code=1, cwd=tmp_path).stderr
    assert output.read_bytes() == before
