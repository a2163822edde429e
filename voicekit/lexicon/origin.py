"""Where the built-in lexicon's pronunciation of a word comes from."""

from enum import StrEnum

from voicekit.lexicon.builtin import DATA, find_lines

PATH = DATA / "origins.txt"


class Origin(StrEnum):
    BOTH = "both"
    """ReadLex gives the British pronunciation, and CMUdict the American one and the stress."""
    READLEX = "readlex"
    """The American side is by rule, and the stress is ISLEdict's or by analogy."""
    CMUDICT = "cmudict"
    """The British side is by rule."""
    ISLEDICT = "isledict"
    """The British side is by rule."""
    DERIVED = "derived"
    """No source pronounces the word: it is built from its morphemes."""
    MODEL_LABELLED = "model-labelled"
    """A language model wrote or corrected the keysymbols."""


def origin(word: str) -> Origin | None:
    """The origin of a word's entries, or None if the built-in lexicon lacks it."""
    lines = find_lines(PATH, word.lower().replace("’", "'"))
    return Origin(lines[0].partition(":")[2]) if lines else None
