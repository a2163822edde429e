"""Looking words up: in the user's addenda, then in a base lexicon, and failing both by a guess."""

import warnings
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from voicekit.errors import InputError, InputErrors, NotationError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.lexicon.builtin import BuiltIn
from voicekit.lexicon.entry import Entry
from voicekit.phonology.wellformed import check_notation

if TYPE_CHECKING:
    from voicekit.lexicon.relatives import Relatives

_MOST_SHOWN = 3


def read_entries(path: StrPath, lexicon: "Lexicon | None" = None) -> list[Entry]:
    """A lexicon file's entries, or an error that lists every bad line.

    A warning says what was inferred, with the help of `lexicon`, for lines in the short form.
    """
    from voicekit.lexicon.addenda import read_lexicon_lines

    entries, faults, remarks = [], [], []
    for number, word, entry, remark in read_lexicon_lines(path, lexicon):
        try:
            if not entry:
                raise NotationError(remark)
            check_notation(entry.keys)
            entries.append(entry)
            remarks += [f"{path}:{number}: {word}: {remark}"] if remark else []
        except NotationError as error:
            faults.append(InputError(path, str(error), number))
    if faults:
        raise InputErrors(faults)
    if (more := len(remarks) - _MOST_SHOWN) > 1:
        remarks[_MOST_SHOWN:] = [f"{path}: and {more:,} more, listed by voicekit check --uncommon"]
    for remark in remarks:
        warnings.warn(remark, VoicekitWarning, stacklevel=2)
    return entries


class Source(Protocol):
    def lookup(self, word: str) -> tuple[Entry, ...]: ...
    def entries(self, min_frequency: int = 0) -> list[Entry]: ...


class Listed:
    """Entries held in memory."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._words: dict[str, tuple[Entry, ...]] = {}
        for entry in sorted(entries, key=lambda entry: (entry.word, entry.rank)):
            self._words[entry.word] = (*self._words.get(entry.word, ()), entry)

    def lookup(self, word: str) -> tuple[Entry, ...]:
        return self._words.get(word, ())

    def entries(self, min_frequency: int = 0) -> list[Entry]:
        return [e for each in self._words.values() for e in each if e.frequency >= min_frequency]


class Lexicon:
    """A keyword lexicon. An addendum replaces a word's entries, and words built on it follow."""

    def __init__(
        self,
        base: Source,
        addenda: Iterable[Entry] = (),
        rewrite: Callable[[Entry], Entry] | None = None,
    ) -> None:
        self._base, self._addenda, self._rewrite = base, Listed(addenda), rewrite

    @classmethod
    def load(cls, path: StrPath | None = None, addenda: Iterable[StrPath] = ()) -> "Lexicon":
        """The lexicon in `path`, or else the built-in one."""
        base = BuiltIn() if path is None else Listed(read_entries(path))
        if path is not None and not base.entries():
            raise InputError(path, "has no entries")
        return cls(base, [entry for file in addenda for entry in read_entries(file, cls(base))])

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Lexicon":
        return cls(Listed(entries))

    def rewritten(self, rewrite: Callable[[Entry], Entry]) -> "Lexicon":
        """This lexicon with `rewrite`, such as an accent's exceptions, applied to its base."""
        return Lexicon(self._base, self._addenda.entries(), rewrite)

    def __contains__(self, word: str) -> bool:
        return bool(self.lookup(word))

    def is_added(self, word: str) -> bool:
        """Whether the addenda give the word."""
        return bool(self._addenda.lookup(word.lower()))

    def lookup(self, word: str) -> tuple[Entry, ...]:
        """A word's entries, the most frequent first; none if it is unknown."""
        word = word.lower()
        if added := self._addenda.lookup(word):
            return added
        listed = self._base.lookup(word)
        followed = self._relatives.follow(listed) if self._relatives else ()
        return followed or tuple(self._rewritten(listed))

    def pronounce(self, word: str) -> tuple[Entry, ...]:
        """A word's entries, or one marked as a guess."""
        if entries := self.lookup(word):
            return entries
        from voicekit.lexicon.guess import guess

        if self._relatives and (entries := self._relatives.inflected(word.lower())):
            return entries
        return tuple(self._rewritten([guess(word.lower(), self._unrewritten.lookup)]))

    def entries(self, min_frequency: int = 0) -> list[Entry]:
        """The addenda, and every other entry that is so frequent, by word and then by rank."""
        listed = self._base.entries(min_frequency)
        if not self._relatives:
            return list(self._rewritten(listed))
        changed = {entry.word for entry in self._addenda.entries()}
        changed.update(entry.word for entry in filter(self._relatives.may_follow, listed))
        kept = self._rewritten(entry for entry in listed if entry.word not in changed)
        added = (entry for word in changed for entry in self.lookup(word))
        return sorted([*kept, *added], key=lambda entry: entry.word)

    @cached_property
    def _relatives(self) -> "Relatives | None":
        if not (added := self._addenda.entries()):
            return None
        from voicekit.lexicon.relatives import Relatives

        return Relatives({entry.word for entry in added}, self._addenda.lookup, self._base.lookup)

    @cached_property
    def _unrewritten(self) -> "Lexicon":
        return Lexicon(self._base, self._addenda.entries())

    def _rewritten(self, entries: Iterable[Entry]) -> Iterable[Entry]:
        return map(self._rewrite, entries) if self._rewrite else entries
