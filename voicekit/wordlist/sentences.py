"""The sentences of a user's text, and which of them a speaker can read at sight."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice
from pathlib import Path

from voicekit.accent import Transcriber
from voicekit.errors import InputErrors, VoicekitWarning
from voicekit.files import StrPath, stream_lines
from voicekit.formats import prompts
from voicekit.text import Token
from voicekit.wordlist.familiarity import Familiarity

Sentence = tuple[str, Sequence[Token]]

_SAMPLE_LINES = 200
_LONGEST_PARAGRAPH = 200
"""Lines. A text with no blank line is taken so many at a time."""
_PROMPT = re.compile(r'\(\s*\S+\s+["“].*["”]\s*\)')
_ID_BEFORE_TEXT = re.compile(r"^[^\s|]+[|\t]")
_OPENING_QUOTE = re.compile(r"""(?<=\s)["'“‘(]+$""")
_STARTS_AS_SENTENCE = re.compile(r"""["'“‘]*[^\W\d_a-z]""")
_SIGNS = re.compile(r"""[^\w\s.,;:!?'"‘’“”–—-]|[\d_]|\.\.|\w\.\w""")


def _paragraphs(path: StrPath) -> Iterator[str]:
    """Of prose, of a prompt list, or of a file with a sentence on each line."""
    lines: Iterator[str] = map(str.strip, stream_lines(path))
    sample = list(islice(lines, _SAMPLE_LINES))
    lines, written = chain(sample, lines), [line for line in sample if line]

    def mostly(pattern: re.Pattern[str]) -> bool:
        return sum(bool(pattern.match(line)) for line in written) > 0.75 * len(written)

    if mostly(_PROMPT) and Path(path).is_file():
        listed = prompts.read(path)
        if faults := [prompt.fault for prompt in listed if prompt.fault]:
            raise InputErrors(faults)
        yield from (prompt.text for prompt in listed)
    elif mostly(_ID_BEFORE_TEXT):
        yield from (re.split(r"[|\t]", line)[-1] for line in lines)
    elif mostly(_STARTS_AS_SENTENCE):
        yield from lines
    else:
        for _, paragraph in groupby(lines, bool):
            while some := list(islice(paragraph, _LONGEST_PARAGRAPH)):
                yield " ".join(some)


def _split(text: str, tokens: Sequence[Token]) -> Iterator[Sentence]:
    """A stop before a small letter ends no sentence: "Why?" she asked."""
    start, first = 0, 0
    for index, token in enumerate(tokens):
        if token.ends_sentence:
            word = next((each for each in tokens[index:] if each.kind != "pause"), None)
            if word and word.start > start and not word.text[:1].islower():
                opening = _OPENING_QUOTE.search(text[: word.start])
                end, last = opening.start() if opening else word.start, tokens.index(word, index)
                yield text[start:end].strip(), tokens[first:last]
                start, first = end, last
    if tokens[first:]:
        yield text[start:].strip(), tokens[first:]


def read_sentences(paths: Iterable[StrPath], transcriber: Transcriber) -> Iterator[Sentence]:
    for paragraph in chain.from_iterable(map(_paragraphs, paths)):
        text = " ".join(paragraph.split())
        with warnings.catch_warnings():  # what cannot be read is simply not chosen
            warnings.simplefilter("ignore", VoicekitWarning)
            tokens = transcriber.tokens(text)
        yield from _split(text, tokens)


def without_stray_quotes(text: str) -> str:
    """One sentence of a longer speech has only one of its two quotation marks."""
    if text.count('"') % 2 or text.count("“") != text.count("”"):
        return re.sub('["“”]', "", text)
    return text


def objection(sentence: Sentence, lengths: range, familiarity: Familiarity) -> str:
    """Why a speaker should not be handed the sentence; empty if there is no reason."""
    text, tokens = sentence
    words = [word for token in tokens for reading in token.readings[:1] for word in reading.words]
    entries = [word.pronunciations[0][0] for word in words]
    if len(words) not in lengths:
        return "too short" if len(words) < lengths.start else "too long"
    if _SIGNS.search(text) or any(token.kind in ("noise", "unreadable") for token in tokens):
        return "with digits or signs"
    if any(entry.is_guess for entry in entries):
        return "with a word that the lexicon lacks"
    if any(map(familiarity.is_offensive, entries)):
        return "with an offensive word"
    return ""
