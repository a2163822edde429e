"""The path that release 0.1.0 gave to these names of `voicekit.export.htk`."""

from voicekit.export.htk import HtkCorpus

__all__ = ["HtkCorpus"]
