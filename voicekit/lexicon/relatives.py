"""Letting the words that are built on an addendum follow it: Kerr's, tomatoes, unhappiness."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from voicekit.lexicon.entry import Entry
from voicekit.lexicon.guesser.analysis import bases
from voicekit.lexicon.guesser.joining import CLITICS, SUFFIXES, Form

Lookup = Callable[[str], Sequence[Entry]]

_MORPHEME = re.compile(r"\.?(?:\{[^{}]*\}|<[^<]*<|>[^>]*>)")
_ROOT = re.compile(r"\{[^{}]*\}")
# The endings that any word takes, known to the lexicon or not. Their sounds depend on its last.
_ENDINGS = {name: SUFFIXES[name] for name in ("s", "ed", "ing")} | CLITICS
_ENDINGS["s'"] = CLITICS["'s"]._replace(spelling="s'", pos="NNS|POS")


def _morphemes(notation: str) -> list[str]:
    return _MORPHEME.findall(notation)


def _bare(keys: str) -> list[str]:
    """The symbols and marks, for comparing one morpheme in two words."""
    return re.findall(r"[^\s.{}<>]+", keys)


def with_ending(word: str, stem: Entry, ending: str) -> Entry:
    """The entry of `word`, which is `stem` with an ending such as `s` or `'s`."""
    keys, morphemes, pos = _ENDINGS[ending].join(Form.of(stem))
    return Entry(word, "", pos, keys, morphemes, 0)


def _inflected(word: str, lookup: Lookup) -> tuple[Entry, ...]:
    for spelling, ending in _ENDINGS.items():
        if not word.endswith(spelling):
            continue
        stems: Iterable[str] = [word.removesuffix(spelling)]
        if spelling in SUFFIXES:
            stems = bases(word, ending)
        elif spelling == "s'":
            stems = bases(word[:-1], SUFFIXES["s"])
        for entries in filter(None, map(lookup, stems)):
            return _ranked(with_ending(word, e, spelling) for e in entries if not e.is_weak)
    return ()


def _ranked(entries: Iterable[Entry]) -> tuple[Entry, ...]:
    """One entry for each pronunciation, with the tags of all that have it."""
    merged: dict[str, Entry] = {}
    for entry in entries:
        first = merged.setdefault(entry.keys, entry)
        merged[entry.keys] = first._replace(pos="/".join(dict.fromkeys(first.tags + entry.tags)))
    return tuple(
        entry._replace(identifier=str(rank) * (len(merged) > 1))
        for rank, entry in enumerate(merged.values(), 1)
    )


class Relatives:
    """Says a lexicon's words again where they are an addendum with prefixes or suffixes."""

    def __init__(self, words: Iterable[str], added: Lookup, listed: Lookup) -> None:
        self._added, self._listed = added, listed
        self._by_root: dict[str, dict[str, str]] = {}
        """Each root, and under it each way of dividing an addendum that has it."""
        for word in words:
            for morphemes in {f"{{{word}}}", *(entry.morphemes for entry in listed(word))}:
                if root := _ROOT.search(morphemes):
                    self._by_root.setdefault(root[0], {})[morphemes] = word

    def inflected(self, word: str) -> tuple[Entry, ...]:
        """The entries of a word that is an addendum with a regular ending."""
        return _inflected(word, self._added)

    def may_follow(self, entry: Entry) -> bool:
        """A quick test, which passes every entry that `follow` would change."""
        root = _ROOT.search(entry.morphemes)
        return bool(root and root[0] in self._by_root) or bool(self._undivided(entry))

    def follow(self, entries: Sequence[Entry]) -> tuple[Entry, ...]:
        """A word's entries as the addenda make them; none if it is built on no addendum."""
        changed = [list(self._follow(entry)) for entry in entries]
        if not any(changed):
            return ()
        return _ranked(
            new for old, each in zip(entries, changed, strict=True) for new in each or [old]
        )

    def _undivided(self, entry: Entry) -> list[Entry]:
        """The lexicon divides few names, so "Kerrs" and "Kerr's" are known by their sound."""
        stem = entry.word.removesuffix("s").removesuffix("'")
        if stem == entry.word or not self._added(stem) or not entry.pos.startswith("NNP"):
            return []
        sounds = _bare(entry.keys)
        regular = _inflected(entry.word, lambda word: self._listed(word) if word == stem else ())
        if "'" not in entry.word and all(_bare(other.keys) != sounds for other in regular):
            return []
        new = self.inflected(entry.word)
        return [entry._replace(keys=each.keys, morphemes=each.morphemes) for each in new]

    def _follow(self, entry: Entry) -> Iterator[Entry]:
        spelt, said = _morphemes(entry.morphemes), _morphemes(entry.keys)
        root = _ROOT.search(entry.morphemes)
        divisions = self._by_root.get(root[0], {}) if root and len(spelt) == len(said) else {}
        for morphemes in sorted(divisions, key=len, reverse=True):
            before, found, after = entry.morphemes.partition(morphemes)
            if not found or "{" in after or not before + after:
                continue
            word, start, end = divisions[morphemes], len(_morphemes(before)), len(_morphemes(after))
            end = len(said) - end
            old = _bare("".join(said[start:end]))
            is_intact = any(_bare(other.keys) == old for other in self._listed(word))
            # "houses" alters its root and follows all the same; "wives" and "national" do not.
            if is_intact or (after == ">s>" and self.inflected(entry.word)):
                for new in self._alike(word, entry):
                    form = Form.of(new)
                    dot = "." * said[start].startswith(".")
                    form = form._replace(keys="".join(said[:start]) + dot + form.keys)
                    for letters, keys in zip(spelt[end:], said[end:], strict=True):
                        form = _suffixed(form, letters.strip(">"), keys)
                    yield entry._replace(keys=form.keys)
                return
        yield from self._undivided(entry)

    def _alike(self, word: str, entry: Entry) -> list[Entry]:
        """Of an addendum's entries, those that are the same part of speech, or else all."""
        added = [each for each in self._added(word) if not each.is_weak]
        kinds = {tag[:2] for tag in entry.tags}
        return [each for each in added if kinds & {tag[:2] for tag in each.tags}] or added


def _suffixed(form: Form, spelling: str, keys: str) -> Form:
    if spelling in _ENDINGS:
        return _ENDINGS[spelling].join(form)
    return form._replace(keys=form.keys + keys)
