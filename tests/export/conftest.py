"""A labelled corpus with the awkward cases that every export must handle."""

import numpy as np
import pytest
import soundfile

from tests.labelled_runs import EXAMPLES, RATE
from voicekit.corpus import find_utterances
from voicekit.formats import textgrid, tsv
from voicekit.labels import Label


@pytest.fixture(scope="session")
def awkward(run, tmp_path_factory):
    """An interview whose last turn has the wrong text, a long recording, a laugh and a failure."""
    root = tmp_path_factory.mktemp("awkward")
    said = [(soundfile.read(one.audio)[0], one.text) for one in find_utterances(EXAMPLES)]
    turns, time = {"anna": [], "ben": []}, 0.0
    for number, (samples, text) in enumerate(said[:5]):
        turn = Label(said[7][1] if number == 4 else text, time, time + len(samples) / RATE)
        turns["ben" if number % 2 else "anna"].append(turn)
        time = turn.end
    (root / "talk.TextGrid").write_text(textgrid.dumps(turns))
    (root / "voicekit.toml").write_text('tier = ["anna", "ben"]\n[speakers]\nben = "edi"\n')
    laugh = np.random.default_rng(1).normal(0, said[0][0].std(), RATE // 2)
    for name, pieces, text in [
        ("talk", [samples for samples, _ in said[:5]], None),
        ("long", [samples for samples, _ in said], " ".join(text for _, text in said)),
        ("laugh", [said[0][0][:3000], laugh, said[0][0]], f"[laugh] {said[0][1]}"),
        ('=say "it" | é', [said[1][0]], said[1][1]),
        ("wordless", [said[1][0]], "..."),
    ]:
        soundfile.write(root / f"{name}.wav", np.concatenate(pieces), RATE)
        if text:
            (root / f"{name}.txt").write_text(text, "utf-8")
    output = run(root)
    # Whatever the acoustic model doubts, only the wrong turn is suspect.
    for table, wrong in (("utterances.tsv", "talk/anna"), ("intervals.tsv", said[7][1])):
        rows = output.table(table)
        for row in rows:
            if row["status"] != "failed":
                row["status"] = "suspect" if wrong in row.values() else "ok"
        (output.path / table).write_text(tsv.dumps(list(rows[0]), map(dict.values, rows)), "utf-8")
    return output


@pytest.fixture
def relabel_phone():
    """Rename the first label of a name in an utterance's label file, as a user would."""

    def relabel_phone(folder, utterance, old, new):
        path = folder / f"lab/{utterance}.lab"
        assert f" {old}\n" in path.read_text()
        path.write_text(path.read_text().replace(f" {old}\n", f" {new}\n", 1))

    return relabel_phone
