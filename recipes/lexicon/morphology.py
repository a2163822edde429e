"""Dividing words into morphemes, so that a family shares its root's keysymbols.

A split stands where base and affix give back the word's pronunciation, or do so after a regular
alteration of the base. Shorter words are divided first, so each base is already final.
"""

from collections.abc import Callable, Iterator
from itertools import product

from recipes.lexicon.affixes import Affix, read_affixes
from recipes.lexicon.compounds import join, standard, usual_main
from recipes.lexicon.datafiles import LABELLED, word_lists
from recipes.lexicon.forms import AMERICAN, BRITISH, Form, Morph, Segments, sides
from recipes.lexicon.matching import (
    is_shifted,
    is_worn_down,
    main_stress,
    sounds,
    with_keywords_of,
)
from recipes.lexicon.sources import Sources

DERIVED = "derived"
Morphs = tuple[Morph, ...]
_SHORT_PARTS = {"up", "in", "on", "by"}
_COMMON = 300
"""The least frequency of a compound's part, unless ISLEdict vouches for it."""


def _side(form: Form) -> int:
    return AMERICAN if form.origin in ("cmudict", "isledict") else BRITISH


def _flat(morphs: Morphs) -> Segments:
    return sum((morph.segments for morph in morphs), ())


def _gives_back(morphs: Morphs, own: Form) -> bool:
    if own.origin == DERIVED:
        return True
    made, side = _flat(morphs), _side(own)
    if sounds(made, side) != sounds(own.segments, side):
        return False
    return own.origin == "readlex" or main_stress(made) == main_stress(own.segments)


def _with_suffix(morphs: Morphs, spelling: str, segments: Segments) -> Morphs:
    if segments:
        return *morphs, Morph("suffix", spelling, segments)
    return *morphs[:-1], morphs[-1]._replace(spelling=morphs[-1].spelling + spelling)


def _altered(base: str, root: Form, suffix: Affix, own: Form) -> Morphs:
    """The word's own sounds, divided where they are a regular alteration of the base."""
    side = _side(own)
    is_regular = is_shifted if suffix.kind == "shifting" else is_worn_down
    for cut in range(len(own.segments) - 1, max(len(own.segments) - 6, 1), -1):
        stem, ending = own.segments[:cut], own.segments[cut:]
        for keys in suffix.after(stem):
            fits = len(keys) == len(ending) and sounds(keys, side) == sounds(ending, side)
            if fits and is_regular(stem, root.segments, side):
                stem = with_keywords_of(stem, root.segments)
                differs = [s.key for s in stem] != [s.key for s in root.segments]
                if suffix.kind != "shifting":
                    ending = keys
                return Morph("root", base, stem, differs), Morph("suffix", suffix.spelling, ending)
    return ()


class Analyser:
    def __init__(
        self, sources: Sources, lexicon: dict[str, list[Form]], frequency: Callable[[str], int]
    ) -> None:
        self._sources, self._lexicon, self._frequency = sources, lexicon, frequency
        self._prefixes = read_affixes("prefixes.txt")
        self._suffixes = sorted(read_affixes("suffixes.txt"), key=lambda a: -len(a.spelling))
        lists = word_lists("splits.txt")
        self._whole, self._split, self._not_bases = lists["whole"], lists["split"], lists["no base"]

    def analyse(self, word: str, forms: list[Form]) -> list[Form]:
        """A word's forms, divided where they can be. A derived word may be left with none."""
        if word in self._whole:
            return [form for form in forms if form.segments]
        if forms[0].origin == LABELLED:
            return [self._divide_labelled(word, form) for form in forms]
        inflected = list(self._inflected(word, forms))
        rest = [f for f in forms if not any(_gives_back(new.morphs, f) for new in inflected)]
        if inflected and (len(forms) == 1 or len(inflected) >= len(forms)):
            rest = []
        return inflected + [new for form in rest if (new := self._divided(word, form)).segments]

    def _divide_labelled(self, word: str, form: Form) -> Form:
        if len(form.morphs) > 1 or form.is_weak:
            return form
        for new in (*self._inflected(word, [form]), self._divided(word, form)):
            if [key for key, _ in new.segments] == [key for key, _ in form.segments]:
                return form._replace(morphs=new.morphs, tags=form.tags or new.tags)
        return form

    def _bases(self, word: str) -> list[Form]:
        if word in self._not_bases:
            return []
        return [form for form in self._lexicon.get(word, ()) if not form.is_weak]

    def _is_lemma(self, word: str) -> bool:
        return any(lemma == word for lemma, _ in self._sources.inflections.get(word, ()))

    def _inflected(self, word: str, forms: list[Form]) -> Iterator[Form]:
        """A regular inflection has an entry for each homograph of its base."""
        own, listed = forms[0], self._sources.inflections.get(word, [])
        for suffix in self._suffixes:
            if suffix.kind != "inflection" or not word.endswith(suffix.spelling):
                continue
            for base in suffix.bases(word):
                confirmed = {tag for lemma, tag in listed if lemma == base != word}
                if not (confirmed or self._may_inflect(word, base, suffix, own)):
                    continue
                made = []
                for root in self._bases(base):
                    tags = suffix.tags_from(root.tags)
                    if tags and (not confirmed or suffix.spelling == "s" or confirmed & set(tags)):
                        ending = suffix.after(root.segments)[0]
                        morphs = _with_suffix(root.morphs, suffix.spelling, ending)
                        tags += tuple(tag for tag in own.tags if self._keeps(word, tag, made))
                        made.append(Form(morphs, tuple(dict.fromkeys(tags)), own.origin, root.note))
                # The base outranks an American source, and so does a corrected base any source.
                trusted = (
                    (confirmed or "'" in suffix.spelling)
                    and made
                    and (_side(own) == AMERICAN or self._lexicon[base][0].origin == LABELLED)
                )
                voiced = word.endswith("ves") and not base.endswith("ve")
                stressed = (
                    form._replace(origin="readlex") if confirmed and form.origin == "both" else form
                    for form in forms
                )
                if (trusted and not voiced) or any(
                    _gives_back(new.morphs, form) for form in stressed for new in made
                ):
                    yield from made
                    if not confirmed or len(forms) == 1:
                        return

    def _keeps(self, word: str, tag: str, earlier: list[Form]) -> bool:
        """Whether an inflected word is also a word in its own right, as "building" is."""
        return not earlier and (word, tag) in self._sources.inflections.get(word, ())

    def _may_inflect(self, word: str, base: str, suffix: Affix, own: Form) -> bool:
        if "'" in suffix.spelling:
            return suffix.spelling == "'s" or base.endswith("s")
        if len(base) < 3 or suffix.spelling in ("er", "est"):
            return False
        if own.origin == DERIVED:
            return suffix.spelling != "s" or not base.endswith("s")
        if own.tags[:1] == ("NNP",):
            return suffix.spelling == "s" and self._frequency(base) > self._frequency(word)
        return not self._is_lemma(word) or self._is_vouched(word, base)

    def _is_vouched(self, word: str, base: str) -> bool:
        described = self._sources.isledict.get(word)
        roots = {
            base,
            *(
                morph.spelling
                for f in self._bases(base)
                for morph in f.morphs
                if morph.kind == "root"
            ),
        }
        return word in self._split or bool(described and roots.intersection(described.morphemes))

    def _is_plausible(self, word: str, base: str, affix: Affix, own: Form) -> bool:
        if len(base) < 3 or base not in self._lexicon:
            return False
        if own.origin == DERIVED:
            return affix.kind == "sure" and len(base) > 3 and self._frequency(base) >= _COMMON
        if affix.kind != "risky" or "-" in word or self._is_vouched(word, base):
            return True
        return len(base) > 3 and self._frequency(base) > 4 * self._frequency(word)

    def _divided(self, word: str, own: Form) -> Form:
        if own.tags == ("NNP",) and "-" not in word and word not in self._split:
            return own
        ways = (self._prefixed, self._suffixed, self._compounded, self._shifted)
        for way in (self._compounded, *ways) if "-" in word else ways:
            for morphs, tags in way(word, own):
                if own.origin == "both" and not _gives_back(morphs, own._replace(origin="cmudict")):
                    morphs = _with_own_sounds(morphs, own)
                return own._replace(morphs=morphs, tags=own.tags or tags)
        return own

    def _prefixed(self, word: str, own: Form) -> Iterator[tuple[Morphs, tuple[str, ...]]]:
        for prefix in self._prefixes:
            base = word.removeprefix(prefix.spelling).removeprefix("-")
            if base == word or not self._is_plausible(word, base, prefix, own):
                continue
            for root, keys in product(self._likeliest(base, own), prefix.sounds):
                # A weak vowel is another, older prefix: "recover" beside "re-cover".
                vowel = own.segments[len(keys) - 1 : len(keys)]
                weak = keys[-1].key == "ii" and vowel and sides(vowel[0].key)[_side(own)] != "ii"
                if (tags := prefix.tags_from(root.tags)) and not weak:
                    parts = (Form((Morph("prefix", prefix.spelling, keys),), (), ""), root)
                    yield from ((morphs, tags) for morphs in _joined(parts, word, own))

    def _likeliest(self, base: str, own: Form) -> list[Form]:
        return sorted(self._bases(base), key=lambda root: not set(root.tags) & set(own.tags[:1]))

    def _roots(self, word: str, own: Form) -> Iterator[tuple[Affix, str, Form, tuple[str, ...]]]:
        for suffix in self._suffixes:
            if word.endswith(suffix.spelling) and suffix.spelling != "'":
                for base in suffix.bases(word):
                    confirmed = any(
                        lemma == base for lemma, _ in self._sources.inflections.get(word, ())
                    )
                    if (
                        confirmed
                        if suffix.kind == "inflection"
                        else self._is_plausible(word, base, suffix, own)
                    ):
                        for root in self._bases(base):
                            if tags := suffix.tags_from(root.tags):
                                yield suffix, base, root, tags

    def _suffixed(self, word: str, own: Form) -> Iterator[tuple[Morphs, tuple[str, ...]]]:
        for suffix, _, root, tags in self._roots(word, own):
            options = suffix.after(root.segments) if suffix.kind != "shifting" else ()
            last = root.segments[-1].key
            # A consonant is not syllabic after a vowel or an approximant.
            if last in ("r", "l", "w", "y") or sides(last)[0][:1] in "aeiou@":
                options = options[::-1] if options and options[0][:1] == (("!", 0),) else options
            for keys in options:
                morphs = (*standard(root.morphs), Morph("suffix", suffix.spelling, keys))
                if _gives_back(morphs, own):
                    yield morphs, tags

    def _shifted(self, word: str, own: Form) -> Iterator[tuple[Morphs, tuple[str, ...]]]:
        for suffix, base, root, tags in self._roots(word, own):
            if len(base) > 3 and (morphs := _altered(base, root, suffix, own)):
                yield morphs, tags

    def _compounded(self, word: str, own: Form) -> Iterator[tuple[Morphs, tuple[str, ...]]]:
        if "-" in word:
            choices = [self._lexicon.get(part, []) for part in word.split("-")]
            options = list(product(*choices))
        else:
            cuts = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 1)]
            cuts = [cut for cut in cuts if all(self._is_part(word, part, own) for part in cut)]
            cuts.sort(key=lambda cut: -min(map(self._frequency, cut)))
            options = [p for a, b in cuts for p in product(self._bases(a), self._likeliest(b, own))]
        for parts in options:
            if "-" in word or not any(
                p.tags[0] == "NNP" or p.note == "abbreviation" for p in parts
            ):
                yield from ((morphs, parts[-1].tags[:1]) for morphs in _joined(parts, word, own))

    def _is_part(self, word: str, part: str, own: Form) -> bool:
        if part not in self._lexicon or (len(part) < 3 and part not in _SHORT_PARTS):
            return False
        if own.origin == DERIVED:
            return len(part) > 3 and self._frequency(part) >= _COMMON
        common = self._frequency(part) >= _COMMON and self._lexicon[part][0].origin != "cmudict"
        return (common and len(part) > 2) or self._is_vouched(word, part)


def _joined(parts: tuple[Form, ...], word: str, own: Form) -> Iterator[Morphs]:
    usual = usual_main(parts, own.tags, "-" in word)
    for main in sorted(range(len(parts)), key=lambda index: index != usual):
        if not parts[main].is_weak and _gives_back(morphs := join(parts, main), own):
            yield morphs


def _with_own_sounds(morphs: Morphs, own: Form) -> Morphs:
    """Keep an American difference that the base lacks, where the segments correspond."""
    if len(_flat(morphs)) != len(own.segments):
        return morphs
    keys = iter(key for key, _ in own.segments)
    kept = []
    for morph in morphs:
        pairs = [(segment, next(keys)) for segment in morph.segments]
        segments = tuple(
            s._replace(key=key) if "/" in key or key.endswith("1") else s for s, key in pairs
        )
        kept.append(morph._replace(segments=segments))
    return tuple(kept)
