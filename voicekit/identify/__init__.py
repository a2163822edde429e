"""Finding a speaker's accent from the recordings and their texts."""

from voicekit.identify.ranking import Evidence, Match, Ranking
from voicekit.identify.speakers import identify

__all__ = ["Evidence", "Match", "Ranking", "identify"]
