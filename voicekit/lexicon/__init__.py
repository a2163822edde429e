"""Entries: read, check, merge, and guess unknown words."""

from voicekit.lexicon.entry import Entry
from voicekit.lexicon.lexicon import Lexicon, read_entries

__all__ = ["Entry", "Lexicon", "read_entries"]
