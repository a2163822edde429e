"""Finding and reading recordings and transcripts."""

from voicekit.corpus.find import Corpus, find_corpus, find_utterances
from voicekit.corpus.utterance import Span, Utterance

__all__ = ["Corpus", "Span", "Utterance", "find_corpus", "find_utterances"]
