import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.corpus import Span, Utterance
from voicekit.errors import InputError
from voicekit.labelled.manifest import Manifest, manifest_text, read_manifest
from voicekit.output.names import is_safe
from voicekit.plan import Language

TIMES = st.floats(0, 1e5)
SPANS = st.lists(st.builds(Span, TIMES, TIMES, st.text()), max_size=2).map(tuple)


def written(corpus, rows):
    language = Language(
        (("", "edi"), ("é", str(corpus / "é.toml"))), Path("/elsewhere/a.lex").resolve()
    )
    utterances = [Utterance(name, "é", corpus / "a.wav", None, *rest) for name, *rest in rows]
    manifest = Manifest(corpus, language._replace(addenda=(corpus / "b.lex",)), 2, utterances)
    (corpus / "out").mkdir(exist_ok=True)
    (corpus / "out/run.json").write_text("".join(manifest_text(manifest, corpus / "out")))
    return manifest


@given(st.lists(st.tuples(st.text().filter(is_safe), st.text(), SPANS), max_size=3))
def test_a_round_trip_is_exact(tmp_path, rows):
    manifest = written(tmp_path, rows)
    read = read_manifest(tmp_path / "out")
    assert read._replace(language=read.language._replace(stamp="")) == manifest


@given(st.integers(0, 400), st.integers(0, 12), st.sampled_from(["", "1", "null", "[]", '"', "{}"]))
def test_damage_is_read_or_refused(tmp_path, at, length, filling):
    written(tmp_path, [("a", "Hi", (Span(0, 1, "Hi"),))])
    path = tmp_path / "out/run.json"
    text = path.read_text()
    path.write_text(text[:at] + filling + text[at + length :])
    try:
        manifest = read_manifest(path.parent)
    except InputError as error:
        assert error.path == path
    else:
        assert all(is_safe(u.id) and manifest.accent_of(u.speaker) for u in manifest.utterances)


def test_another_version_or_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="give a folder that `voicekit relabel` wrote"):
        read_manifest(tmp_path)
    (tmp_path / "run.json").write_text(json.dumps({"version": 3}))
    with pytest.raises(InputError, match="is of version 3"):
        read_manifest(tmp_path)


def test_version_1_gives_its_one_channel_to_every_utterance(tmp_path):
    written(tmp_path, [("a", "Hi", ())])
    stored = json.loads((tmp_path / "out/run.json").read_text()) | {"version": 1}
    del stored["utterances"][0]["channel"], stored["utterances"][0]["interview"]
    (tmp_path / "out/run.json").write_text(json.dumps(stored))
    assert [(u.channel, u.interview) for u in read_manifest(tmp_path / "out").utterances] == [
        (2, "")
    ]


def test_a_corpus_that_has_moved_still_finds_its_audio_and_lattices(clean, tmp_path):
    moved = shutil.copytree(clean.path.parent, tmp_path / "moved")
    manifest = read_manifest(moved / "relabelled")
    first = manifest.utterances[0]
    assert first.audio == moved / "wav/demo_01.flac"
    words = {node.word.text for node in manifest.lattice(first.speaker, first.text).nodes}
    assert words >= {word.name for word in clean.tier(first.id, "words")}
