"""The Multisyn schedule, and the realignment over variants of Grant (2005, section 5.2)."""

from copy import deepcopy

import numpy as np

from recipes.htk.work import Work
from voicekit.export.htk import HtkCorpus
from voicekit.export.htk.corpus import LATTICE_DICTIONARY
from voicekit.export.htk.entries import SHORT_PAUSE
from voicekit.formats import mmf

MIXTURES = (2, 3, 5, 8)
# sp has one state, which it may skip: a tee model.
TEE = np.array([[0, 0.7, 0.3], [0, 0.6, 0.4], [0, 0, 0]])


def flat_start(work: Work) -> str:
    """Every phone starts as the mean and variance of the whole corpus."""
    work.make_models("mean", "HCompV -C training.cfg -f 0.01 -m -S initial.scp proto")
    models = mmf.read(work.folder / "mean/proto")
    models.variances = mmf.read(work.folder / "mean/vFloors").variances
    (proto,) = models.hmms.values()
    models.hmms = {name: deepcopy(proto) for name in (work.folder / "phones").read_text().split()}
    models.hmms[SHORT_PAUSE] = mmf.Hmm([proto.states[1]], TEE)
    work.write("mean/models", mmf.dumps(models))
    # sil gets its skips, and sp shares its middle state.
    return work.make_models("flat", "HHEd -H mean/models silence.hed phones")


def multisyn(work: Work) -> tuple[str, str]:
    """Train on one transcription of each utterance. Returns the models and the alignment."""

    def align(name: str, models: str) -> str:
        return work.align(name, models, "-a -I reducible.mlf", "reducible.dict")

    work.run("features", "HCopy -C coding.cfg -S coding.scp")
    models = work.train("first", flat_start(work), "initial", passes=5)
    models = work.train("second", models, align("aligned1", models), passes=4)
    labels = align("aligned2", models)
    for count in MIXTURES:
        work.write(f"split{count}.hed", f"MU {count} {{*.state[2-4].mix}}\n")
        models = work.make_models(f"split{count}", f"HHEd -H {models} split{count}.hed phones")
        models = work.train(f"mixtures{count}", models, labels, passes=3)
    return models, align("multisyn", models)


def realign(work: Work, corpus: HtkCorpus, models: str, prior_weight: float) -> tuple[str, str]:
    """Choose among all the variants, retrain on the choices, and choose again.

    Grant aligns each variant by itself and keeps the likeliest. One search of their lattice
    finds the same one.
    """
    corpus.write_lattices(work.folder / "lattices")
    name = f"variants{prior_weight:g}"
    network = f"-w -L lattices -X lat -s {prior_weight}", f"lattices/{LATTICE_DICTIONARY}"
    models = work.train(name, models, work.align(f"{name}.first", models, *network), passes=4)
    return models, work.align(f"{name}.last", models, *network)
