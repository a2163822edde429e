"""Regional exceptions: pronunciations that replace the lexicon's before the rules run."""

import re
from collections.abc import Iterable
from typing import NamedTuple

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


def with_exceptions(lexicon: Lexicon, accent: Accent, path: StrPath | None = None) -> Lexicon:
    """A lexicon as the accent has it: its own file's exceptions first, then those in `path`."""
    words, own = {}, []
    for layer in accent.layers:
        for word, keys in layer.table("exceptions").items():
            keys = keys if "{" in keys else f"{{ {keys} }}"
            try:
                check_notation(keys, accent.alphabet)
                if "*" not in keys and not any(e.is_weak for e in lexicon.lookup(word)[:1]):
                    raise NotationError("put * before the vowel that has the main stress")
            except NotationError as error:
                raise InputError(layer.path, f"[exceptions] {word}: {error}") from None
            words[word.lower()] = glued(spaced(keys))
    for word, keys in words.items():
        own += [
            Replacement(e.morphemes, spaced(e.keys), spaced(keys)) for e in lexicon.lookup(word)[:1]
        ]
    listed = read_exceptions(BUILT_IN if path is None else path, accent.place)
    return lexicon.rewritten(Exceptions(words, own + listed)) if words or listed else lexicon
