"""Labelling a corpus with the pronunciations that its speakers used."""

from voicekit.plan import Settings
from voicekit.relabel.pipeline import Summary, relabel

__all__ = ["Settings", "Summary", "relabel"]
