"""An accent as a lexicon, phoneset and rules for Festival."""

from voicekit.export.festival.folder import Written, write_festlex

__all__ = ["Written", "write_festlex"]
