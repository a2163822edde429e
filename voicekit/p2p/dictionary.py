"""Pronouncing dictionaries: `word<TAB>phones`, a line for each variant."""

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from voicekit.errors import InputError, InputErrors, VoicekitWarning
from voicekit.files import StrPath, read_lines, unescape

MAX_SYMBOLS = 100
"""The longest word, in letters, and the longest pronunciation, in phones."""

_COMMENTS = ("#", ";", "//", "sep=")  # the last is how Excel names its separator
_TRAILING_COMMENT = re.compile(r"\s(?:#|;;|//)(?:\s.*|\S{2,}.*)$")
_VARIANT = re.compile(r'(?<=\S) ?\(\d+\)(?=[\s,;"]|$)')
_QUOTED = re.compile(r'^"(.*)"$')
# HTK puts an output symbol before the phones.
_OUTPUT_SYMBOL = re.compile(r"^\[[^\s\]]*\]\s+")
_FRACTION = re.compile(r"-?(?:\d*[.,]\d+(?:e[-+]?\d+)?|\d+\.?e[-+]?\d+|\d+\.)", re.I)
_HEADER = re.compile(
    r"(?:(?:head)?word|spelling|orthograph|grapheme|entry|term)\w*\s.*"
    r"\b(?:phone|pron|transcription|ipa\b|x?-?sampa|arpabet).*",
    re.I,
)
_PAUSES = ("sp", "sil")
_NOT_SPEECH = frozenset({*_PAUSES, "spn", "nsn"})
_TOP_ROWS = 3
"""A title or a header is looked for in so many."""

_Row = tuple[int, str, list[str]]
"""A line's number, its word, and its further columns."""


@dataclass
class Dictionary:
    path: StrPath
    words: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)
    """Each word in lower case, with its distinct pronunciations in the file's order."""
    lines: dict[tuple[str, tuple[str, ...]], int] = field(default_factory=dict)
    """Where each word and pronunciation stands in the file."""


def _rows(path: StrPath) -> list[_Row]:
    lines = [(n, _TRAILING_COMMENT.sub("", line)) for n, line in read_lines(path, _COMMENTS)]
    # A spreadsheet's comma or semicolon divides columns only if every line below a title has it.
    body = lines[min(_TOP_ROWS, len(lines) // 2) :]
    separator = next((s for s in "\t;," if all(s in line for _, line in body)), "\t")
    rows = []
    for number, line in lines:
        line = _VARIANT.sub("", line, count=1)
        fields = line.split(separator) if separator in line else line.split(maxsplit=1)
        word, *columns = (_QUOTED.sub(r"\1", field.strip()) for field in fields)
        if word or any(columns):
            rows.append((number, unescape(word).lower().replace("’", "'"), columns))
    return _without_heading(rows, path)


def _without_heading(rows: list[_Row], path: StrPath) -> list[_Row]:
    top = rows[: min(_TOP_ROWS, len(rows) - 1)]
    for index, (_, word, columns) in reversed(list(enumerate(top))):
        if _HEADER.fullmatch(" ".join([word, *columns]).strip(" ,;")):
            return _without_titles(rows[:index], rows[index + 1 :], path)
    return _without_titles(top, rows[len(top) :], path) if top else rows


def _without_titles(top: list[_Row], rest: list[_Row], path: StrPath) -> list[_Row]:
    """A title has words where an entry has phones: longer than any below, and mostly new."""
    below = {symbol for _, _, columns in rest for symbol in " ".join(columns).split()}
    longest = max([3, *(len(symbol) for symbol in below if symbol.isalpha())])
    kept = []
    for number, word, columns in top:
        own = " ".join(columns).split() or word.split()[1:]
        new = [symbol for symbol in own if symbol not in below]
        if below and 2 * len(new) > len(own) and any(s.isalpha() and len(s) > longest for s in new):
            message = f"{path}:{number}: is taken for a title, and left out"
            warnings.warn(message, VoicekitWarning, stacklevel=2)
        else:
            kept.append((number, word, columns))
    return kept + rest


def _without_numbers(rows: list[_Row]) -> Iterator[_Row]:
    """Without the probabilities or counts of HTK, Kaldi and MFA, and HTK's output symbols.

    SAMPA has phones such as `3`, so a whole number goes only if each line starts with a number,
    or if it is a 0 or 1 that nowhere follows a phone.
    """
    texts = [_OUTPUT_SYMBOL.sub("", "\t".join(columns).strip()) for _, _, columns in rows]
    fields = [text.split() for text in texts]
    leading = [len(list(takewhile(_is_number, own))) for own in fields]
    phones = {symbol for own, count in zip(fields, leading, strict=True) for symbol in own[count:]}
    weights = {"0", "1"} - phones
    always = min(leading) if len(rows) > 1 else 0
    for (number, word, _), text, own in zip(rows, texts, fields, strict=True):
        more = takewhile(lambda field: field in weights or _FRACTION.fullmatch(field), own[always:])
        count = always + len(list(more))
        rest = "".join(text.split(maxsplit=count)[count:])
        if rest and _FRACTION.fullmatch(own[-1]):
            rest = rest.removesuffix(own[-1]).rstrip()
        yield number, word, rest.split("\t")


def _is_number(field: str) -> bool:
    return field.isdecimal() or bool(_FRACTION.fullmatch(field))


def _without_syllable_counts(fields: list[str]) -> tuple[str, ...]:
    """TTSLab's dictionaries give a tag, each syllable's stress and each syllable's length first."""
    counted = (
        len(fields) > 3
        and (fields[1] + fields[2]).isdecimal()
        and sum(map(int, fields[2])) == len(fields) - 3
    )
    return tuple(fields[3:] if counted else fields)


def read_dictionary(path: StrPath) -> Dictionary:
    """A dictionary, or an error that lists every bad line."""
    dictionary, faults = Dictionary(path), []
    for number, word, columns in _without_numbers(_rows(path)):
        phones = _without_syllable_counts(" ".join(columns).split())
        if phones and _NOT_SPEECH.issuperset(map(str.lower, phones)):
            continue  # an aligner's word for a pause or a noise
        phones = phones[:-1] if phones and phones[-1] in _PAUSES else phones
        if not (word and phones):
            cause = f"'{word[:MAX_SYMBOLS]}' has no pronunciation" if word else "there is no word"
            faults.append(InputError(path, f"{cause}; write word<TAB>phones", number))
        elif len(columns) > 1 and any(" " in column for column in columns):
            cause = "there is more than one column of text after the word; keep only the phones"
            faults.append(InputError(path, cause, number))
        elif max(len(word), len(phones)) > MAX_SYMBOLS:
            cause = f"the word or its pronunciation has over {MAX_SYMBOLS} symbols"
            faults.append(InputError(path, f"{cause}; give each word a line", number))
        elif dictionary.lines.setdefault((word, phones), number) == number:
            dictionary.words.setdefault(word, []).append(phones)
    if faults:
        raise InputErrors(faults)
    if not dictionary.words:
        raise InputError(path, "holds no pronunciations; write word<TAB>phones on each line")
    if len(dictionary.words) > 20 and all(len(phones) == 1 for _, phones in dictionary.lines):
        raise InputError(path, "has one phone for each word; put spaces between the phones")
    return dictionary


def read_words(path: StrPath) -> dict[str, int]:
    """The words of a word list or a dictionary, each with the number of its first line."""
    words: dict[str, int] = {}
    for number, word, _ in _rows(path):
        if word:
            words.setdefault(word, number)
    return words


def dictionary_lines(words: Mapping[str, Sequence[Sequence[str]]]) -> Iterator[str]:
    for word, variants in words.items():
        for phones in variants:
            yield f"{word}\t{' '.join(phones)}"
