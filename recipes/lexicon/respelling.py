"""One pronunciation for the British and the American spelling of a word."""

import re
from collections.abc import Iterator

from recipes.lexicon.forms import LABELLED, Form
from recipes.lexicon.matching import consonants
from recipes.lexicon.sources import Sources, table
from voicekit.lexicon.origin import Origin

_AMERICAN_SPELLINGS = table(
    r"([iy])s(e|ing|ation|able) \1z\2, (\w\w)our \1or, ([tb])re(s?)$ \1er\2,"
    r"ll(ed|ing|er|or|ous) l\1, [ao]e(\w\w) e\1, ence ense, ogue og"
)
_TRUST = (LABELLED, Origin.BOTH, Origin.READLEX, Origin.CMUDICT, Origin.ISLEDICT, Origin.DERIVED)
_LONG = 7
"""Shorter words look like two spellings by chance: "filled" and "filed"."""


def american_spellings(word: str) -> Iterator[str]:
    """How America might spell the word, where not as it is."""
    respelt = (re.sub(old, new, word) for old, (new,) in _AMERICAN_SPELLINGS.items())
    return (other for other in respelt if other != word)


def _is_one_word(pair: tuple[str, str], words: dict[str, list[Form]], sources: Sources) -> bool:
    british, american = (sources.readlex.get(word) for word in pair)
    if british and american:
        return british == american and len(pair[0]) > 4
    first, second = (words[word][0] for word in pair)
    if len(pair[0]) < _LONG or "NNP" in first.tags[:1] + second.tags[:1] or "ll" in pair[0][:-2]:
        return False
    return bool(first.tags) and consonants(first.segments) == consonants(second.segments)


def _respelt(form: Form, word: str, tags: tuple[str, ...]) -> Form:
    return Form.simple(word, form.segments, form.tags or tags, form.origin)._replace(note=form.note)


def share_spellings(words: dict[str, list[Form]], sources: Sources) -> None:
    """Give both spellings the forms of the one with the better source."""
    for british in sorted(words):
        for american in filter(words.__contains__, american_spellings(british)):
            pair = british, american
            best, other = sorted(pair, key=lambda word: _TRUST.index(words[word][0].origin))
            own = words[other][0]
            if own.origin != LABELLED and own.morphs and _is_one_word(pair, words, sources):
                words[other] = [_respelt(form, other, own.tags) for form in words[best]]
