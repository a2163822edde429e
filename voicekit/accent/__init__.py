"""Hierarchy, exceptions, rules, mappings and the variant lattice."""

from voicekit.accent.accent import Accent, load_accent
from voicekit.accent.definition import accent_codes
from voicekit.accent.derivation import Decision, Form, Segment
from voicekit.accent.lattice import Choice, Lattice, Node, Variant, Word
from voicekit.accent.transcriber import Transcriber

__all__ = [
    "Accent",
    "Choice",
    "Decision",
    "Form",
    "Lattice",
    "Node",
    "Segment",
    "Transcriber",
    "Variant",
    "Word",
    "accent_codes",
    "load_accent",
]
