"""Parts of speech, the likeliest first."""

import re
from collections.abc import Iterable

from recipes.lexicon.sources import Sources, table

_OPEN = {"NN", "NNS", "VB", "VBP", "VBD", "VBN", "VBG", "VBZ", "JJ", "JJR", "JJS", "RB", "UH", "FW"}
_ENDINGS = table(
    "RB ly, NNS [^sui]s, VBG ing, VBD/VBN [^e]ed, VB/VBP i[sz]e ify,"
    "JJ ous ful less ive [ai]ble ic al ish ary"
)
# Words that come just before each part of speech.
_CUES = table(
    "NNS the these of many your, VB to will can not would you,"
    "VBP to will can not would you, VBZ it that which he who also, VBD he i she they we,"
    "VBN been be was have has, VBG is are by was for, JJ very is be more are so too,"
    "JJR much a be, JJS the"
)
_DETERMINERS = ("the", "a", "an", "this", "your")
_AFTER_NOUNS = ("of", "is", "was", "has", "in", "for", "and", "that", "with", "on", "at", "to")
_NAMED = re.compile(
    r"nnps?_(city|country|state|continent|company|month)|nnp_\w+name_(0\.[1-9]|[1-9])"
)


def tags_by_ending(word: str) -> tuple[str, ...]:
    for tags, endings in _ENDINGS.items():
        if re.search(f"({'|'.join(endings)})$", word):
            return tuple(tags.split("/"))
    return ("NN",)


class Tagger:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources

    def tags(self, word: str) -> tuple[str, ...]:
        """What the sources say that a word can be; nothing if they are silent."""
        listed = [tag for _, tag in self._sources.inflections.get(word, ())]
        common = [tag for tag in listed if tag != "NNP"]
        described = self._sources.isledict.get(word)
        notes = described.tags if described else []
        well_known = any(map(_NAMED.match, notes))
        if common:
            common += ["VBP"] * ("VB" in common)
            named = ["NNP"] * ("NNP" in listed and well_known)
            return (*self.ranked(word, common), *named)
        named = [note for note in notes if note.startswith("nnp")]
        common = [note.upper() for note in notes if note.upper() in _OPEN]
        if listed or well_known or (named and (not common or word not in self._sources.readlex)):
            return (
                ("NNP", "JJ")
                if "JJ" in common and re.search("(an|ish|ese|i|ic)$", word)
                else ("NNP",)
            )
        return self.ranked(word, common)

    def likelihood(self, word: str, tag: str) -> int:
        def count(pairs: Iterable[str]) -> int:
            return sum(self._sources.bigrams.get(words, 0) for words in pairs)

        cued = count(f"{cue} {word}" for cue in _CUES.get(tag, ()))
        if tag not in ("NN", "JJ"):
            return cued
        # A determiner precedes nouns and adjectives alike, but only a noun ends the phrase.
        determined = count(f"{cue} {word}" for cue in _DETERMINERS)
        nominal = min(determined, count(f"{word} {cue}" for cue in _AFTER_NOUNS))
        return nominal if tag == "NN" else cued + determined - nominal

    def ranked(self, word: str, tags: list[str]) -> tuple[str, ...]:
        unique = tuple(dict.fromkeys(tags))
        if len(unique) < 2:
            return unique
        return tuple(sorted(unique, key=lambda tag: -self.likelihood(word, tag)))
