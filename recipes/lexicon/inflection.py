"""Regular inflections, which have an entry for each homograph of their base."""

from collections.abc import Iterator

from recipes.lexicon.affixes import Affix, read_affixes
from recipes.lexicon.evidence import Evidence
from recipes.lexicon.forms import AMERICAN, DERIVED, LABELLED, Form, Morph
from recipes.lexicon.matching import attested_side, gives_back
from voicekit.lexicon.origin import Origin


def _attach(root: Form, suffix: Affix) -> tuple[Morph, ...]:
    if ending := suffix.after(root.segments)[0]:
        return *root.morphs, Morph("suffix", suffix.spelling, ending)
    # The apostrophe of "horses'" has no sound to put in brackets.
    *rest, last = root.morphs
    return *rest, last._replace(spelling=last.spelling + suffix.spelling)


class Inflector:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._suffixes = [a for a in read_affixes("suffixes.txt") if a.kind == "inflection"]

    def inflected(self, word: str, forms: list[Form]) -> list[Form]:
        """The word's forms as an inflection of some base, if it is one."""
        for suffix in self._suffixes:
            if word.endswith(suffix.spelling):
                for base in sorted(suffix.bases(word), key=self._evidence.frequency, reverse=True):
                    made = list(self._made(word, base, suffix, forms[0]))
                    if made and self._agrees(word, base, made, forms):
                        name = ("NNP",) if forms[0].tags == ("NNP",) and "'" not in word else ()
                        own = sorted(self._evidence.listed_tags(word, word) - {"NNP"})
                        tags = tuple(dict.fromkeys((*name, *made[0].tags, *own)))
                        return [made[0]._replace(tags=tags), *made[1:]]
        return []

    def _made(self, word: str, base: str, suffix: Affix, own: Form) -> Iterator[Form]:
        if (roots := self._evidence.bases(base)) and self._may_inflect(word, base, suffix, own):
            for root in roots:
                if tags := suffix.tags_from(root.tags):
                    yield Form(_attach(root, suffix), tags, own.origin, root.note)

    def _may_inflect(self, word: str, base: str, suffix: Affix, own: Form) -> bool:
        evidence = self._evidence
        if "'" in suffix.spelling:
            return suffix.spelling == "'s" or base.endswith("s")
        lemma = evidence.listed_tags(word, word)
        # LemmInflect has "feed" as the past of "fee".
        if "VB" in lemma and suffix.spelling in ("ed", "ing"):
            return False
        if any(evidence.listed_tags(word, base).intersection(new) for new in suffix.tags.values()):
            return True
        if suffix.spelling in ("er", "est"):
            return own.origin == Origin.READLEX and len(base) > 3 and base.endswith("y")
        if len(base) < 3:
            return False
        if own.origin == DERIVED:
            return not (suffix.spelling == "s" and base.endswith("s"))
        if own.tags[:1] == ("NNP",):
            return suffix.spelling == "s" and evidence.frequency(base) > evidence.frequency(word)
        return not lemma or evidence.is_vouched(word, base)

    def _agrees(self, word: str, base: str, made: list[Form], forms: list[Form]) -> bool:
        certain = "'" in word or bool(self._evidence.listed_tags(word, base))
        regular = not word.endswith("ves") or base.endswith("ve")
        # The base outranks an American source, and a corrected base outranks any source.
        corrected = self._evidence.bases(base)[0].origin == LABELLED
        if certain and regular and (corrected or attested_side(forms[0]) == AMERICAN):
            return True
        return any(gives_back(new.morphs, own, stress=not certain) for own in forms for new in made)
