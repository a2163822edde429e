"""Keysymbols and their features; transcriptions, syllables and boundaries."""

from voicekit.phonology.alphabet import ALPHABET, MARKS, STRESS, Alphabet, Syllable
from voicekit.phonology.phones import KEYSYMBOLS, NOISE, SILENCE, Phone

__all__ = [
    "ALPHABET",
    "KEYSYMBOLS",
    "MARKS",
    "NOISE",
    "SILENCE",
    "STRESS",
    "Alphabet",
    "Phone",
    "Syllable",
]
