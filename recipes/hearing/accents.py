"""Four broad accents, with enough variation between them to label every training speaker."""

from functools import cache
from pathlib import Path
from typing import Any

from voicekit import align
from voicekit.accent import Transcriber, load_accent
from voicekit.files import read_toml

_SOME_TAPS = {"scores": {"do_taps": 1}, "probabilities": {"do_taps": 0.15}}
_CHANGES: dict[str, tuple[str, dict[str, Any]]] = {
    "american": ("gam", {"probabilities": {"do_taps": 0.85}}),
    "southern": ("rpx", _SOME_TAPS),
    "northern": ("rpx", _SOME_TAPS | {"mappings": {"ah": "a", "uh": "u"}}),
    "irish": ("ccl1", _SOME_TAPS),
}
NAMES = tuple(_CHANGES)


@cache
def transcriber(name: str) -> Transcriber:
    code, changes = _CHANGES[name]
    variation = read_toml(Path(__file__).with_name("variation.toml"))
    # Few of the speakers say "which" with hw, so they could only teach it to be w.
    accent = load_accent(code).changed(**changes).changed(**variation, mappings={"hw": "w"})
    return Transcriber(align.search_accent(accent))
