"""The ways in which an unknown word might be made of known ones."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from voicekit.lexicon.entry import Entry
from voicekit.lexicon.guesser.joining import PREFIXES, SUFFIXES, Form, Suffix, compound

Lookup = Callable[[str], Sequence[Entry]]

_KEPT = 3
_COMPOUND_DOUBT = 1
# What is left of a word before a suffix, and what the word itself ended in.
_RESPELLINGS = {
    "s": (("ie$", "y"), ("(?<=[sxzho])e$", "")),
    "ing": (("y$", "ie"),),
    "ment": (("(?<=dg)$", "e"),),
}
_BEFORE_VOWEL = ((r"([^aeiouwxy])\1$", r"\1"), ("(?<=i)ck$", "c"))
_ONE_VOWEL_LETTER = re.compile(r"(?:^|[^aeiou]|qu)[aeiouy][^aeiouwxy]$")
_MONOSYLLABLE = re.compile(r"[^aeiou]*[aeiouy][^aeiouy]")


class Analysis(NamedTuple):
    doubt: float
    """How likely the spelling is to mislead."""
    form: Form


def bases(word: str, suffix: Suffix) -> Iterator[str]:
    """The words from which `word` might be spelt with `suffix`, the likeliest first."""
    stem = word.removesuffix(suffix.spelling)
    respellings = _RESPELLINGS.get(suffix.spelling, ())
    if suffix.spelling == "ally":
        yield from [stem] * stem.endswith("ic")
        return
    if suffix.spelling[0] in "aeiouy":
        # "hoping" is from "hope", since "hop" would double its p.
        silent_e = [stem + "e"]
        if _ONE_VOWEL_LETTER.search(stem) or stem[-1:] in "cguv":
            yield from silent_e
            yield from [stem] * (not _MONOSYLLABLE.fullmatch(stem))
        else:
            yield from (stem, *silent_e)
        respellings += _BEFORE_VOWEL
    elif not word.endswith("ss") or suffix.spelling != "s":
        yield stem
    if suffix.spelling[0] not in "iy" and suffix.spelling != "s":
        respellings += (("i$", "y"),)
    for written, original in respellings:
        if (base := re.sub(written, original, stem, count=1)) != stem:
            yield base


def known(word: str, lookup: Lookup, tag: str = "") -> Entry | None:
    """The word's likeliest entry that has one main stress, for choice one tagged `tag`."""
    entries = [entry for entry in lookup(word) if entry.keys.count("*") == 1]
    return min(entries, key=lambda entry: tag not in entry.tags, default=None)


class Analyser:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        self._found: dict[str, list[Analysis]] = {}

    def analyses(self, word: str) -> list[Analysis]:
        """The few least doubtful ways of building a word of letters from two morphemes or more."""
        if word not in self._found:
            self._found[word] = sorted(self._built(word), key=lambda found: found.doubt)[:_KEPT]
        return self._found[word]

    def _word(self, word: str, tag: str = "") -> list[Analysis]:
        if len(word) < 3:
            return []
        entry = known(word, self._lookup, tag)
        return [Analysis(_doubt(entry), Form.of(entry))] if entry else self.analyses(word)[:1]

    def _built(self, word: str) -> Iterator[Analysis]:
        for spelling, suffix in SUFFIXES.items():
            if word.endswith(spelling):
                tag = "VB" if spelling in ("ed", "ing", "er", "able") else ""
                for base in bases(word, suffix):
                    for doubt, form in self._word(base, tag) if len(base) < len(word) else ():
                        doubt += _is_plural(form)
                        yield Analysis(doubt + suffix.doubt + 0.1, suffix.join(form))
        for spelling, prefix in PREFIXES.items():
            if word.startswith(spelling):
                for doubt, form in self._word(word.removeprefix(spelling)):
                    yield Analysis(doubt + prefix.doubt + 0.2, prefix.join(form))
        for cut in range(3, len(word) - 2):
            if first := known(word[:cut], self._lookup):
                for doubt, form in self._word(word[cut:]):
                    doubt += _doubt(first) + _is_plural(first) + _COMPOUND_DOUBT
                    yield Analysis(doubt, compound([Form.of(first), form]))


def _is_plural(part: Form | Entry) -> bool:
    """Little is joined to a plural: "thumbscrew" is not "thumbs" and "crew"."""
    return part.morphemes.endswith(">s>")


def _doubt(entry: Entry) -> float:
    """A short word or a name is often found inside another by chance."""
    name = bool(entry.tags) and all(tag.startswith("NNP") for tag in entry.tags)
    return max(0, 5 - len(entry.word)) * (0.5 + name) + 0.5 * name
