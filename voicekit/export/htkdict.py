"""The path that release 0.1.0 gave to these names of `voicekit.export.htk`."""

from voicekit.export.htk import dictionary, phone_list

__all__ = ["dictionary", "phone_list"]
