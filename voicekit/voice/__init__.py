"""Festival voices from labelled recordings."""

from voicekit.voice.folder import VoiceFolder

__all__ = ["VoiceFolder"]
