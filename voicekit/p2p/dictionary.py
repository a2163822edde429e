"""Pronouncing dictionaries: `word<TAB>phones`, a line for each variant."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from voicekit.errors import InputError, InputErrors
from voicekit.files import StrPath, read_lines

MAX_SYMBOLS = 100
"""The longest word, in letters, and the longest pronunciation, in phones."""

_COMMENTS = ("#", ";", "//")
_TRAILING_COMMENT = re.compile(r"\s(?:#|;;|//)(?:\s.*|\S{2,}.*)$")
_VARIANT = re.compile(r'(?<=\S) ?\(\d+\)(?=[\s,;"]|$)')
_QUOTED = re.compile(r'^"(.*)"$')
# HTK puts an output symbol, and Kaldi and MFA put probabilities, before the phones.
_EXTRAS = re.compile(r"^(?:\[[^\s\]]*\]\s+)?(?:\d+\.\d+(?:e-?\d+)?\s+)*")
_HEADER = re.compile(r"(head)?words?\s+(phones|phonemes|pronunciations?|transcriptions?)", re.I)


@dataclass
class Dictionary:
    path: StrPath
    words: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)
    """Each word in lower case, with its distinct pronunciations in the file's order."""
    lines: dict[tuple[str, tuple[str, ...]], int] = field(default_factory=dict)
    """Where each word and pronunciation stands in the file."""


def _rows(path: StrPath) -> Iterator[tuple[int, str, list[str]]]:
    """Each line's number, its word, and its further columns."""
    lines = [(n, _TRAILING_COMMENT.sub("", line)) for n, line in read_lines(path, _COMMENTS)]
    # A spreadsheet's comma or semicolon divides columns only if every line has it.
    separator = next((s for s in "\t;," if all(s in line for _, line in lines)), "\t")
    for number, line in lines:
        line = _VARIANT.sub("", line, count=1)
        fields = line.split(separator) if separator in line else line.split(maxsplit=1)
        word, *columns = (_QUOTED.sub(r"\1", field.strip()) for field in fields)
        if not _HEADER.fullmatch(" ".join([word, *columns[:1]])):
            yield number, word.lower().replace("’", "'"), columns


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
    for number, word, columns in _rows(path):
        columns = _EXTRAS.sub("", "\t".join(columns).strip()).split("\t")
        phones = _without_syllable_counts(" ".join(columns).split())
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
