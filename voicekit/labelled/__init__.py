"""A labelled corpus: its current labels and statuses, with the edits made since the run."""

from voicekit.labelled.compare import correct_files, score_files
from voicekit.labelled.corpus import LabelledCorpus
from voicekit.labelled.decide import decide
from voicekit.labelled.rebuild import utts
from voicekit.labelled.status import FAILED, OK, SUSPECT, Status

__all__ = [
    "FAILED",
    "OK",
    "SUSPECT",
    "LabelledCorpus",
    "Status",
    "correct_files",
    "decide",
    "score_files",
    "utts",
]
