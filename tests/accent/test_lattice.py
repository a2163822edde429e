"""The lattice against the thesis's own method: rewriting every variant of the whole sentence."""

from collections import Counter, defaultdict
from itertools import islice, product
from math import exp, isclose, log, prod
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from voicekit.accent import Choice, Lattice, Transcriber, Word, accent_codes, load_accent
from voicekit.accent.display import write, write_probability
from voicekit.accent.lattice import EDGE
from voicekit.accent.notation import PAUSE
from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology import MARKS

WORDS = [
    "{ dh @ }",
    "{ t @ }",
    "{ @ }",
    "{ @r r }",
    "{ h @r r }",
    "{ h * ouu s }",
    "{ * ouu r }",
    "{ * ouu t }",
    "{ h * o t }",
    "{ r * ai t }",
    "{ b * uh . t @r r }",
    "{ * oo l+w }",
    "{ g * ou+ei }",
    "{ f * o . l ouw }",
    "{ d r * oo }.> i ng >",
    "{ * ii t }.> i ng >",
    "{ th * i n }",
    "{ * ir r }.{ r - i ng }",
    "{ l * i . t [E50] l }",
    "{ n [y] * iu }",
    "{ b * a n }",
]
# Every rule of these is a toss-up, and the added ones see far into both neighbours.
FEEDING = {
    "do_nasal": {"cases": ["n -> m | 0 / _ # Lip"], "after": "do_h_drop"},
    "do_elide": {"cases": ["Schwa -> 0 / Vowel # _ Phone"], "before": "do_non_rhotic"},
    "do_echo": {"cases": ["t -> d / Voiced Phone* # Phone* _ # Phone* r"]},
}


def toss_up(code):
    accent = load_accent(code).changed(rules=FEEDING)
    return accent.changed(
        probabilities={rule.name: 0.4 for rule in accent.rules if rule.name.startswith("do_")}
    )


ACCENTS = [load_accent("gla"), *map(toss_up, ["lds", "gla", "cdf", "sca"])]
TRANSCRIBERS = [Transcriber(accent, Lexicon.of([])) for accent in ACCENTS]


def holds(elements, text):
    """A context, matched a character at a time."""
    if not elements:
        return True
    (kind, codes), rest = elements[0], elements[1:]
    symbols = text.lstrip(MARKS + "#")
    if kind in ("mark", "no_mark"):
        present = not codes.isdisjoint(text[: len(text) - len(symbols)])
        return present == (kind == "mark") and holds(rest, text)
    if kind == "repeat" and holds(rest, text):
        return True
    return symbols[:1] in codes and holds(elements if kind == "repeat" else rest, symbols[1:])


def side_holds(context, text):
    own, _, beyond = text.partition("#")
    neighbour = beyond.split("#")[0]
    return holds(context.inside, own + "#") and holds(context.outside, neighbour)


def brute_force(accent, words):
    """Every variant of a sentence, as a tuple of coded words. `None` is a pause."""
    coded = [accent.alphabet.encode(word) if word else PAUSE for word in [None, *words, None]]
    sentences = {"#".join(coded): 1.0}
    for rule in (rule for rule in accent.rules if not rule.skips("")):  # these words are unspelt
        rewritten = defaultdict(float)
        for text, probability in sentences.items():
            parts, done = [], 0
            for site in rule.sites(text):
                case = rule.cases[site.order]
                if (
                    site.start >= done
                    and side_holds(case.left, text[: site.start][::-1])
                    and side_holds(case.right, text[site.end :])
                ):
                    kept = text[done : site.start]
                    outcomes = zip(case.outcomes, case.probabilities, strict=True)
                    parts.append([(kept + site.rewritten(o), p) for o, p in outcomes if p])
                    done = site.end
            for choice in product(*parts):
                sentence = "".join(piece for piece, _ in choice) + text[done:]
                rewritten[sentence] += probability * prod(p for _, p in choice)
        sentences = rewritten
    totals = Counter()
    for text, probability in sentences.items():
        mapped = text.translate(str.maketrans(accent.mappings | {PAUSE: ""}))
        totals[tuple(mapped.split("#")[1:-1])] += probability
    return totals


def word(keys):
    return Word("", Entry("", "", "", keys, "", 0)) if keys else EDGE


def assert_same(lattice, expected):
    found = [(tuple(n.form.coded for n in v.nodes), v.log_probability) for v in lattice.variants()]
    assert len(found) == len(expected)
    assert {key: exp(score) for key, score in found} == pytest.approx(dict(expected), rel=1e-9)
    scores = [round(score, 8) for _, score in found]
    assert scores == sorted(scores, reverse=True)


@settings(max_examples=100)
@given(st.sampled_from(TRANSCRIBERS), st.lists(st.sampled_from([*WORDS, None]), max_size=3))
def test_lattice_has_the_variants_of_brute_force(transcriber, words):
    lattice = Lattice.build(transcriber.deriver, [word(keys) for keys in words])
    assert_same(lattice, brute_force(transcriber.accent, words))


@settings(max_examples=25)
@given(st.sampled_from(TRANSCRIBERS), st.lists(st.sampled_from(WORDS), min_size=3, max_size=3))
def test_choices_of_words_and_pauses_mix_their_sentences(transcriber, words):
    a, b, c = words
    items = [
        Choice([(0.7, [word(a)]), (0.3, [word(b)])]),
        Choice([(0.2, [EDGE]), (0.8, [])]),
        word(c),
    ]
    expected = Counter()
    for (first, p), (pause, q) in product([(a, 0.7), (b, 0.3)], [([None], 0.2), ([], 0.8)]):
        for variant, r in brute_force(transcriber.accent, [first, *pause, c]).items():
            expected[variant] += p * q * r
    assert_same(Lattice.build(transcriber.deriver, items), expected)


@pytest.mark.parametrize("accent", [*map(load_accent, accent_codes()), *ACCENTS[1:]], ids=repr)
def test_whole_lexicon_forms_are_those_of_single_words(accent):
    transcriber = Transcriber(accent, Lexicon.of([]))
    for entry, forms in transcriber.pronounce([word(keys).entry for keys in WORDS]):
        expected = brute_force(accent, [entry.keys])
        assert {(coded,): p for coded, p in forms} == pytest.approx(dict(expected))
        assert all(set(accent.alphabet.names(coded)) <= accent.phones.keys() for coded, _ in forms)


SENTENCE = "#.#".join(WORDS[5:12])


def test_size_is_linear_and_a_long_sentence_has_a_probability():
    gla = TRANSCRIBERS[0]
    sizes = [len(gla.lattice_of_keys("#.#".join([SENTENCE] * n)).nodes) for n in (2, 4, 300)]
    assert sizes[2] - sizes[1] == 148 * (sizes[1] - sizes[0])
    best = gla.lattice_of_keys("#.#".join([SENTENCE] * 300)).best(10)
    assert len({write(variant, gla.accent) for variant in best}) == 10
    assert best[0].log_probability < log(1e-310)
    assert "e-" in write_probability(best[0].log_probability)


def test_pruning_keeps_what_is_within_so_many_orders():
    lattice = TRANSCRIBERS[0].lattice_of_keys(SENTENCE)
    every = list(lattice.variants())
    near = [v for v in every if v.log_probability >= every[0].log_probability - log(10) - 1e-9]
    assert 1 < len(near) < len(every)
    assert list(lattice.variants(prune=1)) == near
    assert len(lattice.pruned(0.5).nodes) < len(lattice.nodes)
    assert lattice.pruned(0.5).best()[0].phones == every[0].phones


def test_samples_follow_the_probabilities_and_the_seed():
    lattice = TRANSCRIBERS[1].lattice_of_keys("#{ dh @ }#.#{ h * o t }#.#{ * ouu r }#")
    random = Random(1)
    counts = Counter(tuple(lattice.sample(random).phones) for _ in range(4000))
    for variant in islice(lattice.variants(), 5):
        share = counts[tuple(variant.phones)] / 4000
        assert isclose(share, exp(variant.log_probability), abs_tol=0.02)
    assert lattice.sample(Random(7)) == lattice.sample(Random(7))


def test_segments_remember_their_syllable_source_and_rule():
    (node,) = TRANSCRIBERS[0].lattice_of_keys("{ @ . b * ouu t }").best()[0].words
    assert [segment[:5] for segment in node.form.segments] == [
        ("@", 0, 0, "@", ""),
        ("b", 1, 1, "b", ""),
        ("uu", 1, 1, "ouu", "conv_ouu"),
        ("?", 1, 1, "t", "do_glottal_stop"),
    ]
    assert [(d.rule, d.outcomes, d.chosen) for d in node.form.decisions] == [
        ("conv_ouu", ("uu", "ow"), 0),
        ("do_glottal_stop", ("?", "t"), 0),
    ]


def test_decisions_name_their_outcomes_as_the_labels_do():
    reducing = load_accent("edi").changed(probabilities={"do_reduction": 0.2})
    (node,) = Transcriber(reducing).lattice_of_keys("{ h * a n d . f u l }").best()[0].words
    assert node.form.segments[-2].name == "uu"
    assert [d.outcomes for d in node.form.decisions] == [("@", "uu")]


def test_a_word_with_countless_sites_keeps_its_likeliest_forms():
    keys = "{ " + " . ".join(["th ar r t"] * 12) + " }"
    (best,) = TRANSCRIBERS[0].lattice_of_keys(keys).best()
    assert best.phones[:3] == ["th", "ar", "?"]
