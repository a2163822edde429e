"""Transcribers' marks on real speech: the audio chooses whether a name or a number was said."""

import shutil

import pytest

from voicekit.formats import prompts

LABELS = ["Ann: ", "1. ", "JO: ", "[00:01:23] Dr Lee: ", "(a) ", "8) ", "Interviewer: ", "A: "]
COUNT = 16


def words(text):
    return "".join(c if c.isalpha() or c == "'" else " " for c in text.lower()).split()


@pytest.fixture(scope="module")
def labelled_words(shared, run, tmp_path_factory):
    """For each utterance, the words that were said and those that were labelled."""
    source, corpus = shared / "data" / "arctic_slt", tmp_path_factory.mktemp("marks")
    lines = (source / "utts.data").read_text("utf-8").splitlines()[2 : 2 + 2 * COUNT]
    said = {line.split()[1]: line.split('"')[1] for line in lines}
    written = {}
    for number, (name, text) in enumerate(said.items()):
        shutil.copy(source / "wav" / f"{name}.flac", corpus)
        first, rest = text.split(" ", 1)
        if number % 2:  # the first word is made to look like a speaker's name
            written[name] = f"{first.rstrip(',.')}: {rest}"
        else:
            written[name] = f"{LABELS[number // 2 % len(LABELS)]}*{first}*[1] <i>{rest}</i>"
    (corpus / "utts.data").write_text(prompts.dumps(written.items()), "utf-8")
    output = run(corpus, accent="gam")
    return [
        (words(text), words(" ".join(word.name for word in output.tier(name, "words"))))
        for name, text in said.items()
    ]


def test_a_label_that_was_not_said_gets_no_phones(labelled_words):
    assert sum(said == labelled for said, labelled in labelled_words[::2]) >= COUNT - 1


def test_a_word_that_looks_like_a_label_is_kept(labelled_words):
    assert sum(said == labelled for said, labelled in labelled_words[1::2]) >= COUNT - 1
