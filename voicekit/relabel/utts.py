"""The path that release 0.1.0 gave to these names of `voicekit.labelled`."""

from voicekit.labelled import utts

__all__ = ["utts"]
