import shutil

import pytest

from tests.labelled_runs import copy_examples
from voicekit.review.editor import Editor

WRONG_TEXT = "Three girls were singing in the garden."


@pytest.fixture(scope="session")
def faulty_run(run, tmp_path_factory):
    """The examples, with a wrong text, a missing one, and a name that is badly guessed twice."""
    corpus = copy_examples(tmp_path_factory.mktemp("faulty") / "corpus")
    shutil.copy(corpus / "wav/demo_01.flac", corpus / "wav/demo_13.flac")
    shutil.copy(corpus / "wav/demo_02.flac", corpus / "wav/demo_14.flac")
    shutil.copy(corpus / "wav/demo_03.flac", corpus / "wav/demo_15.flac")
    text = (corpus / "utts.data").read_text().replace("little house", "little Keeshpeesh")
    text += '( demo_13 "The little Keeshpeesh stands down by the river." )\n'
    text += f'( demo_14 "{WRONG_TEXT}" )\n'
    (corpus / "utts.data").write_text(text)
    return run(corpus)


@pytest.fixture
def out(faulty_run, tmp_path):
    """A copy of that run's output folder, inside a copy of its corpus."""
    return shutil.copytree(faulty_run.path.parent, tmp_path / "corpus") / "relabelled"


@pytest.fixture
def editor(out):
    return Editor(out)
