"""Regional exceptions: pronunciations that replace the lexicon's before the rules run."""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

from voicekit.accent.accent import Accent
from voicekit.accent.definition import LEVELS
from voicekit.errors import InputError, InputErrors, NotationError, unknown
from voicekit.files import StrPath, read_lines
from voicekit.lexicon import Entry, Lexicon
from voicekit.lexicon.builtin import DATA
from voicekit.lexicon.entry import EXCEPTION
from voicekit.phonology import ALPHABET
from voicekit.phonology.alphabet import glued, spaced
from voicekit.phonology.wellformed import check_notation

BUILT_IN = DATA / "exceptions.txt"
_LINE = re.compile(
    r'\{(\w+)\}\s*=\s*["“”]?([^"“”%]*)["“”]?\s*%[^%:]*:[^%:]*:[^%:]*:([^%]+)%([^:]+):([^:]+).*'
)
_FORM = '{REG} = "SCOTLAND" % word::NN: { old } % { new } :{word}:'
_MORPHEME = re.compile(r"[^{}<>=\s-]+")
_STRESS = re.compile(r"(?<!\S)([*~-]) ")


class Replacement(NamedTuple):
    """`new` for `old`, in every entry that has these morphemes."""

    morphemes: str
    old: str
    new: str

    def apply(self, keys: str) -> str | None:
        if self.old in keys:
            return keys.replace(self.old, self.new)
        # A derived word may stress the root otherwise; it keeps that, if stress is not the point.
        old, new = _STRESS.split(self.old), _STRESS.split(self.new)
        if len(old) == 1 or old[1::2] != new[1::2] or old[0].count(".") != new[0].count("."):
            return None
        # An altered root, as in "baths", keeps all but its last sound.
        (stem, *ending), (new_stem, *new_ending) = (k.rsplit(" ", 3) for k in (self.old, self.new))
        if "$" in keys and ending == new_ending and f"{stem} " in keys:
            return keys.replace(f"{stem} ", f"{new_stem} ")
        if not (found := re.search("([*~-] |)".join(map(re.escape, old[::2])), keys)):
            return None
        new[1::2] = found.groups()
        return keys[: found.start()] + "".join(new) + keys[found.end() :]


def read_exceptions(path: StrPath, place: dict[str, str]) -> list[Replacement]:
    """The exceptions of a file that hold in one place, the most local first."""
    found, faults = [], []
    for number, line in read_lines(path, ("#", ";")):
        try:
            if not (match := _LINE.fullmatch(line)):
                raise NotationError(f"an exception has the form {_FORM}")
            level, name, old, new, morphemes = map(str.strip, match.groups())
            if level not in LEVELS:
                raise NotationError(unknown("level", level, LEVELS))
            if place.get(level) == name or path != BUILT_IN:
                if not (
                    ALPHABET.encode(old) and ALPHABET.encode(new) and _MORPHEME.search(morphemes)
                ):
                    raise NotationError(f"a field is empty; an exception has the form {_FORM}")
                if place.get(level) == name:
                    found.append((level, Replacement(morphemes, spaced(old), spaced(new))))
        except NotationError as error:
            faults.append(InputError(path, str(error), number))
    if faults:
        raise InputErrors(faults)
    return [exception for _, exception in sorted(found, key=lambda f: -LEVELS.index(f[0]))]


class Exceptions:
    """Rewrites an entry with whatever exceptions reach it."""

    def __init__(self, words: dict[str, str], replacements: Iterable[Replacement]) -> None:
        self._words = words
        self._by_morpheme: dict[str, list[Replacement]] = {}
        for replacement in replacements:
            longest = max(_MORPHEME.findall(replacement.morphemes), key=len, default="")
            self._by_morpheme.setdefault(longest, []).append(replacement)

    def __call__(self, entry: Entry) -> Entry:
        if entry.word in self._words and entry.rank == 1:
            given = entry._replace(identifier="") if entry.is_guess else entry
            return _excepted(given, self._words[entry.word])
        morphemes = _MORPHEME.findall(entry.morphemes)
        if self._by_morpheme.keys().isdisjoint(morphemes):
            return entry
        original = keys = spaced(entry.keys)
        for morpheme in dict.fromkeys(morphemes):
            for replacement in self._by_morpheme.get(morpheme, ()):
                if replacement.morphemes in entry.morphemes and (new := replacement.apply(keys)):
                    keys = new
                    break
        return entry if keys == original else _excepted(entry, glued(keys))


def _excepted(entry: Entry, keys: str) -> Entry:
    return entry._replace(keys=keys, identifier=f"{entry.identifier},{EXCEPTION}".lstrip(","))


Shares = list[tuple[Entry, float]]
"""The pronunciations of one entry, each with its probability, the likeliest first."""


class AccentExceptions:
    """An accent's own exceptions, then those of an exceptions file, then those that vary."""

    def __init__(self, lexicon: Lexicon, accent: Accent, path: StrPath | None = None) -> None:
        certain: dict[str, str] = {}
        variable: dict[str, dict[str, float]] = {}
        for layer in accent.layers:
            for written, said in layer.table("exceptions").items():
                word = written.lower()
                try:
                    if isinstance(said, str):
                        certain[word] = _checked_keys(said, word, lexicon, accent)
                        variable.pop(word, None)
                    else:
                        _check_probabilities(said)
                        variable[word] = {
                            _checked_keys(keys, word, lexicon, accent): p
                            for keys, p in said.items()
                        }
                except NotationError as error:
                    raise InputError(layer.path, f"[exceptions] {written}: {error}") from None
        listed = read_exceptions(BUILT_IN if path is None else path, accent.place)
        self._certain = Exceptions(certain, _replacements(certain, lexicon) + listed)
        self.lexicon = lexicon.rewritten(self._certain) if certain or listed else lexicon
        """It has the likeliest pronunciation of each entry."""
        self._variable = [
            [
                (Exceptions({word: keys}, _replacements({word: keys}, self.lexicon)), p)
                for keys, p in said.items()
            ]
            for word, said in variable.items()
        ]
        self._shares: dict[Entry, Shares] = {}
        self.varying_words: set[str] = set()
        """Of the words that have been looked up, those with several pronunciations."""
        if variable:
            self._words = variable.keys()
            roots = {e.morphemes for word in variable for e in lexicon.lookup(word)[:1]}
            self._has_root = re.compile("|".join(map(re.escape, roots)) or "(?!)").search
            self.lexicon = lexicon.rewritten(self._likeliest)

    @property
    def vary(self) -> bool:
        return bool(self._variable)

    def shares(self, entry: Entry) -> Shares:
        """The pronunciations of an entry of `lexicon`, whose stress may since have shifted."""
        if self._shares and (found := self._shares.get(entry._replace(keys=""))):
            return [(entry, found[0][1]), *found[1:]]
        return [(entry, 1.0)]

    def varying(self, entries: Sequence[Entry]) -> dict[int, Shares]:
        """By its number, each of the entries that has several pronunciations."""
        words = self.varying_words
        found = ((n, self.shares(entry)) for n, entry in enumerate(entries) if entry.word in words)
        return {number: shares for number, shares in found if len(shares) > 1}

    def _likeliest(self, entry: Entry) -> Entry:
        entry = self._certain(entry)
        if entry.word not in self._words and not self._has_root(entry.morphemes):
            return entry
        shares = {entry: 1.0}
        for options in self._variable:
            rest = max(round(1 - sum(p for _, p in options), 9), 0)
            before, shares = shares, {each: share * rest for each, share in shares.items()}
            for (each, share), (rewrite, p) in product(before.items(), options):
                said = rewrite(each)
                shares[said] = shares.get(said, 0.0) + share * p
        ranked = sorted(((e, p) for e, p in shares.items() if p), key=lambda s: -round(s[1], 9))
        if len(ranked) > 1:
            self._shares[ranked[0][0]._replace(keys="")] = ranked
            self.varying_words.add(entry.word)
        return ranked[0][0]


def _checked_keys(keys: str, word: str, lexicon: Lexicon, accent: Accent) -> str:
    keys = keys if "{" in keys else f"{{ {keys} }}"
    check_notation(keys, accent.alphabet)
    if "*" not in keys and not any(entry.is_weak for entry in lexicon.lookup(word)[:1]):
        raise NotationError("put * before the vowel that has the main stress")
    return glued(spaced(keys))


def _check_probabilities(said: dict[str, Any]) -> None:
    if not all(type(p) in (int, float) and 0 <= p <= 1 for p in said.values()):
        raise NotationError('give each form a probability from 0 to 1, as in { "m * i" = 0.3 }')
    if sum(said.values()) > 1 + 1e-9:
        raise NotationError("the probabilities add up to more than 1")


def _replacements(words: dict[str, str], lexicon: Lexicon) -> list[Replacement]:
    """What carries each word's new pronunciation to the words that are built on it."""
    return [
        Replacement(entry.morphemes, spaced(entry.keys), spaced(keys))
        for word, keys in words.items()
        for entry in lexicon.lookup(word)[:1]
    ]
