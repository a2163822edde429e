import numpy as np

from voicekit.align.blend import CHOOSING, TIMING
from voicekit.align.scorer import NeuralScorer

ACCENT = """version = 1
parent = "gam"
probabilities = { do_final_t = 0.5 }
rules.do_final_t.cases = ["t -> ? / Vowel _ #"]
"""
ADDED_H = """version = 1
parent = "gam"
probabilities = { do_added_h = 0.5 }
rules.do_added_h.cases = ["Stress -> h Stress / # _"]
"""


def test_a_t_with_no_release_is_not_a_glottal_stop(study, shared, tmp_path):
    """TIMIT's labellers gave each of these words a closure and no burst."""
    (accent := tmp_path / "final_t.toml").write_text(ACCENT)
    found = study(shared / "data" / "timit" / "dr5-ftlg0", accent).label()
    sites = [site for each in found.values() for site in each.sites if site.rule == "do_final_t"]
    chosen = {site.word: site.chosen for site in sites}
    assert [chosen[word] for word in ("that", "complete", "great", "coconut")] == ["t"] * 4


def test_a_closure_stands_in_for_a_release_in_choosing_but_not_in_timing(trained):
    model, t = trained.model, trained.model.states("t")
    heard = np.full((1, len(model.means)), -20.0)
    heard[0, t] = [0, -9, -15]
    for blend, expected in ((CHOOSING, [0, -1, -1]), (TIMING, [0, -9, -15])):
        blend.mix(scores := np.zeros_like(heard), heard, model)
        assert scores[0, t].tolist() == expected


def test_a_catch_before_a_vowel_is_not_an_h(study, shared, tmp_path):
    (accent := tmp_path / "added_h.toml").write_text(ADDED_H)
    found = study(shared / "data" / "timit" / "dr5-mbgt0", accent).label()
    sites = [site for each in found.values() for site in each.sites if site.rule == "do_added_h"]
    assert {"able", "older"} <= {site.word for site in sites}
    assert [site.word for site in sites if "h" in site.chosen.split()] == []


def test_a_schwa_keeps_an_open_end_that_a_pause_would_take(trained):
    model = trained.model
    for sound, is_kept in (("o", True), ("s", False)):
        heard = np.full((1, len(model.means)), -20.0)
        heard[0, model.states(sound)] = 0
        CHOOSING.mix(scores := np.zeros_like(heard), heard, model)
        first, _, last = scores[0, model.states("@r")]
        assert first == -20 and (last > -NeuralScorer.UNWRITTEN_PENALTY) == is_kept
