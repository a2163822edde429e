"""The path that release 0.1.0 gave to these names of `voicekit.plan`."""

from voicekit.plan import Settings

__all__ = ["Settings"]
