"""Putting the sources, the model-labelled words and the derived words together."""

from collections.abc import Iterator

from recipes.lexicon.attested import SPELT_OUT
from recipes.lexicon.compounds import join
from recipes.lexicon.datafiles import LABELLED, lists, read_labelled, word_lists
from recipes.lexicon.forms import Form, Segment
from recipes.lexicon.frequency import Frequencies
from recipes.lexicon.morphology import DERIVED, Analyser
from recipes.lexicon.notation import write_keys, write_morphemes
from recipes.lexicon.sources import HEADWORD, Sources
from recipes.lexicon.tags import Tagger, tags_by_ending
from voicekit.lexicon import Entry

_HAS_POSSESSIVE = 5000
"""A noun at least this frequent is given its possessive."""


def _substituted(form: Form, old: str, new: str) -> Form:
    """With the first `old`, or else the first that is stressed, changed to `new`."""
    places = [
        (segment.stress != 1, index, offset)
        for index, morph in enumerate(form.morphs)
        for offset, segment in enumerate(morph.segments)
        if segment.key == old
    ]
    if not places:
        return form
    _, index, offset = min(places)
    morphs, segments = list(form.morphs), list(form.morphs[index].segments)
    segments[offset] = Segment(new, segments[offset].stress)
    morphs[index] = morphs[index]._replace(segments=tuple(segments))
    return form._replace(morphs=tuple(morphs))


class Assembler:
    def __init__(self, sources: Sources) -> None:
        self._sources, self._tagger = sources, Tagger(sources)
        self.frequency = Frequencies(sources)
        self.forms: dict[str, list[Form]] = {}
        self.idle: list[str] = []
        """Substitutions that found nothing to change."""
        self._analyser = Analyser(sources, self.forms, self.frequency)
        self._tags = {word: tags for tags, words in lists("tags.txt") for word in words}
        self._substitutions: dict[str, list[list[str]]] = {}
        for name in ("keywords.txt", "scots.txt"):
            for change, words in lists(name):
                for word in words:
                    self._substitutions.setdefault(word, []).append(change.split(" > "))

    def build(self, attested: dict[str, list[Form]]) -> None:
        sources = self._sources
        unheard = filter(HEADWORD.fullmatch, sources.unigrams.keys() | self._verb_forms())
        words = {word: [Form((), self._tagger.tags(word), DERIVED)] for word in unheard}
        words |= attested
        for word in word_lists("omitted.txt")["omit"]:
            words.pop(word, None)
        words |= read_labelled()
        # An apostrophe or a final e may leave a word no longer than its base.
        for word in sorted(words, key=lambda word: (len(word), not word.endswith("e"), word)):
            self._add(word, words[word])
        for word, forms in list(self.forms.items()):
            owner = forms[0].tags[0] in ("NN", "NNP") and not word.endswith("s")
            if owner and self.frequency(word) >= _HAS_POSSESSIVE and f"{word}'s" not in words:
                self._add(f"{word}'s", [Form((), (), DERIVED)])
        self.idle += sorted(self._substitutions.keys() - self.forms.keys())

    def _verb_forms(self) -> set[str]:
        inflections = self._sources.inflections
        return {
            word for word in inflections if any(t.startswith("VB") for _, t in inflections[word])
        }

    def _add(self, word: str, forms: list[Form]) -> None:
        if forms[0].note == SPELT_OUT and not forms[0].morphs:
            letters = [next(f for f in self.forms[x] if "LS" in f.tags) for x in word]
            forms = [forms[0]._replace(morphs=join(letters, len(word) - 1))]
        else:
            if forms[0].origin == LABELLED:
                forms = [form._replace(tags=form.tags or self._tagger.tags(word)) for form in forms]
            elif word in self._tags:
                forms = [forms[0]._replace(tags=tuple(self._tags[word].split("/")))]
            forms = self._ranked(word, self._analyser.analyse(word, forms))
        for old, new in self._substitutions.get(word, ()):
            changed = [_substituted(form, old, new) for form in forms]
            if changed == forms and not any(new == key for f in forms for key, _ in f.segments):
                self.idle.append(f"{word} ({old} > {new})")
            forms = changed
        if forms:
            self.forms[word] = forms

    def _ranked(self, word: str, forms: list[Form]) -> list[Form]:
        """Tagged, with like forms merged, and the likeliest first."""
        merged: dict[object, Form] = {}
        for form in forms:
            unknown = ("NNP",) if form.origin == "cmudict" else tags_by_ending(word)
            first = merged.get(form.segments, form)
            tags = tuple(dict.fromkeys(first.tags + form.tags)) or unknown
            merged[form.segments] = first._replace(tags=tags)
        forms = list(merged.values())
        if word in self._tags and len(forms) == 1:
            return [forms[0]._replace(tags=tuple(self._tags[word].split("/")))]
        if len(forms) > 1 and forms[0].origin != LABELLED:
            likelihood = self._tagger.likelihood
            forms.sort(key=lambda f: (f.tags[0] in ("NNP", "FW"), -likelihood(word, f.tags[0])))
        return forms

    def entries(self) -> Iterator[Entry]:
        for word, forms in sorted(self.forms.items()):
            for rank, form in enumerate(forms, 1):
                notes = (str(rank) if len(forms) > 1 else "", form.note)
                identifier, pos = ",".join(filter(None, notes)), "/".join(form.tags)
                keys, morphemes = write_keys(form), write_morphemes(form.morphs)
                yield Entry(word, identifier, pos, keys, morphemes, self.frequency(word))
