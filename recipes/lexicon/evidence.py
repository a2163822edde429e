"""What speaks for and against dividing a word."""

from collections.abc import Callable

from recipes.lexicon.affixes import Affix
from recipes.lexicon.datafiles import word_lists
from recipes.lexicon.forms import DERIVED, Form
from recipes.lexicon.sources import Sources

_COMMON = 300
"""The frequency from which a word is taken to make new words freely."""
_RARER = 4
"""How many times rarer than its base a word must be, if nothing else vouches for the split."""


class Evidence:
    def __init__(
        self, sources: Sources, lexicon: dict[str, list[Form]], frequency: Callable[[str], int]
    ) -> None:
        self._sources, self.lexicon, self.frequency = sources, lexicon, frequency
        lists = word_lists("splits.txt")
        self.whole, self.split = lists["whole"], lists["split"]
        self._not_bases, self._particles = lists["no base"], lists["particles"]
        self._not_halves = lists["no half"] | self._not_bases

    def bases(self, word: str) -> list[Form]:
        """The forms of a word that others may be built on."""
        return [form for form in self.lexicon.get(word, ()) if not form.is_weak]

    def listed_tags(self, word: str, lemma: str) -> set[str]:
        """What LemmInflect says that `word` is, as a form of `lemma`."""
        return {tag for base, tag in self._sources.inflections.get(word, ()) if base == lemma}

    def is_vouched(self, word: str, base: str) -> bool:
        """Whether ISLEdict, or data/splits.txt, also finds `base` in `word`."""
        described = self._sources.isledict.get(word)
        morphs = (morph for form in self.bases(base) for morph in form.morphs)
        roots = {base, *(morph.spelling for morph in morphs if morph.kind == "root")}
        return word in self.split or bool(described and roots.intersection(described.morphemes))

    def is_base(self, base: str, word: str, affix: Affix, own: Form) -> bool:
        if base not in self.lexicon:
            return False
        if affix.kind == "inflection":
            return bool(self.listed_tags(word, base)) and "VB" not in self.listed_tags(word, word)
        if base in self._not_bases:
            return False
        if len(base) < 3:
            return base in self._particles and affix.kind == "sure"
        if own.origin == DERIVED:
            agent = affix.spelling == "er" and "VB" in self.listed_tags(base, base)
            productive = affix.kind == "sure" or agent
            return productive and len(base) > 3 and self.frequency(base) >= _COMMON
        if affix.kind != "risky" or "-" in word or self.is_vouched(word, base):
            return True
        return len(base) > 3 and self.frequency(base) > _RARER * self.frequency(word)

    def is_part(self, part: str, word: str, own: Form) -> bool:
        """Whether `part` may be one half of the solid compound `word`."""
        if part in self._particles:
            return own.origin != DERIVED or len(part) > 2
        ordinary = any(tag != "NNP" for _, tag in self._sources.inflections.get(part, ()))
        if (
            not ordinary
            or part in self._not_halves
            or len(part) < (4 if own.origin == DERIVED else 3)
        ):
            return False
        return self.frequency(part) >= _COMMON or self.is_vouched(word, part)
