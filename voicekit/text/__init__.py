"""Written text to spoken words."""

from voicekit.text.abbreviations import Abbreviations, load_abbreviations
from voicekit.text.reader import normalize, read_aloud
from voicekit.text.tokens import Reading, SpokenWord, Token, spoken_words

__all__ = [
    "Abbreviations",
    "Reading",
    "SpokenWord",
    "Token",
    "load_abbreviations",
    "normalize",
    "read_aloud",
    "spoken_words",
]
