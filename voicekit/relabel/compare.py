"""The path that release 0.1.0 gave to these names of `voicekit.labelled`."""

from voicekit.labelled import correct_files, score_files

__all__ = ["correct_files", "score_files"]
