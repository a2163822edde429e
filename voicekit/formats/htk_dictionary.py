"""HTK's pronouncing dictionary: `word [output] probability phones` on each line."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines
from voicekit.formats import htk_text
from voicekit.formats.lines import parse_each
from voicekit.formats.numbers import is_number

MIN_PROBABILITY = 1e-5
"""Much below this, HVite can drop an utterance that holds the word."""


class Pronunciation(NamedTuple):
    word: str
    phones: tuple[str, ...]
    probability: float | None = None
    output: str | None = None
    """What HVite writes in place of the word."""


def read(path: StrPath) -> list[Pronunciation]:
    def parse(line: int, text: str) -> Pronunciation:
        word, *rest = htk_text.fields(text, path, line)
        output = probability = None
        if rest and rest[0].text.startswith("[") and rest[0].text.endswith("]"):
            output = rest.pop(0).text[1:-1]
        if rest and rest[0].bare and is_number(rest[0].text):
            probability = float(rest.pop(0).text)
            if not 0 < probability <= 1:
                raise InputError(path, f"the probability of '{word.text}' is not in (0, 1]", line)
        if not rest:
            raise InputError(path, f"'{word.text[:40]}' has no phones", line)
        return Pronunciation(word.text, tuple(field.text for field in rest), probability, output)

    return parse_each(read_lines(path), parse)


def lines(pronunciations: Iterable[Pronunciation]) -> Iterator[str]:
    """In the byte order that HDMan needs. A word's pronunciations keep their order."""
    for word, phones, probability, output in sorted(pronunciations, key=lambda entry: entry.word):
        fields = [htk_text.quote(word)]
        if output is not None:
            fields.append(htk_text.quote(f"[{output}]"))
        if probability is not None:
            fields.append(f"{min(max(probability, MIN_PROBABILITY), 1):.6f}")
        yield " ".join([*fields, *map(htk_text.quote, phones)])


def dumps(pronunciations: Iterable[Pronunciation]) -> str:
    return "".join(f"{line}\n" for line in lines(pronunciations))
