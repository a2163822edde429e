"""A word's labels in IPA, SAMPA or ARPAbet."""

from collections.abc import Mapping
from functools import lru_cache

from voicekit.accent import Accent, Segment
from voicekit.accent.arpabet import arpabet
from voicekit.export.selection import Origin
from voicekit.labels import TimedWord
from voicekit.phonology import KEYSYMBOLS

STRESS_MARKS = {1: "ˈ", 2: "ˌ"}


@lru_cache(maxsize=32)
def ipa_table(accent: Accent) -> dict[str, str]:
    """The accent's IPA, also for keysymbols that it lacks, which an edit may bring in."""
    stated = {symbol: ipa for layer in accent.layers for symbol, ipa in layer.table("ipa").items()}
    others = {name: stated[p.symbol] for name, p in KEYSYMBOLS.items() if p.symbol in stated}
    return others | accent.ipa


def word_arpabet(
    word: TimedWord, accent: Accent, origins: Mapping[float, Origin]
) -> list[list[str]]:
    """The symbols of each of the word's labels."""
    segments = []
    for number, syllable in enumerate(word.syllables):
        for label in syllable.segments:
            source = origins[label.start].segment.source if label.start in origins else ""
            segments.append(Segment(label.name, number, syllable.stress, source, "", 0))
    return arpabet(segments, accent)
