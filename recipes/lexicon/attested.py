"""Each source word's keysymbols, before it is divided into morphemes."""

import re
from collections.abc import Iterator, Sequence

from recipes.lexicon.counterpart import add_american, add_british
from recipes.lexicon.datafiles import word_lists
from recipes.lexicon.endings import StressingEndings
from recipes.lexicon.forms import ABBREVIATION, VOWELS, Form
from recipes.lexicon.keywords import choose_keys
from recipes.lexicon.pairing import Column, add_letters, pair
from recipes.lexicon.respelling import american_spellings
from recipes.lexicon.slips import mend_slips
from recipes.lexicon.sources import Said, Sources, table
from recipes.lexicon.spelling import spell
from recipes.lexicon.stress import StressModel, has_british_stress, stresses_weak_vowel, tidy_stress
from recipes.lexicon.tags import Tagger
from recipes.lexicon.vowels import Hints
from voicekit.lexicon.origin import Origin

LETTERS = table(
    "a ee, b b ii, c s ii, d d ii, e ii, f e f, g jh ii, h ee ch, i ai, j jh ee, k k ee, l e l,"
    "m e m, n e n, o ou, p p ii, q k y uu, r aa r, s e s, t t ii, u y uu, v v ii,"
    "w d uh b @ l y uu, x e k s, y w ai, z z ii"
)

# Before a consonant, FORCE is all but confined to these settings: pork, ford, sworn, torn, horde.
_FORCE = re.compile(r"\b([pbfvwth]|sh) ou r")
_LATER_VARIANT = 0.15
_OTHER_SOURCE = 0.3
_WEAK_STRESS = 0.5
_UNRELATED = 3.2
_OTHER_HOMOGRAPH = 0.75


def _without_glide(word: str, said: Said) -> Said:
    """CMUdict writes the `u` of "usual" as `w`, or as schwa and `w`."""
    if "w" not in said.phones[1:] or not re.fullmatch("[^w]*[^qg]u[aeio][^w]*", word):
        return said
    end = said.phones.index("w", 1) + 1
    start = end - 2 if said.phones[end - 2] in ("@", "uu") else end - 1
    if said.phones[start - 1] not in ("y", "sh", "zh", "ch", "jh"):
        return said
    phones = (*said.phones[:start], "uu", *said.phones[end:])
    return Said(phones, said.stresses[: start + 1] + said.stresses[end:])


def _without_force(said: Said) -> Said:
    """ISLEdict's FORCE, which serves as a hint, written as the other sources write it."""
    phones = re.sub(r"\bou r\b", "oo r", " ".join(said.phones))
    return said._replace(phones=tuple(phones.split()))


def _is_spelt_out(word: str, said: Said) -> bool:
    names = [phone for letter in word for phone in LETTERS.get(letter, ["?"])]
    return len(word) > 1 and list(said.phones) == names


def _is_shortened(word: str, said: Said) -> bool:
    """Whether this is the pronunciation of a longer word, as for "dr" and "feb"."""
    if VOWELS.isdisjoint(said.phones) or not re.search("[aeiouy]", word):
        return True
    return len(said.phones) > len(word) + 1 and spell(word, said.phones)[0] >= 4


class Attested:
    def __init__(self, sources: Sources) -> None:
        self._sources, self._tagger, self._stress = sources, Tagger(sources), StressModel()
        self._single = word_lists("omitted.txt")["homographs"]
        self._endings = StressingEndings(self._is_ordinary)

    def _is_ordinary(self, word: str) -> bool:
        return any(tag != "NNP" for _, tag in self._sources.inflections.get(word, ()))

    def forms(self) -> dict[str, list[Form]]:
        sources = self._sources
        current = sources.isledict.keys() & (sources.unigrams.keys() | sources.inflections.keys())
        words = sources.readlex.keys() | sources.cmudict.keys() | current
        # Words with an American pronunciation go first: the others take their stress by analogy.
        order = sorted(words, key=lambda word: (not self._american(word), word))
        return {word: forms for word in order if (forms := list(self._forms(word)))}

    def _american(self, word: str) -> list[Said]:
        respelt = american_spellings(word)
        spellings = [word]
        if word not in self._sources.cmudict and (british := self._sources.readlex.get(word)):
            spellings += [other for other in respelt if self._sources.readlex.get(other) == british]
        for spelling in spellings:
            if variants := self._sources.cmudict.get(spelling):
                return [_without_glide(word, said) for said in variants]
        return []

    def _described(self, word: str) -> list[Said]:
        described = self._sources.isledict.get(word)
        return described.variants if described else []

    def _forms(self, word: str) -> Iterator[Form]:
        tags, american = self._tagger.tags(word), self._american(word)
        british = self._sources.readlex.get(word, [])
        spelt_out = [said for said in american if _is_spelt_out(word, said)]
        american = [s for s in american if s not in spelt_out and not _is_shortened(word, s)]
        british = [s for s in british if not (_is_spelt_out(word, s) or _is_shortened(word, s))]
        if spelt_out and not british and (not american or spelt_out[0] == self._american(word)[0]):
            yield Form((), ("NNP",), Origin.CMUDICT, ABBREVIATION)
            return
        described = [_without_force(said) for said in self._described(word) if 1 in said.stresses]
        hints = self._hints(word, tags)
        if word in self._single and british and american:
            british = [Said(min(british, key=lambda said: pair(said, american[0])[0]).phones)]
        for said in british:
            own = self._homograph_tags(said, tags) if len(british) > 1 else tags
            columns, origin = self._from_british(word, said, american, described, own)
            self._settle_stress(word, columns, tags)
            yield Form.simple(word, choose_keys(columns, hints), own, origin)
        if british or word in self._sources.readlex:
            return
        origin = Origin.CMUDICT if word in self._sources.cmudict else Origin.ISLEDICT
        if origin == Origin.ISLEDICT:
            american = [said for said in described if spell(word, said.phones)[0] < 1.5]
        if american:
            columns = self._from_american(word, american[0], hints.is_name)
            self._settle_stress(word, columns, tags or ("NNP",))
            if any(column.stress == 1 for column in columns):
                yield Form.simple(word, choose_keys(columns, hints), tags, origin)

    def _settle_stress(self, word: str, columns: list[Column], tags: tuple[str, ...]) -> None:
        if tags[:1] != ("NNP",):
            self._endings.apply(word, columns)
        tidy_stress(columns)

    @staticmethod
    def _homograph_tags(said: Said, tags: tuple[str, ...]) -> tuple[str, ...]:
        return said.tags + ("VBP",) * ("VB" in said.tags and "VBP" not in said.tags) or tags

    def _hints(self, word: str, tags: tuple[str, ...]) -> Hints:
        """ISLEdict has FORCE and CLOTH among its variants, and writes NORTH as `aa r`."""
        variants = self._described(word) + self._sources.cmudict.get(word, [])
        heard = "|".join(" ".join(said.phones) for said in variants)
        is_name = tags[:1] == ("NNP",) or not (tags or word in self._sources.readlex)
        force = "port" in word or "sword" in word or (_FORCE.search(heard) and "aa r" not in heard)
        return Hints(is_name, bool(force), cloth="oo" in heard)

    def _from_british(
        self,
        word: str,
        said: Said,
        american: list[Said],
        described: list[Said],
        tags: tuple[str, ...],
    ) -> tuple[list[Column], Origin]:
        spelt = spell(word, said.phones)[1]
        # Where CMUdict has a slip, as in "viscount", ISLEdict often has the right form too.
        others = described if american and not said.tags else []
        if columns := _closest(said, american, tags, others):
            add_letters(word, columns, spelt)
            if has_british_stress(columns):
                tidy_stress(columns)
                self._stress.learn(word, columns)
                return columns, Origin.BOTH
        columns = [Column(phone, phone) for phone in said.phones]
        add_letters(word, columns, spelt)
        stressed = _closest(said, described, tags)
        if stressed:
            add_letters(word, stressed, spelt)
        if has_british_stress(stressed):
            for column, other in zip(columns, (c for c in stressed if c.british), strict=True):
                column.stress = other.stress
        else:
            self._stress.assign(word, columns)
        return add_american(columns), Origin.READLEX

    def _from_american(self, word: str, said: Said, is_name: bool) -> list[Column]:
        columns = list(map(Column, said.phones, said.phones, said.stresses))
        if "r" not in word:
            # A slip that CMUdict makes in names such as "Pasadena".
            columns = [column for column in columns if column.phone != "r"]
        add_letters(word, columns, spell(word, tuple(column.phone for column in columns))[1])
        mend_slips(columns)
        columns = add_british(columns, is_name)
        if not has_british_stress(columns):
            self._stress.assign(word, columns)
        return columns


def _closest(
    british: Said, american: list[Said], tags: tuple[str, ...], others: Sequence[Said] = ()
) -> list[Column]:
    """The best alignment with any American variant, or none if they are all other words."""
    # CMUdict lacks many homographs, so for these anything but a close match is the other one.
    limit = _OTHER_HOMOGRAPH if british.tags else _UNRELATED
    options = []
    for rank, said in enumerate([*american, *others]):
        cost, columns = pair(british, said)
        # Of "import" and "import", the verb has the later stress.
        place = said.stresses.index(1) if british.tags and 1 in said.stresses else 0
        lateness = place * (-0.1 if tags[:1] and tags[0].startswith("VB") else 0.1)
        doubt = _LATER_VARIANT * bool(rank) + _OTHER_SOURCE * (rank >= len(american))
        # Of the variants of "detach", one has its stress where Britain has a weak vowel.
        doubt += _WEAK_STRESS * stresses_weak_vowel(columns)
        if cost < limit:
            options.append((cost + lateness + doubt, rank, columns))
    return min(options)[2] if options else []
