"""Recording prompts in a browser, with a check of each take."""

from voicekit.record.app import record

__all__ = ["record"]
