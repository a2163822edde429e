import re
import subprocess
from itertools import pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from voicekit.errors import InputError
from voicekit.labels import Label
from voicekit.labels.correct import Costs, correct, keyed
from voicekit.labels.pairing import pair


def labels(text):
    """From names, each followed by its end."""
    names, ends = text.split()[::2], map(float, text.split()[1::2])
    return [Label(name, *span) for name, span in zip(names, pairwise([0, *ends]), strict=True)]


CASES = {
    "substitution": ("b 1 ei 2 Q 3", "b 1.1 @ 2.1 ? 3.1", "b 1.1 ei 2.1 Q 3.1"),
    "table 5.3": ("m 1 y 2 z 3", "m 1.2 z 3.1", "m 1.2 y 2 z 3.1"),
    "table 5.3 twice": ("m 1 y 2 w 2.5 z 3", "m 1.2 z 3.1", "m 1.2 y 2 w 2.5 z 3.1"),
    "table 5.4": ("m 1 z 3", "m 1.2 y 2 z 3.1", "m 1.2 z 3.1"),
    "vocalised r": ("k 1 ar 2 d 3", "k 1.1 ar 1.8 r 2.2 d 3", "k 1.1 ar 2.2 d 3"),
    "vocalised tap, changed neighbour": ("ar 2 ? 3", "ar 1.8 t^ 2.2 t 3", "ar 2.2 ? 3"),
    "r after a consonant": ("k 1 ii 3", "k 1.1 r 2 ii 3", "k 1.1 ii 3"),
    "closure": ("a 1 t_cl 1.5 t 2", "a 1.1 t 2.1", "a 1.1 t_cl 1.5 t 2.1"),
    "closure too early": ("a 1 t_cl 2 t 3", "a 2.5 t 3.5", "a 2.5 t_cl 3 t 3.5"),
    "corrected closure": ("a 1 t 2", "a 1.1 t_cl 1.5 t 2", "a 1.1 t 2"),
    "a phone takes no pause": ("a 1 m 1.2 a 3", "a 1.1 # 2 a 3", "a 1.1 m 1.2 # 2 a 3"),
    "pause removed": ("a 1 # 1.5 m 2", "a 1.2 m 2", "a 1.2 m 2"),
    "pause added": ("a 1 m 2", "a 1 sp 1.5 m 2", "a 1 # 1.5 m 2"),
    "empty sp": ("sil 1 a 2 sp 2 m 3", "# 1 a 2.1 # 2.2 m 3", "sil 1 a 2.1 sp 2.2 m 3"),
    "silence at the ends is kept": ("# 1 a 2 # 3", "a 2.2", "# 1 a 2.2 # 3"),
    "own end too late": ("m 1 y 2 z 3", "m 0.5 z 1.5", "m 0.5 y 1 z 1.5"),
    "own end too early": ("m 1 y 2 z 3", "m 2 z 3", "m 1 y 2 z 3"),
    "last label missing": ("m 1 a 2", "m 1.1 a 1.9 t 2.1", "m 1.1 a 2.1"),
    "timit": ("# 1 ch 2 ow 3", "h# 1.1 tcl 1.4 ch 2.1 aw 3", "# 1.1 ch 2.1 ow 3"),
}


@pytest.mark.parametrize(("auto", "hand", "result"), CASES.values(), ids=CASES)
def test_cases(auto, hand, result):
    assert correct(labels(auto), labels(hand)) == labels(result)


NAMES = ["a", "ii", "r", "t", "t_cl", "m", "#", "sp", "sil"]


@st.composite
def labellings(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=9))
    ends = sorted(draw(st.integers(1, 30)) / 10 for _ in names)
    return [Label(name, *span) for name, span in zip(names, pairwise([0, *ends]), strict=True)]


@given(labellings().filter(lambda auto: any(x.name in NAMES[:6] for x in auto)), labellings())
def test_times_always_increase_and_no_phone_is_lost(auto, hand):
    result = correct(auto, hand)
    assert result[0].start == 0 and all(label.end > label.start for label in result)
    assert all(a.end == b.start for a, b in pairwise(result))
    before, after = ([x.name for x in side if x.name in NAMES[:6]] for side in (auto, result))
    assert after == before


def test_a_long_recording_is_paired_within_a_band():
    random = Random(0)
    hand = [Label(random.choice(NAMES[:4]), n / 10, (n + 1) / 10) for n in range(3000)]
    late = [Label(name, start and start + 0.03, end + 0.03) for name, start, end in hand]
    assert correct(late, hand) == hand


def test_costs_come_from_a_file(tmp_path):
    path = tmp_path / "costs.toml"
    path.write_text("substitution = 20")
    auto, hand = labels("m 1 a 2 m 3"), labels("m 1 ii 2.5 m 3")
    assert correct(auto, hand)[1].end == 2.5
    assert correct(auto, hand, Costs.read(path))[1].end == 2
    for text, cause in [
        ("substitutoin = 1", "did you mean substitution"),
        ("deletion = -1", "from 0"),
    ]:
        path.write_text(text)
        with pytest.raises(InputError, match=cause):
            Costs.read(path)


def table_5_2(auto, hand):
    if auto == hand or {auto, hand} == {"sp", "sil"}:
        return 0
    if hand == "<null>":
        return {"sp": 3, "sil": 5, "t_cl": 2}.get(auto, 7)
    return {"sp": 3, "sil": 5}.get(hand, 7) if auto == "<null>" else 6


def total_cost(pairs, auto, hand):
    unpaired = [(name, "<null>") for i, name in enumerate(auto) if i not in dict(pairs)]
    unpaired += [("<null>", name) for j, name in enumerate(hand) if j not in dict(pairs).values()]
    paired = [(auto[i], hand[j]) for i, j in pairs]
    return sum(table_5_2(*names) for names in unpaired + 2 * paired)


@pytest.mark.festival
def test_the_pairing_costs_what_that_of_speech_tools_dp_does(tmp_path):
    symbols = ["a", "ii", "r", "t", "t_cl", "m", "sp", "sil", "<null>"]
    (tmp_path / "vocab").write_text("\n".join(symbols) + "\n")
    rows = (" ".join(str(table_5_2(a, b)) for b in symbols) + "\n" for a in symbols)
    (tmp_path / "costs").write_text("".join(rows))
    random = Random(0)
    for _ in range(40):
        sides = [["sil", *random.choices(symbols[:-2], k=random.randint(1, 15))] for _ in "ab"]
        sides[0].append("sil")
        sides[1].append(random.choice(["sil", "m"]))
        command = ["dp", "-vocab", "vocab", "-cost_matrix", "costs", *map(" ".join, sides)]
        report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
        auto, hand = (
            [Label(re.sub("sp|sil", "#", name), n, n + 1) for n, name in enumerate(side)]
            for side in sides
        )
        # In the Match relation a second string's item is the daughter of its partner.
        rows = re.findall(r"^\d+ (\d+) ([1-9]\d*) ", report.partition("Relation Match")[2], re.M)
        theirs = [(int(up) - 1, int(item) - 1 - len(auto)) for item, up in rows]
        ours = [step for step in pair(keyed(auto), keyed(hand), Costs()) if None not in step]
        assert total_cost(ours, *sides) == total_cost(theirs, *sides)
