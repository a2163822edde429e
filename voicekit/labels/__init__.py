"""Timed labels: reconcile, correct, score."""

from voicekit.labels.label import Label
from voicekit.labels.utterance import Segment, TimedSyllable, TimedWord, Utterance

__all__ = ["Label", "Segment", "TimedSyllable", "TimedWord", "Utterance"]
