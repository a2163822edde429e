"""Putting the sources, the model-labelled words and the derived words together."""

from collections import defaultdict
from collections.abc import Iterator

from recipes.lexicon.compounds import join
from recipes.lexicon.datafiles import lists, read_labelled, warn_idle, word_lists
from recipes.lexicon.derivation import Divider
from recipes.lexicon.editing import stressed_on, substituted
from recipes.lexicon.evidence import Evidence
from recipes.lexicon.forms import ABBREVIATION, DERIVED, LABELLED, Form, Segments
from recipes.lexicon.frequency import Frequencies
from recipes.lexicon.inflection import Inflector
from recipes.lexicon.matching import gives_back
from recipes.lexicon.notation import write_keys, write_morphemes
from recipes.lexicon.respelling import share_spellings
from recipes.lexicon.sources import HEADWORD, Sources
from recipes.lexicon.tags import Tagger, tags_by_ending
from voicekit.lexicon import Entry
from voicekit.lexicon.origin import Origin

_HAS_POSSESSIVE = 5000
"""A noun at least this frequent is given its possessive."""


class Assembler:
    def __init__(self, sources: Sources) -> None:
        self.forms: dict[str, list[Form]] = {}
        self._sources, self._tagger = sources, Tagger(sources)
        self._frequency = Frequencies(sources)
        self._evidence = Evidence(sources, self.forms, self._frequency)
        self._inflector, self._divider = Inflector(self._evidence), Divider(self._evidence)
        self._tags = {w: tuple(tags.split("/")) for tags, words in lists("tags.txt") for w in words}
        self._stress = {
            word: int(heading.partition(",")[0])
            for heading, words in lists("stress.txt")
            for word in words
            if not heading.startswith("same")
        }
        self._substitutions = defaultdict(list)
        for change, words in (*lists("keywords.txt"), *lists("alternations.txt")):
            for word in words:
                self._substitutions[word].append(change.split(" > "))
        self._corrections = {word for _, words in lists("keywords.txt") for word in words}
        self._idle: list[str] = []

    def build(self, attested: dict[str, list[Form]]) -> None:
        words = self._unheard() | attested
        for word in word_lists("omitted.txt")["words"]:
            words.pop(word, None)
        words |= read_labelled()
        share_spellings(words, self._sources)
        # Bases are shorter than the words made from them, so each is final when it is needed.
        for word in sorted(words, key=lambda word: (len(word), not word.endswith("e"), word)):
            self._add(word, words[word])
        for word, forms in list(self.forms.items()):
            owner = forms[0].tags[0] in ("NN", "NNP") and not word.endswith(("s", "'"))
            frequent = owner and self._frequency(word) >= _HAS_POSSESSIVE
            if (frequent or len(word) == 1) and f"{word}'s" not in words:
                self._add(f"{word}'s", [Form((), (), DERIVED)])
        named = self._substitutions.keys() | self._stress.keys() | self._tags.keys()
        warn_idle("corrections", self._idle + sorted(named - self.forms.keys()))

    def _unheard(self) -> dict[str, list[Form]]:
        """Words in use that no source pronounces. Those that can be built from others stay."""
        inflections = self._sources.inflections
        verbs = {word for word in inflections if any("VB" in tag for _, tag in inflections[word])}
        words = filter(HEADWORD.fullmatch, self._sources.unigrams.keys() | verbs)
        return {word: [Form((), self._tagger.tags(word), DERIVED)] for word in words}

    def _add(self, word: str, forms: list[Form]) -> None:
        first = forms[0]
        if first.note == ABBREVIATION and not first.morphs:
            letters = [next(f for f in self.forms[letter] if "LS" in f.tags) for letter in word]
            forms = [first._replace(morphs=join(letters, len(word) - 1))]
        elif first.origin == LABELLED:
            forms = [self._divide_labelled(word, form) for form in forms]
        elif solid := self._as_solid(word, first):
            forms = solid
        else:
            if word in self._tags:
                forms = [first._replace(tags=self._tags[word])]
            forms = self._ranked(word, self._divide(word, forms))
        if forms:
            self.forms[word] = self._corrected(word, forms)

    def _as_solid(self, word: str, own: Form) -> list[Form]:
        """The forms of "cooperate" for "co-operate", whose own source may have no stress."""
        forms = self.forms.get(word.replace("-", ""), []) if "-" in word and own.morphs else []
        same = any(gives_back(form.morphs, own, stress=False) for form in forms)
        return [form._replace(origin=own.origin) for form in forms if same]

    def _divide(self, word: str, forms: list[Form]) -> list[Form]:
        if word not in self._evidence.whole:
            inflected = self._inflector.inflected(word, forms)
            forms = inflected or [self._divider.divided(word, form) for form in forms]
        return [form for form in forms if form.morphs]

    def _divide_labelled(self, word: str, form: Form) -> Form:
        """Its keysymbols stand, so it is divided only where the parts have just the same."""
        form = form._replace(tags=form.tags or self._tagger.tags(word) or tags_by_ending(word))
        if len(form.morphs) == 1:
            for new in self._divide(word, [form]):
                if new.segments == form.segments:
                    return form._replace(morphs=new.morphs)
        return form

    def _ranked(self, word: str, forms: list[Form]) -> list[Form]:
        """Tagged, and with like forms merged."""
        merged: dict[Segments, Form] = {}
        for form in forms:
            unknown = ("NNP",) if form.origin == Origin.CMUDICT else tags_by_ending(word)
            first = merged.get(form.segments, form)
            tags = self._tags.get(word) or tuple(dict.fromkeys(first.tags + form.tags))
            tags = tags or unknown
            if len(form.morphs) == 1 and "NNP" not in tags and self._may_be_name(word):
                tags += ("NNP",)
            merged[form.segments] = first._replace(tags=tags)
        likelihood = self._tagger.likelihood
        return sorted(merged.values(), key=lambda form: -likelihood(word, form.tags[0]))

    def _may_be_name(self, word: str) -> bool:
        """ReadLex is all in lower case, so its names are known only from the other sources."""
        if word in self._sources.inflections or word in self._tags:
            return False
        described = self._sources.isledict.get(word)
        return not described or any(tag.startswith("nnp") for tag in described.tags)

    def _corrected(self, word: str, forms: list[Form]) -> list[Form]:
        for old, new in self._substitutions.get(word, ()):
            forms = [substituted(form, old, new) for form in forms]
            if not any(key == new for form in forms for key, _ in form.segments):
                self._idle.append(f"{word} ({old} > {new})")
        if word in self._corrections:
            forms = [form._replace(origin=LABELLED) for form in forms]
        if word in self._stress:
            forms = [stressed_on(forms[0], self._stress[word]), *forms[1:]]
        return forms

    def origin(self, word: str) -> Origin:
        corrected = word in self._substitutions or word in self._stress
        return LABELLED if corrected else self.forms[word][0].origin

    def entries(self) -> Iterator[Entry]:
        for word, forms in sorted(self.forms.items()):
            frequency = self._frequency(word)
            for rank, form in enumerate(forms, 1):
                notes = (str(rank) if len(forms) > 1 else "", form.note)
                identifier, pos = ",".join(filter(None, notes)), "/".join(form.tags)
                keys, morphemes = write_keys(form), write_morphemes(form.morphs)
                yield Entry(word, identifier, pos, keys, morphemes, frequency)
