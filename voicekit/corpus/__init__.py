"""Finding and reading recordings and transcripts."""

from voicekit.corpus.find import find_utterances
from voicekit.corpus.utterance import Span, Utterance

__all__ = ["Span", "Utterance", "find_utterances"]
