import pytest

from voicekit.accent import Transcriber
from voicekit.labels.diphones import diphones, needed_diphones


@pytest.mark.parametrize("accent", ["rpx", "gla"])
def test_each_example_holds_its_diphone(accent):
    transcriber = Transcriber.load(accent)
    needed = needed_diphones(transcriber)
    for diphone, _, example in needed[:700]:
        variants = transcriber.lattice(example).variants()
        assert any(diphone in diphones(["#", *each.phones, "#"]) for each in variants), example
    # "The" has no schwa before a vowel, so it does not make this diphone a common one.
    rates = {row.diphone: row.per_million_words for row in needed}
    assert rates["@-i"] < rates["dh-@"] / 15
