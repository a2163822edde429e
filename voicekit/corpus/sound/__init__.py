"""Getting at all the sound in a file, whatever its format and whatever its header says."""

from voicekit.corpus.sound.opening import open_source
from voicekit.corpus.sound.source import AudioInfo, Samples

__all__ = ["AudioInfo", "Samples", "open_source"]
