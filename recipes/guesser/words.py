"""The lexicon as the guesser's training words, and the word families that are held out of them."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from voicekit.lexicon import Entry
from voicekit.lexicon.guesser.sounds import is_full, key, read_sounds
from voicekit.p2p.align import Alignment, align
from voicekit.p2p.context import Source
from voicekit.p2p.train import Aligned

HELD_OUT = Path(__file__).with_name("held_out.txt")
"""The words that the shipped models never saw, kept so that a later lexicon cannot blur them."""
HELD_OUT_ONE_IN = 25
_RAREST_CHUNK = 8
_ROOT = re.compile(r"\{([^}]*)\}")
_SCOTS = re.compile(r"\+\S+")
# Spellings that differ between Britain and America, or between a root and its derivatives.
_RESPELLINGS = (
    ("[^a-z]", ""),
    ("ou(?=r)", "o"),
    ("z", "s"),
    ("[ao]e(?=.)", "e"),
    (r"(.)\1", r"\1"),
    ("(?<=...)s$", ""),
    ("re$", "er"),
    ("(?<=...)(e|y|ie|ue)$", ""),
)
_FAMILY_LETTERS = 7


def family(root: str) -> str:
    """A name that a root shares with its other spellings, and with long roots that begin alike."""
    for pattern, replacement in _RESPELLINGS:
        root = re.sub(pattern, replacement, root)
    return root[:_FAMILY_LETTERS]


def chance(text: str, one_in: int) -> bool:
    """True of a fixed share of all texts, the same ones in every run."""
    return zlib.crc32(text.encode()) % one_in == 0


def held_out_words(entries: Iterable[Entry]) -> set[str]:
    """Every word that has a root in a held-out family."""
    return {
        entry.word
        for entry in entries
        for root in _ROOT.findall(entry.morphemes) or [entry.word]
        if chance(family(root), HELD_OUT_ONE_IN)
    }


def usual_entries(entries: Iterable[Entry]) -> list[Entry]:
    """For each word of plain letters, its likeliest entry that has a main stress."""
    usual: dict[str, Entry] = {}
    for entry in entries:
        if not entry.is_weak and re.fullmatch("[a-z]+", entry.word):
            usual.setdefault(entry.word, entry)
    return list(usual.values())


def standard(keys: str) -> str:
    """Without the Scots alternations, which belong to single words and not to spellings."""
    return _SCOTS.sub("", keys).replace("ouu", "ow")


def training_words(entries: Sequence[Entry], held: set[str]) -> list[Aligned]:
    """The words that are not held out, each letter with its sounds."""
    usual = [entry for entry in usual_entries(entries) if entry.word not in held]
    sounds = [read_sounds(standard(entry.keys)) for entry in usual]
    pairs = [(e.word, list(map(key, some))) for e, some in zip(usual, sounds, strict=True)]
    words = []
    for entry, some, found in zip(usual, sounds, align(pairs), strict=True):
        if found and _is_wanted(entry):
            # The weak stresses of compounds say little about spelling, and would double the chunks.
            stressed = (s.replace("-", "~") if is_full(s) else key(s) for s in some)
            chunks = tuple(tuple(next(stressed) for _ in chunk) for chunk in found.chunks)
            words.append(Aligned(entry.word, Source(entry.word), Alignment(chunks, found.score)))
    # A rare chunk is the mark of an abbreviation, a foreign spelling or a slip.
    counts = Counter(chunk for word in words for chunk in word.alignment.chunks)
    return [w for w in words if min(counts[c] for c in w.alignment.chunks) >= _RAREST_CHUNK]


def _is_wanted(entry: Entry) -> bool:
    """Inflections repeat their roots, so a quarter of them teach as much as all."""
    if "abbreviation" in entry.notes:  # initialisms are spelt out before any guess is made
        return False
    return not entry.morphemes.endswith((">s>", ">ed>", ">ing>")) or chance(entry.word, 4)
