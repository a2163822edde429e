"""Written text to spoken words."""

from voicekit.text.reader import read_aloud
from voicekit.text.tokens import Reading, SpokenWord, Token, spoken_words

__all__ = ["Reading", "SpokenWord", "Token", "read_aloud", "spoken_words"]
