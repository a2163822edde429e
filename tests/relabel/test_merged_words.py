"""A user's rule in words that only the mappings merge with its own, on real speech."""

import pytest

from voicekit.accent import Transcriber
from voicekit.formats import tsv
from voicekit.relabel import Settings, relabel


@pytest.fixture
def heard(shared, tmp_path):
    """Label each TIMIT speaker's "dark suit" and "don't ask", with these entries."""

    def heard(entries):
        for path in (shared / "data" / "timit").glob("*/sa[12].*"):
            (link := tmp_path / "corpus" / f"{path.parent.name}-{path.name}").parent.mkdir(
                exist_ok=True
            )
            link.symlink_to(path)
        (accent := tmp_path / "mine.toml").write_text(
            'parent = "gam"\nprobabilities.do_mine = 0.5\nrules.do_mine.cases = ["a -> uu"]\n'
        )
        (addenda := tmp_path / "mine.lex").write_text(entries)
        said = []
        settings = Settings(accent=accent, addenda=[addenda], jobs=1)
        output = relabel(tmp_path / "corpus", settings, announce=said.append).output
        chosen = {}
        for row in tsv.read(output / "variants.tsv"):
            if row["rule"] == "do_mine":
                chosen.setdefault(row["word"], []).append(row["chosen"])
        return chosen, [line for line in said if "do_mine" in line], output

    return heard


def test_a_variant_in_a_merged_word_is_labelled_and_announced(heard):
    chosen, (note,), output = heard("suit::NN: { s * ah t } :{suit}:100\n")
    assert chosen["suit"] == ["uu"] * 16 and chosen["ask"] == ["a"] * 16
    assert "about 16 times" in note and "Add ah|" in note
    assert Transcriber.load(output / "speaker.toml").transcribe("pass").phones == ["p", "a", "s"]
    assert "merged" not in (output / "speaker.toml").read_text()


def test_speakers_who_keep_those_words_apart_are_labelled_as_before(heard):
    chosen, notes, _ = heard("suit::NN: { s * a t } :{suit}:100\n")
    assert chosen["suit"] == ["uu"] * 16 and chosen["ask"] == ["a"] * 16
    assert notes == []
