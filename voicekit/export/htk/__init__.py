"""An accent's dictionary and a corpus's transcripts, for HTK."""

from voicekit.export.htk.corpus import HtkCorpus
from voicekit.export.htk.entries import dictionary, phone_list

__all__ = ["HtkCorpus", "dictionary", "phone_list"]
