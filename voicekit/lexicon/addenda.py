"""Reading a file of entries, each in six fields or as a word and its pronunciation."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from voicekit.errors import NotationError
from voicekit.files import StrPath, read_lines
from voicekit.lexicon.entry import Entry

if TYPE_CHECKING:
    from voicekit.lexicon.lexicon import Lexicon

COMMENTS = ("#", ";")

_SIX_FIELDS = re.compile(r"[^\s:,;]*+ *:|(?:[^:]*+:){5}")
# The word, CMUdict's `(2)`, any probabilities, the pronunciation, and a comment.
_SHORT = re.compile(
    r'"?(?P<word>[^\s,;"]*?)(?:\(\d{1,9}\))?"?(?:[\s,;]++|$)(?:\d[-\d.e]*+[\s,;]++)*+'
    r"(?P<said>[^#]*+).*"
)
_HEADER = re.compile(r"(?i)\W*(?:head)?words?\W+(?:pronunciation|phone|transcription|ipa|arpabet)")


class Line(NamedTuple):
    number: int
    word: str
    entry: Entry | None
    remark: str = ""
    """The fault, if there is no entry; or else how a short line was read, if anything was added."""


def read_lexicon_lines(path: StrPath, lexicon: "Lexicon | None" = None) -> list[Line]:
    """Every line, good or bad. `lexicon` guides what is inferred for the short ones."""
    lines, short = [], []
    for number, text in read_lines(path, COMMENTS):
        if not _SIX_FIELDS.match(text):
            short.append((number, text))
            continue
        try:
            entry = Entry.parse(text)
            lines.append(Line(number, entry.word, entry))
        except NotationError as error:
            remedy = "; or write the word, a space and its pronunciation" * (text.count(":") < 3)
            lines.append(Line(number, text.partition(":")[0][:40], None, f"{error}{remedy}"))
    if short:
        lines = sorted([*lines, *_short_lines(short, lexicon)])
    return lines


def _fields(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str, str]]:
    for number, text in lines:
        # A spreadsheet adds a header, and separators for its empty cells.
        if (text := text.strip(",;\t ")) and not _HEADER.match(text):
            match = _SHORT.fullmatch(text)
            word, said = (match["word"], match["said"]) if match else (text, "")
            yield number, word, " ".join(said.strip('",;\t ').split())


def _short_lines(lines: list[tuple[int, str]], lexicon: "Lexicon | None") -> Iterator[Line]:
    from voicekit.lexicon.notations import Notation, possible_notations
    from voicekit.lexicon.pronunciation import infer_entry

    rows = list(_fields(lines))
    possible: dict[int, list[Notation]] = {}
    for number, _, said in rows:
        with suppress(NotationError):
            possible[number] = possible_notations(said)
    # `b i t` is "bit" in keysymbols and "beat" in IPA, so it is read as the clear lines are.
    plain = {number for number, _, said in rows if re.fullmatch("[a-z]{3,}", said)}
    clear = Counter(each[0] for at, each in possible.items() if len(each) == 1 and at not in plain)
    ranks: Counter[str] = Counter()
    for number, word, said in rows:
        notation = max(possible.get(number, ()), key=clear.__getitem__, default=None)
        try:
            # Most English words are also IPA, so a title of two words would pass as an entry.
            if number in plain and notation == "IPA" and clear and not clear["IPA"]:
                raise NotationError(f"write /{said}/ if this is IPA, or put # before a title")
            inference = infer_entry(word, said, lexicon, notation)
        except NotationError as error:
            yield Line(number, word[:40], None, str(error))
            continue
        entry = inference.entry
        ranks[entry.word] += 1
        if ranks[entry.word] > 1:
            entry = entry._replace(identifier=str(ranks[entry.word]))
        is_as_written = inference.notation == "keysymbols" and not inference.inferred
        yield Line(number, entry.word, entry, "" if is_as_written else str(inference))
