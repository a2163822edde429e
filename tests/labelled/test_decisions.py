import pytest

from voicekit.errors import InputError, SettingError, VoicekitWarning
from voicekit.formats import tsv, xlabel
from voicekit.labelled import LabelledCorpus, Status, decide


@pytest.fixture
def out(labelled):
    """An output folder in which the first four utterances are suspect."""
    path = labelled / "relabelled/utterances.tsv"
    rows = tsv.read(path)
    for row in rows[:4]:
        row |= {"status": "suspect", "reason": "doubtful"}
    path.write_text(tsv.dumps(list(rows[0]), (list(row.values()) for row in rows)))
    return path.parent


def test_edits_and_decisions_change_statuses(voicekit, out):
    first, second, *rest = xlabel.read(out / "lab/demo_01.lab")
    moved = [first._replace(end=first.end - 0.01), second._replace(start=first.end - 0.01), *rest]
    (out / "lab/demo_01.lab").write_text(xlabel.dumps(moved))
    voicekit("review", out, "--accept", "demo_02", "--reject", "demo_03", "--reason", 'a "cough"')
    statuses = LabelledCorpus.open(out).statuses
    assert [statuses[f"demo_0{n}"] for n in range(1, 5)] == [
        Status("ok", "its labels were edited"),
        Status("ok", "accepted in review"),
        Status("failed", 'rejected in review: a "cough"'),
        Status("suspect", "doubtful"),
    ]
    assert [name for name, status in statuses.items() if status.is_rejected] == ["demo_03"]


def test_a_later_decision_replaces_one_and_keeps_comments(out):
    (out / "review.toml").write_text(
        'version = 1\n[rejected]\n# ask Ann\ndemo_01 = ""\ndemo_02 = ""'
    )
    decide(out, accept=["demo_01"], reset=["demo_02"])
    statuses = LabelledCorpus.open(out).statuses
    assert (statuses["demo_01"].name, statuses["demo_02"].name) == ("ok", "suspect")
    assert "# ask Ann" in (out / "review.toml").read_text()


def test_labels_do_not_count_as_edited_just_because_the_ledger_is_gone(out):
    (out / ".voicekit/ledger").unlink()
    assert LabelledCorpus.open(out).statuses["demo_01"].name == "suspect"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 2", "is of version 2"),
        ("[accepted]", "has no version"),
        ("version = 1\n[acepted]", "did you mean accepted"),
        ('version = 1\naccepted = ["a"]', "must be lines like"),
        ('version = 1\n[accepted]\na = ""\n[rejected]\na = ""', "both accepted and rejected"),
        ("version = ", "not valid TOML"),
    ],
)
def test_a_damaged_file_is_named_and_left_alone(out, text, cause):
    (out / "review.toml").write_text(text)
    with pytest.raises(InputError, match=f"review.toml: .*{cause}"):
        decide(out, reject=["demo_01"])
    assert (out / "review.toml").read_text() == text


def test_a_wrong_id_decides_nothing(out):
    with pytest.raises(SettingError, match="unknown utterance 'demo_1'; did you mean"):
        decide(out, accept=["demo_02"], reject=["demo_1"])
    with pytest.raises(SettingError, match="two decisions"):
        decide(out, accept=["demo_02"], reject=["demo_02"])
    assert not (out / "review.toml").exists()


def test_a_mistyped_id_in_the_file_is_named(out):
    (out / "review.toml").write_text('version = 1\n[rejected]\ndemo_5 = ""')
    with pytest.warns(VoicekitWarning, match="toml: unknown utterance 'demo_5'"):
        assert LabelledCorpus.open(out).statuses["demo_05"].name != "failed"
