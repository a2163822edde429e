"""Dividing a word into a base and an affix, or into two words.

A split stands where the parts give back the word's pronunciation, or do so after a regular
alteration of the base. The word then takes its parts' keysymbols, so that a family shares them.
"""

from collections.abc import Iterator
from itertools import product

from recipes.lexicon.affixes import Affix, read_affixes
from recipes.lexicon.compounds import PREVERBS, join, standard, usual_main
from recipes.lexicon.evidence import Evidence
from recipes.lexicon.forms import (
    ABBREVIATION,
    DERIVED,
    Form,
    Morph,
    Morphs,
    Segment,
    flatten,
    sides,
)
from recipes.lexicon.matching import (
    attested_side,
    gives_back,
    is_shifted,
    is_slip_for,
    is_worn_down,
    keeps_full_vowels,
    sounds,
    with_keywords_of,
)

Splits = Iterator[tuple[Morphs, tuple[str, ...]]]
"""Ways to divide a word, each with the tags that it implies."""
_LONGEST_SUFFIX = 5
_AMERICAN_VOWELS = ("EIR1", "OUR1", "EE1", "AE", "ae/i", "U")


def _joined(parts: tuple[Form, ...], word: str, own: Form) -> Iterator[Morphs]:
    usual = usual_main(parts, own.tags, "-" in word)
    # CMUdict stresses verbs such as "overcome", and numbers such as "twenty-two", like nouns.
    certain = parts[0].morphs[0].spelling in PREVERBS and {tag[:2] for tag in own.tags} == {"VB"}
    certain |= all(part.tags[:1] == ("CD",) for part in parts)
    for main in sorted(range(len(parts)), key=lambda index: index != usual):
        if parts[main].is_weak:
            continue
        morphs = join(parts, main)
        prefixed = morphs[0].kind == "prefix" and len(morphs[-1].spelling) > 4
        if gives_back(morphs, own, not certain) or (prefixed and is_slip_for(morphs, own)):
            yield morphs


def _before_suffix(morphs: Morphs, suffix: Affix) -> Morphs:
    """HAPPY weakens in "happily" and "beautiful"."""
    *rest, last = standard(morphs)
    if suffix.spelling in ("ly", "ful") and last.segments[-1].key == "iy":
        last = last._replace(segments=(*last.segments[:-1], Segment("I2")), altered=True)
    return *rest, last


def _altered(base: str, root: Form, suffix: Affix, own: Form) -> Morphs:
    """The word's own sounds, divided where they are a regular alteration of the base."""
    side, segments = attested_side(own), own.segments
    is_regular = is_shifted if suffix.kind == "shifting" else is_worn_down
    for cut in range(len(segments) - 1, max(len(segments) - _LONGEST_SUFFIX - 1, 1), -1):
        stem, ending = segments[:cut], segments[cut:]
        for keys in suffix.after(stem):
            if sounds(keys, side) == sounds(ending, side) and is_regular(stem, root.segments, side):
                stem = with_keywords_of(stem, root.segments)
                differs = [key for key, _ in stem] != [key for key, _ in root.segments]
                ending = keys if suffix.kind == "inflection" else ending
                return Morph("root", base, stem, differs), Morph("suffix", suffix.spelling, ending)
    return ()


def _with_own_differences(morphs: Morphs, own: Form) -> Morphs:
    """Keep an American vowel that the word has and its parts lack, as in "momentary"."""
    if len(flatten(morphs)) != len(own.segments):
        return morphs
    keys = (key for key, _ in own.segments)

    def kept(segment: Segment, key: str) -> Segment:
        return segment._replace(key=key) if key in _AMERICAN_VOWELS else segment

    return tuple(m._replace(segments=tuple(map(kept, m.segments, keys))) for m in morphs)


class Divider:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._prefixes = read_affixes("prefixes.txt")
        self._suffixes = sorted(read_affixes("suffixes.txt"), key=lambda a: -len(a.spelling))

    def divided(self, word: str, own: Form) -> Form:
        """The form in morphemes, or as it was."""
        is_name = own.tags == ("NNP",) and word not in self._evidence.split
        ways = [self._prefixed, self._suffixed, self._compounded, self._shifted]
        if "-" in word:
            ways = [self._prefixed, self._hyphenated, self._suffixed]
        elif is_name:
            ways = []
        for way in ways:
            for morphs, tags in way(word, own):
                morphs = _with_own_differences(morphs, own)
                return own._replace(morphs=morphs, tags=own.tags or tags)
        return own

    def _likeliest(self, base: str, own: Form) -> list[Form]:
        """A base's homographs, those of the word's own part of speech first."""
        return sorted(self._evidence.bases(base), key=lambda root: root.tags[0] not in own.tags)

    def _prefixed(self, word: str, own: Form) -> Splits:
        for prefix in self._prefixes:
            base = word.removeprefix(prefix.spelling).removeprefix("-")
            if base == word or not self._evidence.is_base(base, word, prefix, own):
                continue
            for root, keys in product(self._likeliest(base, own), prefix.sounds):
                # A weak vowel marks another, older prefix: "recover" beside "re-cover".
                heard = [sides(key)[attested_side(own)] for key, _ in own.segments[: len(keys)]]
                weak = keys[-1].key == "ii" and heard and heard[-1] != "ii" and "-" not in word
                if (tags := prefix.tags_from(root.tags)) and not weak:
                    parts = (Form((Morph("prefix", prefix.spelling, keys),), (), DERIVED), root)
                    for morphs in _joined(parts, word, own):
                        if keeps_full_vowels(morphs[1:], own):
                            yield morphs, tags

    def _roots(self, word: str, own: Form) -> Iterator[tuple[Affix, str, Form]]:
        for suffix in self._suffixes:
            if word.endswith(suffix.spelling) and "'" not in suffix.spelling:
                for base in sorted(suffix.bases(word), key=self._evidence.frequency, reverse=True):
                    if self._evidence.is_base(base, word, suffix, own):
                        roots = self._evidence.bases(base)
                        yield from ((suffix, base, r) for r in roots if suffix.tags_from(r.tags))

    def _suffixed(self, word: str, own: Form) -> Splits:
        for suffix, _, root in self._roots(word, own):
            for keys in suffix.after(root.segments) if suffix.kind != "shifting" else ():
                morphs = (
                    *_before_suffix(root.morphs, suffix),
                    Morph("suffix", suffix.spelling, keys),
                )
                if gives_back(morphs, own) or (suffix.kind == "sure" and is_slip_for(morphs, own)):
                    yield morphs, suffix.tags_from(root.tags)

    def _shifted(self, word: str, own: Form) -> Splits:
        for suffix, base, root in self._roots(word, own):
            if len(base) > 3 and (morphs := _altered(base, root, suffix, own)):
                yield morphs, suffix.tags_from(root.tags)

    def _hyphenated(self, word: str, own: Form) -> Splits:
        first, *middle, last = word.split("-")
        # The small word within "mother-in-law" is weak.
        inner = (
            sorted(self._evidence.lexicon.get(w, ()), key=lambda f: not f.is_weak) for w in middle
        )
        for parts in product(self._evidence.bases(first), *inner, self._evidence.bases(last)):
            yield from ((morphs, parts[-1].tags[:1]) for morphs in _joined(parts, word, own))

    def _compounded(self, word: str, own: Form) -> Splits:
        evidence = self._evidence
        cuts = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 1)]
        cuts = [cut for cut in cuts if all(evidence.is_part(part, word, own) for part in cut)]
        for first, second in sorted(cuts, key=lambda cut: -min(map(evidence.frequency, cut))):
            for parts in product(evidence.bases(first), self._likeliest(second, own)):
                if all(part.note != ABBREVIATION for part in parts):
                    for morphs in _joined(parts, word, own):
                        if keeps_full_vowels(morphs, own):
                            yield morphs, parts[-1].tags[:1]
