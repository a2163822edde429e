"""Building Festival voices from labelled recordings, and speaking with them."""

from voicekit.voice.build import Built, VoiceSettings, build_voice
from voicekit.voice.speech import Speaker, Spoken

__all__ = ["Built", "Speaker", "Spoken", "VoiceSettings", "build_voice"]
