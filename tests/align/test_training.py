from dataclasses import replace

import numpy as np
import pytest

from voicekit import align
from voicekit.acoustic import store
from voicekit.align import phones, training
from voicekit.align.trained import SEED
from voicekit.errors import InputError, SettingError
from voicekit.formats.label_files import read_labels
from voicekit.labels import Label
from voicekit.labels.score import Score, score
from voicekit.phonology import KEYSYMBOLS

WRONG = "Seven purple elephants juggled with cheese."


def saved(trained, path):
    trained.save(path)
    return path.read_bytes()


def agreement(reference, labelled):
    total = Score()
    for name, labels in reference.items():
        total.add(score(labels, labelled[name].phones))
    return total


def test_a_model_file_round_trips_from_its_folder(trained, tmp_path):
    first = saved(trained, tmp_path / "model" / align.MODEL_FILE)
    assert saved(align.Trained.load(tmp_path), tmp_path / "again") == first


def test_what_is_not_a_model_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no"):
        align.Trained.load(tmp_path)
    store.save(tmp_path / "other", "acoustic model", 1, [], {})
    with pytest.raises(InputError, match="other: is not a whole"):
        align.Trained.load(tmp_path / "other")


@pytest.mark.parametrize("flat_start", [False, True])
def test_training_goes_on_from_its_checkpoint(examples, tmp_path, flat_start):
    titles = []

    def run(function, tasks, title):
        titles.append(title)
        if len(titles) == 4:
            raise KeyboardInterrupt
        return map(function, tasks)

    with pytest.raises(KeyboardInterrupt):
        examples.train(run, tmp_path / "pass", flat_start=flat_start)
    resumed = examples.train(run, tmp_path / "pass", flat_start=flat_start)
    assert titles[5] == titles[3]
    assert saved(resumed, tmp_path / "a") == saved(
        examples.train(flat_start=flat_start), tmp_path / "b"
    )


def test_a_saved_models_phones_are_kept_for_another_corpus(study, trained, tmp_path):
    trained.save(tmp_path / "model")
    model = study(count=2).train(model=tmp_path / "model").model
    np.testing.assert_array_equal(
        model.means[model.states("s")], trained.model.means[trained.model.states("s")]
    )


def test_the_seed_gives_every_keysymbol_a_start_of_its_own_kind():
    seed = align.Trained.load(SEED).model
    model = phones.borrowed(seed, KEYSYMBOLS, KEYSYMBOLS)
    owners = {row.tobytes(): name for name in seed.names for row in seed.means[seed.states(name)]}
    for name, phone in KEYSYMBOLS.items():
        for row in model.means[model.states(name)]:
            assert KEYSYMBOLS[owners[row.tobytes()]].is_vowel == phone.is_vowel, name
    assert (model.means[model.states("iii")] == seed.means[seed.states("ii")]).all()


def test_a_wrong_transcript_is_doubted_and_teaches_nothing(study):
    models = []
    for text in (WRONG, "Many a mickle makes a muckle, they say."):
        corpus = study(texts={"demo_03": text})
        trained = corpus.train()
        doubted = [name for name in corpus.items if corpus.align(trained, name).doubt]
        assert doubted == ["demo_03"]
        models.append(trained.model)
    first, second = (m.means[m.states("s").start + 1] for m in models)
    np.testing.assert_allclose(first, second, atol=0.05)


def test_a_damaged_cache_file_stops_only_its_own_utterance(study):
    corpus = study(count=3)
    corpus.items["demo_02"].path.write_bytes(b"")
    trained = corpus.train()
    assert not corpus.align(trained, "demo_01").doubt
    with pytest.raises(InputError):
        corpus.align(trained, "demo_02")


def test_hand_labels_are_kept_and_their_habits_are_learnt(study, examples):
    plain = examples.label()

    def late(labels):
        """As by someone who ends every s 20 ms later."""
        ends = [label.end + 0.02 * (label.name == "s") for label in labels]
        return [Label(a.name, *times) for a, *times in zip(labels, [0, *ends], ends, strict=False)]

    wanted = {name: late(found.phones) for name, found in plain.items()}
    given = dict(list(wanted.items())[3:])
    labelled = study(hand=given | {"demo_03": wanted["demo_12"]}).label()
    assert agreement(given, labelled).mean_error < 0.0005
    assert "hand labels do not match" in labelled["demo_03"].doubt
    ends = [[p.end for p in each["demo_01"].phones if p.name == "s"] for each in (plain, labelled)]
    assert np.subtract(ends[1], ends[0]).mean() > 0.005


def test_flat_start_needs_a_short_recording(examples):
    items = [item._replace(seconds=600) for item in examples.items.values()]
    with pytest.raises(SettingError, match="at most 30 s"):
        training.train(items, {"": examples.accent}, align.Options(flat_start=True))


@pytest.mark.parametrize("wrong", [{"prior_weight": -1}, {"scores": 10**6}, {"model": SEED}])
def test_impossible_options_are_refused(wrong):
    with pytest.raises(SettingError, match="--"):
        replace(align.Options(flat_start=True), **wrong)


@pytest.mark.parametrize(("count", "least"), [(1, 0.7), (10, 0.78)])
def test_boundaries_of_a_strangers_few_sentences(shared, study, count, least):
    corpus, labels = (shared / "data" / name / "dr6-mbma1" for name in ("timit", "timit_labels"))
    labelled = study(corpus, "gam", count).label()
    reference = {name: read_labels(labels / f"{name}.phn") for name in labelled}
    assert agreement(reference, labelled).within(0.02) >= least


@pytest.mark.parametrize(("speaker", "accent"), [("dumfries_p234", "edi"), ("cumbria_p227", "lds")])
def test_small_regional_corpora_fit(shared, study, speaker, accent):
    labelled = study(shared / "data" / "regional" / speaker, accent).label()
    assert [found.doubt for found in labelled.values() if found.doubt] == []
