"""Looking words up: in the user's addenda, then in a base lexicon, and failing both by a guess."""

from collections.abc import Callable, Iterable
from typing import Protocol

from voicekit.errors import InputError, InputErrors, NotationError
from voicekit.files import StrPath, read_lines
from voicekit.lexicon.builtin import BuiltIn
from voicekit.lexicon.entry import Entry
from voicekit.phonology.wellformed import check_notation

COMMENTS = ("#", ";")


def read_entries(path: StrPath) -> list[Entry]:
    """A lexicon file's entries, or an error that lists every bad line."""
    entries, faults = [], []
    for number, line in read_lines(path, COMMENTS):
        try:
            entry = Entry.parse(line)
            check_notation(entry.keys)
            entries.append(entry)
        except NotationError as error:
            faults.append(InputError(path, str(error), number))
    if faults:
        raise InputErrors(faults)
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
    """A keyword lexicon. A word in the addenda hides the base lexicon's entries for it."""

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
        return cls(base, [entry for file in addenda for entry in read_entries(file)])

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Lexicon":
        return cls(Listed(entries))

    def rewritten(self, rewrite: Callable[[Entry], Entry]) -> "Lexicon":
        """This lexicon with `rewrite`, such as an accent's exceptions, applied to its base."""
        return Lexicon(self._base, self._addenda.entries(), rewrite)

    def __contains__(self, word: str) -> bool:
        return bool(self.lookup(word))

    def lookup(self, word: str) -> tuple[Entry, ...]:
        """A word's entries, the most frequent first; none if it is unknown."""
        word = word.lower()
        return self._addenda.lookup(word) or tuple(self._rewritten(self._base.lookup(word)))

    def pronounce(self, word: str) -> tuple[Entry, ...]:
        """A word's entries, or one marked as a guess."""
        if entries := self.lookup(word):
            return entries
        from voicekit.lexicon.guess import guess

        plain = Lexicon(self._base, self._addenda.entries())
        return tuple(self._rewritten([guess(word.lower(), plain.lookup)]))

    def entries(self, min_frequency: int = 0) -> list[Entry]:
        """The addenda, and every other entry that is so frequent, by word and then by rank."""
        entries = list(self._rewritten(self._base.entries(min_frequency)))
        if added := self._addenda.entries():
            kept = [entry for entry in entries if not self._addenda.lookup(entry.word)]
            return sorted(kept + added, key=lambda entry: entry.word)
        return entries

    def _rewritten(self, entries: Iterable[Entry]) -> Iterable[Entry]:
        return map(self._rewrite, entries) if self._rewrite else entries
