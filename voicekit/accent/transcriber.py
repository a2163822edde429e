"""Text to variant lattice: a lexicon, its exceptions and an accent's rules, put together."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from voicekit.accent.accent import Accent, load_accent
from voicekit.accent.citation import Forms, citation_forms, mixed
from voicekit.accent.derivation import Deriver
from voicekit.accent.exceptions import AccentExceptions
from voicekit.accent.lattice import EDGE, Choice, Lattice, Variant, Word
from voicekit.accent.misspelt import warn_of_misspelt_words
from voicekit.accent.names import is_name, standard
from voicekit.files import StrPath
from voicekit.lexicon import Entry, Lexicon
from voicekit.phonology.wellformed import check_notation
from voicekit.text import Reading, Token, read_aloud

if TYPE_CHECKING:
    from voicekit.text import Abbreviations

PAUSE_AT_PUNCTUATION = 0.6
# Words are joined by `#.#` or `##`, and `# #` is a pause.
_KEYED_WORD = re.compile(r"(#\s+#)|#\.#|([^#]+)")


class Transcriber:
    """Pronounces text, or a whole lexicon, in one accent."""

    def __init__(
        self,
        accent: Accent,
        lexicon: Lexicon | None = None,
        exceptions: StrPath | None = None,
        abbreviations: "Abbreviations | None" = None,
    ) -> None:
        self.accent = accent
        self.exceptions = AccentExceptions(lexicon or Lexicon.load(), accent, exceptions)
        self.lexicon = self.exceptions.lexicon
        """With the accent's exceptions applied."""
        warn_of_misspelt_words(accent, self.lexicon)
        self.deriver = Deriver(accent)
        self.abbreviations = abbreviations

    @classmethod
    def load(
        cls,
        accent: StrPath | Accent = "rpx",
        lexicon: StrPath | None = None,
        addenda: Iterable[StrPath] | None = None,
        exceptions: StrPath | None = None,
        abbreviations: Sequence[StrPath] | None = None,
    ) -> "Transcriber":
        """From an accent's code or file, and any files that replace or add to the built-in ones."""
        accent = accent if isinstance(accent, Accent) else load_accent(accent)
        table = None
        if abbreviations:
            from voicekit.text import load_abbreviations

            table = load_abbreviations(abbreviations)
        return cls(accent, Lexicon.load(lexicon, addenda or ()), exceptions, table)

    def tokens(self, text: str, source: str = "") -> list[Token]:
        """The text read aloud. `source` names it in any warning."""
        return read_aloud(
            text,
            self.lexicon,
            american=self.accent.american,
            abbreviations=self.abbreviations,
            source=source,
        )

    def transcribe(self, text: str) -> Variant:
        """The likeliest transcription."""
        return self.lattice(text).best()[0]

    def lattice(
        self, text: str | Sequence[Token], alternatives: bool = False, pause: float = 0.0
    ) -> Lattice:
        """The variants that the accent's rules give.

        With `alternatives`, also every reading, weak form and homograph, and punctuation need not
        be a pause. `pause` is the probability of a pause between any other two words.
        """
        items: list[Word | Choice] = []
        punctuation = None
        tokens = self.tokens(text) if isinstance(text, str) else text
        for place, token in enumerate(tokens):
            if token.kind == "pause":
                punctuation = Word(token.text, None, token.start, token.end, "pause")
            elif token.kind in ("word", "noise"):
                if items and punctuation:
                    items += _optional(punctuation, PAUSE_AT_PUNCTUATION if alternatives else 1)
                elif items:
                    items += _optional(EDGE, pause)
                items += self._said(token, is_name(tokens, place), alternatives, pause)
                punctuation = None
        return Lattice.build(self.deriver, items)

    def lattice_of_keys(self, keys: str) -> Lattice:
        """The variants of a transcription in keysymbols: `#{ f * ar r }#.#{ @ . w * ei }#`."""
        words = []
        for match in _KEYED_WORD.finditer(keys):
            if match[1]:
                words.append(EDGE)
            elif word := " ".join((match[2] or "").split()):
                check_notation(word, self.accent.alphabet)
                words.append(Word(word, Entry("", "", "", word, "", 0), *match.span()))
        return Lattice.build(self.deriver, words)

    def pronounce(
        self, entries: Sequence[Entry] | None = None, variants: int | None = None
    ) -> list[tuple[Entry, Forms]]:
        """Each entry, by default of the whole lexicon, with its likeliest forms when said alone."""
        entries = self.lexicon.entries() if entries is None else entries
        forms = citation_forms(self.accent, entries)
        for number, shares in self.exceptions.varying(entries).items():
            said, probabilities = zip(*shares, strict=True)
            forms[number] = mixed(
                zip(citation_forms(self.accent, said), probabilities, strict=True)
            )
        if variants is not None:
            forms = [each[:variants] if len(each) > variants else each for each in forms]
        return list(zip(entries, forms, strict=True))

    def _said(
        self, token: Token, as_name: bool, alternatives: bool, pause: float
    ) -> list[Word | Choice]:
        if token.kind == "noise":
            return [Word(token.text, None, token.start, token.end, "noise")]

        def forms(text: str, entry: Entry) -> list[Word | Choice]:
            options: list[tuple[float, list[Word | Choice]]] = [
                (share, [Word(text, standard(said) if as_name else said, token.start, token.end)])
                for said, share in self.exceptions.shares(entry)
            ]
            return [Choice(options)] if len(options) > 1 else options[0][1]

        def words(reading: Reading) -> list[Word | Choice]:
            items: list[Word | Choice] = []
            for spoken in reading.words:
                options = [(p, forms(spoken.text, entry)) for entry, p in spoken.pronunciations]
                items += _optional(EDGE, pause) if items else []
                items += [Choice(options)] if alternatives else options[0][1]
            return items

        if alternatives:
            return [Choice([(reading.probability, words(reading)) for reading in token.readings])]
        return words(token.readings[0])


def _optional(word: Word, probability: float) -> list[Word | Choice]:
    if probability in (0, 1):
        return [word] if probability else []
    return [Choice([(probability, [word]), (1 - probability, [])])]
