"""What an accent says of particular words, for festival/voicekit_rules.scm."""

import re
from collections.abc import Iterator, Sequence

from voicekit.accent import Transcriber
from voicekit.accent.words import Words
from voicekit.export.festival.rules import Spelling, listed
from voicekit.export.festival.text import respell
from voicekit.formats.scheme import quote
from voicekit.lexicon import Entry

_SPECIAL = re.compile(r"[.+?\[\]^$\\]")


def word_settings(transcriber: Transcriber, entries: Sequence[Entry]) -> Iterator[str]:
    """The words that limit each rule, and the entries whose exceptions have probabilities."""
    accent = transcriber.accent
    spell = Spelling(accent.alphabet)
    yield "(limits"
    for rule in (rule for rule in accent.rules if rule.is_limited):
        only = Words(patterns=["*"]) if rule.only is None else rule.only
        yield " " + listed(quote(rule.name), _words(rule.spared), _words(only))
    yield ")"
    yield "(exceptions"
    for number, shares in transcriber.exceptions.varying(entries).items():
        forms = (listed(f"{p:.6f}", spell(accent.alphabet.encode(e.keys))) for e, p in shares)
        yield " " + listed(quote(respell(entries[number].word)), *forms)
    yield ")"


def _words(words: Words) -> str:
    """The spellings, and then each pattern as one of Festival's regular expressions."""
    patterns = (_SPECIAL.sub(r"\\\g<0>", respell(p)).replace("*", ".*") for p in words.patterns)
    spellings = listed(*map(quote, sorted(map(respell, words.spellings))))
    return listed(spellings, *map(quote, sorted(patterns)))
