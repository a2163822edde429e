"""Cutting text into pieces, each read by the first rule that accepts it.

Time stays linear in the text because a pattern either looks a bounded distance ahead, or
looks along a run of characters that it, or a later rule, then takes whole.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from voicekit.lexicon import Entry, Lexicon
from voicekit.text.abbreviations import Abbreviations
from voicekit.text.characters import fold
from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.tokens import Kind
from voicekit.text.ways import Ways

Match = re.Match[str]

_SILENT = "silent"
_SPACE = re.compile(r"\s*")
_NEXT_WORD = re.compile(r"[ \t]{0,3}([A-Za-z]{1,40})")
_AFTER_DOT = re.compile(r"""["')\]]{0,3}\s{0,4}["'(\[]?([A-Za-z]{1,40}|.?)""")


class Piece(NamedTuple):
    start: int
    end: int
    kind: Kind
    ways: Ways | None = None
    entries: tuple[Entry, ...] = ()
    """The pronunciations of the likeliest way, where they are not the lexicon's."""
    role: str = ""
    """For later rules: `full stop`, `title`, `number`, or `quantity` (date, time or measure)."""
    is_capitalised: bool = False
    """Whether it has a capital that only a name would have in its place."""


def spoken(start: int, end: int, ways: str | Ways, role: str = "") -> Piece:
    return Piece(start, end, "word", {ways: 1.0} if isinstance(ways, str) else ways, role=role)


def silent(start: int, end: int) -> Piece:
    """A mark with no effect of its own, as the hyphen of a compound. The scanner steps over it."""
    return Piece(start, end, "word", role=_SILENT)


class Scanner:
    """A folded text, the pieces cut from it so far, and what rules need to know of the context."""

    def __init__(
        self, text: str, lexicon: Lexicon, american: bool, abbreviations: Abbreviations
    ) -> None:
        self.original = text
        self.text, self._starts, self._ends = fold(text)
        self.lexicon, self.american, self.abbreviations = lexicon, american, abbreviations
        self.pieces: list[Piece] = []
        self.marks: list[Piece] = []
        """Tags and the like, which are kept apart so that they part no word from its context."""
        self.faults: list[str] = []
        self.left_out: dict[int, int] = {}
        """The start and end of each stretch that one of the `faults` is about."""
        self.in_single_quotes = self.in_emphasis = False
        self.mixed_case = not (self.text.isupper() or self.text.islower())
        """Whether a capital tells anything."""

    @cached_property
    def is_heading(self) -> bool:
        """Whether every word that matters has a capital: "A Guide to Further Reading"."""
        if re.search("[,.]", self.text[:200]):
            return False
        words = re.findall("[A-Za-z][A-Za-z']*", self.text[:200])
        small = [word for word in words if word.islower()]
        has_capitals = len(words) - len(small) > 2 or (not small and self.text[-1:].isalpha())
        return has_capitals and all(is_in(word, "small_in_headings") for word in small)

    def scan(self, rules: Sequence["Rule"]) -> list[Piece]:
        """The last rule must accept anything."""
        text, place, present = self.text, 0, set(self.text)
        possible = (rule for rule in rules if not (rule.needs and present.isdisjoint(rule.needs)))
        compiled = [(re.compile(rule.pattern), rule.read) for rule in possible]
        while (space := _SPACE.match(text, place)) and (place := space.end()) < len(text):
            for pattern, read in compiled:
                if (match := pattern.match(text, place)) and (pieces := read(self, match)):
                    kept = self.marks if pieces[0].kind == "mark" else self.pieces
                    kept += (piece for piece in pieces if piece.role != _SILENT)
                    place = pieces[-1].end
                    break
        return self.pieces

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a stretch of the folded text is in the original."""
        return self._starts[start], self._ends[end - 1]

    def as_written(self, start: int, end: int) -> str:
        """A word with its accents, as a lexicon would list it."""
        start, end = self.span(start, end)
        return unicodedata.normalize("NFC", self.original[start:end][:200]).lower()

    def character(self, place: int) -> str:
        """The character there, or a space beyond either end."""
        return self.text[place] if 0 <= place < len(self.text) else " "

    def previous(self, back: int = 1) -> str:
        """The text of an earlier piece, if it is spoken."""
        piece = self.pieces[-back] if len(self.pieces) >= back else None
        return self.text[piece.start : piece.end] if piece and piece.kind == "word" else ""

    @property
    def role(self) -> str:
        """The role of the last piece."""
        return self.pieces[-1].role if self.pieces else ""

    @property
    def after_number(self) -> bool:
        return self.role in ("number", "quantity")

    def following(self, place: int) -> str:
        """The word that comes next, if no mark comes first."""
        match = _NEXT_WORD.match(self.text, place)
        return match[1] if match else ""

    def tags(self, word: str) -> set[str]:
        return {tag for entry in self.lexicon.lookup(word) for tag in entry.tags}

    def is_plural(self, word: str) -> bool:
        """Whether the word is likeliest to be a plural noun."""
        entries = self.lexicon.lookup(word)
        return word.lower() == "people" or (bool(entries) and entries[0].tags[:1] == ["NNS"])

    def stands_out(self, end: int) -> bool:
        """Whether the word in capitals that ends there is not one of a run of them."""
        beside = (self.previous(), self.following(end))
        shouted = any(len(word) > 1 and word.isupper() and self._is_common(word) for word in beside)
        return self.mixed_case and not shouted

    def _is_common(self, word: str) -> bool:
        """Whether the lexicon has the word as more than a name or an initialism."""
        return bool(self.tags(word) - {"NNP", "NNPS", "FW", "LS"}) and not any(
            "abbreviation" in entry.notes for entry in self.lexicon.lookup(word)
        )

    def past_dot(self, end: int, *, before_name: bool = False) -> int:
        """The end of an abbreviation with its dot, unless that is also the full stop."""
        if self.character(end) != "." or self.character(end + 1) == ".":
            return end
        match = _AFTER_DOT.match(self.text, end + 1)
        after = match[1] if match else ""
        starts_sentence = after[:1].isupper() and (
            is_function_word(after.lower()) or (self.mixed_case and not before_name)
        )
        return end if not after or starts_sentence else end + 1


Reader = Callable[[Scanner, Match], list[Piece] | None]


class Rule(NamedTuple):
    pattern: str
    read: Reader
    """Gives pieces that start where the match does, or None to pass to the next rule."""
    needs: str
    """Characters of which a match has at least one. Without them the pattern is not compiled."""


def rule(pattern: str, needs: str = "") -> Callable[[Reader], Rule]:
    return lambda read: Rule(pattern, read, needs)
