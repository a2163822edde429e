"""Forced-choice listening tests, as in section 6.2 of Grant (2005), and their scores."""

from voicekit.listen.make import Made, make_test
from voicekit.listen.results import write_results
from voicekit.listen.score import Results, score_answers, score_counts
from voicekit.listen.statistics import Preference

__all__ = [
    "Made",
    "Preference",
    "Results",
    "make_test",
    "score_answers",
    "score_counts",
    "write_results",
]
