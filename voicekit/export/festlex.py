"""The path that release 0.1.0 gave to these names of `voicekit.export.festival`."""

from voicekit.export.festival import write_festlex

__all__ = ["write_festlex"]
