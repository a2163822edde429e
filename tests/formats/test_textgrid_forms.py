"""One TextGrid as Praat 6.1.38 saves it in each of its forms."""

from pathlib import Path

import pytest

from voicekit.errors import InputError
from voicekit.formats import textgrid
from voicekit.labels import Label

FORMS = ["binary", "chronological", "short"]
TIERS = [
    ("words", [Label("", 0, 0.25), Label('say "café"\nagain', 0.25, 1)]),
    ("phones", [Label("", 0, 5e-5), Label("ʔ𝄞", 5e-5, 0.5), Label("é", 0.5, 1)]),
]


def saved(form):
    return Path(__file__).with_name("praat") / f"{form}.TextGrid"


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_tiers(form):
    assert textgrid.read(saved(form)) == TIERS


@pytest.mark.parametrize("form", FORMS)
def test_no_part_of_a_file_passes_for_the_whole(form, tmp_path):
    data = saved(form).read_bytes()
    for size in range(len(data) - 4):
        (tmp_path / "cut").write_bytes(data[:size])
        with pytest.raises(InputError):
            textgrid.read(tmp_path / "cut")


def test_a_start_that_is_below_zero_only_by_rounding_is_zero(tmp_path):
    text = saved("chronological").read_text("utf-16").replace("1 0 0.25", "1 -2e-16 0.25")
    (tmp_path / "a").write_text(text, "utf-8")
    assert textgrid.read(tmp_path / "a") == TIERS
