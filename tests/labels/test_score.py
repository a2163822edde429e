import runpy
from itertools import pairwise
from random import Random

import pytest

from voicekit.formats import timit, xlabel
from voicekit.labels import Label
from voicekit.labels.broad import NEAREST_KEYSYMBOL, broad, broad_name
from voicekit.labels.score import Score, score
from voicekit.phonology import KEYSYMBOLS

ARPABET = (
    "aa ae ah ao aw ay b ch d dh eh er ey f g hh ih iy jh k l m n ng ow oy p r s sh t th uh uw v w "
    "y z zh"
)


def labels(names, ends=None):
    ends = ends or range(1, len(names.split()) + 1)
    return [Label(n, *span) for n, span in zip(names.split(), pairwise([0, *ends]), strict=True)]


def test_every_keysymbol_has_an_arpabet_phone_and_the_reverse():
    assert set(map(broad_name, KEYSYMBOLS)) == set(ARPABET.split())
    assert all(broad_name(NEAREST_KEYSYMBOL.get(name, name)) == name for name in ARPABET.split())


@pytest.mark.parametrize(
    ("names", "folded", "ends"),
    [
        ("h# hh ow tcl t axr pau h#", "# hh ow t er #", [1, 2, 3, 5, 6, 8]),
        ("sil HH OW1 T ER0", "# hh ow t er", [1, 2, 3, 4, 5]),
        ("sil h ow Q_cl Q @r r sp", "# hh aw t er #", [1, 2, 3, 5, 7, 8]),
        ("q ax s epi m kcl tcl ch q", "ah s m k ch t", [2, 4, 5, 6, 8, 9]),
    ],
)
def test_folding(names, folded, ends):
    assert broad(labels(names)) == labels(folded, ends)


def test_boundary_and_label_error():
    reference = labels("# b uh t @r r m #")
    result = score(reference, labels("sil b uh ? @r m s sil", [1, 2.01, 2.97, 4, 6, 7, 7.5, 8]))
    assert result.confusions["t", "?"] == 1 and result.phones == 6
    assert result.label_error == pytest.approx(3 / 6)
    assert result.errors[:4] == pytest.approx([0, 0.01, -0.03, 0])


def test_a_boundary_beside_a_missing_label_is_not_scored():
    result = score(labels("k ar r d ii"), labels("k ar d ii", [1.01, 3, 4.03, 5]))
    assert (result.substitutions, result.deletions, result.insertions) == (0, 1, 0)
    assert (len(result.errors), result.boundaries) == (2, 4)
    assert (result.within(0.02), result.mean_error) == (0.5, pytest.approx(0.02))


def test_agreement_with_the_independent_scorer(shared, tmp_path):
    folder, random, total = shared / "data/timit_labels", Random(0), Score()
    for path in sorted(folder.rglob("*.phn")):
        reference = timit.read(path)
        kept = [label for label in broad(reference) if random.random() > 0.05]
        names = " ".join(NEAREST_KEYSYMBOL.get(label.name, label.name) for label in kept)
        moved = labels(names, sorted(label.end + random.uniform(0, 0.03) for label in kept))
        target = tmp_path / path.relative_to(folder).with_suffix(".lab")
        target.parent.mkdir(exist_ok=True)
        target.write_text(xlabel.dumps(moved))
        total.add(score(reference, xlabel.read(target)))
    theirs = runpy.run_path(str(shared / "checks/boundaries.py"))["score"](folder, tmp_path)
    assert total.boundaries == theirs.boundaries
    assert 100 * total.within(0.02) == pytest.approx(theirs.within(20), abs=0.3)
    assert 1000 * total.mean_error == pytest.approx(theirs.mean, abs=0.3)


def test_q_is_the_glottal_stop_unless_the_accent_has_a_q():
    glottal, with_q = labels("# k ? t #"), labels("# k Q t #")
    assert not score(glottal, with_q).confusions
    assert score(glottal, with_q, phones={"k", "Q", "?", "t"}).confusions == {("?", "Q"): 1}
