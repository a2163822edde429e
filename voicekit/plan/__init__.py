"""Settling what a command on a corpus reads: its utterances, accents and lexicons."""

from voicekit.plan.inputs import Plan, configured_utterances, make_plan
from voicekit.plan.language import Language
from voicekit.plan.settings import Settings

__all__ = ["Language", "Plan", "Settings", "configured_utterances", "make_plan"]
