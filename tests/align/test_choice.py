"""The choice among variants, and what is reported about it."""

from math import log

import numpy as np
import pytest

from voicekit import align
from voicekit.accent import Lattice, Transcriber, load_accent
from voicekit.align.analysed import Analysed
from voicekit.align.graph import Graph
from voicekit.align.sites import MAX_MARGIN
from voicekit.align.trained import Speaker
from voicekit.corpus import find_utterances

NAME = "demo_01"


def every_path(lattice, node):
    """Each path to the node, as a lattice of its own."""
    word, form, before = lattice.nodes[node]
    if not before:
        return [(lattice.nodes[0],)]
    return [
        (*path, type(path[0])(word, form, ((len(path) - 1, probability),)))
        for earlier, probability in before
        for path in every_path(lattice, earlier)
    ]


@pytest.mark.parametrize("weight", [0, 1, 8])
def test_one_pass_picks_what_aligning_each_variant_would(examples, trained, tmp_path, weight):
    item, options = examples.items[NAME], align.Options(weight)
    whole = Analysed.load(item.path)
    text = "The little house stands down by the river"
    lattice = examples.transcriber.lattice(text)

    def aligned(lattice, options=options):
        Analysed(whole.features, Graph.of(lattice), whole.seconds, []).save(tmp_path / "one")
        return align.align(item._replace(path=tmp_path / "one"), lattice, trained, options)

    def score(alignment):
        return alignment.log_likelihood + weight * alignment.log_prior

    singly = [aligned(Lattice(path)) for path in every_path(lattice, len(lattice.nodes) - 1)]
    singly.sort(key=score, reverse=True)
    found = aligned(lattice, align.Options(weight, scores=5))
    assert len(singly) >= 16
    assert found.phones == singly[0].phones
    assert found.log_likelihood == pytest.approx(singly[0].log_likelihood)
    assert [each.score for each in found.best] == pytest.approx([*map(score, singly[:5])])
    closest = min(site.margin for site in found.sites)
    assert closest == pytest.approx(min(score(singly[0]) - score(singly[1]), MAX_MARGIN))


def test_the_prior_is_the_lattices_until_the_speaker_has_rates(examples, trained):
    plain = align.Trained(trained.model, {"": Speaker(trained.speakers[""].transforms)})
    found, nodes = examples.align(plain, NAME), examples.lattices[NAME].nodes
    steps = zip(found.path, found.path[1:], strict=False)
    expected = sum(log(dict(nodes[b].before)[a] * nodes[b].form.probability) for a, b in steps)
    assert found.log_prior == pytest.approx(expected)
    assert examples.align(trained, NAME).log_prior != pytest.approx(expected)


def test_sites_give_rules_weak_forms_and_pauses(examples, trained):
    found = examples.align(trained, NAME)
    sites = {(site.word, site.rule): site for site in found.sites}
    house = sites["house", "conv_ouu"]
    assert (house.chosen, house.alternatives) == ("uu", ("ow",))
    assert ("uu", house.start, house.end) in found.phones
    assert sites["the", "weak_form"].chosen == "dh @"
    assert sites["little", "pause"][4:6] == ("0", ("#",))


def test_a_pause_is_found_and_changes_the_context(study):
    spoken = study(accent="rpx", texts={"demo_10": "They heard a loud noiser and ran home."})
    words = [word.name for word in spoken.label()["demo_10"].words]
    assert words[words.index("noiser") + 1] == ""
    nodes = spoken.lattices["demo_10"].nodes
    endings = {
        (node.word.kind, nodes[i].form.segments[-1].name == "r")
        for node in nodes
        for i, _ in node.before
        if nodes[i].word.text == "noiser"
    }
    assert endings == {("word", True), ("pause", False)}


def test_the_sound_chooses_a_reading(study):
    texts = {"demo_08": "The young judge paid 1925 pounds for it."}
    (site,) = [s for s in study(texts=texts).label()["demo_08"].sites if s.rule == "reading"]
    assert "twenty" in site.chosen and site.alternatives


def test_rates_follow_the_speaker_into_an_accent_file(examples, trained, tmp_path):
    (path := tmp_path / "s.toml").write_text(trained.speaker_toml("", examples.accent, tmp_path))
    (rate,) = [r for r in trained.rates("") if r[:3] == ("do_glottal_stop", "weak", "?")]
    assert rate.count == 0 < rate.sites
    assert rate.speaker_probability < rate.accent_probability / 2
    variants = Transcriber.load(load_accent(path)).lattice("city").best(2)
    assert np.exp(variants[1].log_probability) == pytest.approx(rate.speaker_probability, abs=1e-4)


@pytest.mark.espeak
def test_variants_spoken_either_way_at_random(shared, study, tmp_path):
    from benchmarks import variants
    from benchmarks.relabelling import arctic

    texts = [text for _, text in arctic() if "ou" in text and "wh" in text.lower()][:40]
    truth = variants.synthesise(tmp_path, texts)
    (tmp_path / "either.toml").write_text(variants.ACCENT)
    right = [
        site.chosen == truth[name, site.word, title]
        for name, found in study(tmp_path, tmp_path / "either.toml").label().items()
        for site in found.sites
        for title, variable in variants.VARIABLES.items()
        if site.rule in variable.rules and (name, site.word, title) in truth
    ]
    assert len(right) > 50
    assert np.mean(right) >= 0.93


def test_a_form_that_a_real_speaker_never_uses_is_not_chosen(shared, study):
    labelled = study(shared / "data" / "arctic_bdl", count=80).label(flat_start=True)
    rules = ("conv_ouu", "do_th_fronting")
    chosen = [s.chosen for found in labelled.values() for s in found.sites if s.rule in rules]
    assert len(chosen) > 15
    assert sum(form in ("uu", "ur", "f") for form in chosen) <= 1


def scale(site):
    return round(site.margin / np.log(site.confidence / (1 - site.confidence)))


def test_a_vowel_before_r_needs_a_wider_margin(shared, study, tmp_path):
    rule = 'probabilities.do_raising = 0.5\nrules.do_raising.cases = ["a -> e"]\n'
    (tmp_path / "raising.toml").write_text(f'version = 1\nparent = "gam"\n{rule}')
    found = study(shared / "data" / "timit" / "dr2-faem0", tmp_path / "raising.toml").label()
    [site] = [s for s in found["sa2"].sites if (s.word, s.rule) == ("carry", "do_raising")]
    assert scale(site) == 65


def test_confidence_grows_with_the_margin(examples, trained):
    sites = [site for name in examples.items for site in examples.align(trained, name).sites]
    sites = [site for site in sites if site.margin < MAX_MARGIN and not site.alternatives[1:]]
    assert {scale(site) for site in sites} == {26, 39}  # for distinct sounds, and close ones
    confidences = sorted(site.confidence for site in sites)
    assert 0.5 <= confidences[0] < 0.9 < confidences[-1] < 1


def test_a_site_lasts_as_long_as_the_form_that_was_chosen(examples, trained):
    sites = [site for name in examples.items for site in examples.align(trained, name).sites]
    assert any(site.rule == "conv_alternation" for site in sites)
    assert all((site.end > site.start) == (site.chosen != "0") for site in sites)


def test_a_scot_who_reads_a_newspaper_keeps_th(shared, study):
    found = study(shared / "data" / "speakers" / "scottish_p255").label().values()
    chosen = [site.chosen for each in found for site in each.sites if site.rule == "do_th_fronting"]
    assert len(chosen) >= 2 and set(chosen) == {"th"}


def test_a_weak_form_may_lose_its_h_or_w(study, shared, tmp_path):
    """She says "I'd be", "she'd gone" and "banks've been", where the texts have the whole words."""
    (corpus := tmp_path / "corpus").mkdir()
    for each in find_utterances(shared / "data" / "vctk_p239"):
        if each.text.startswith(
            ("I would be surprised if he d", "She had gone to", "Scottish Enterprise and")
        ):
            (corpus / each.audio.name).symlink_to(each.audio)
            (corpus / f"{each.audio.stem}.txt").write_text(each.text)
    found = study(corpus, "rpx").label().values()
    chosen = {s.word: s.chosen for each in found for s in each.sites if s.rule == "weak_form"}
    assert [chosen[word] for word in ("would", "had", "have")] == ["@ d", "@ d", "@ v"]
