"""An accent's whole lexicon, as lines of text."""

from collections.abc import Iterator
from copy import copy
from itertools import groupby
from typing import Literal

from voicekit.accent.arpabet import without_taps
from voicekit.accent.display import word_writer
from voicekit.accent.transcriber import Transcriber


def lexicon_lines(
    transcriber: Transcriber,
    format: Literal["keys", "phones", "sampa", "ipa", "arpabet", "mfa"] = "keys",
    variants: int | None = None,
) -> Iterator[str]:
    """Citation forms, each word's likeliest first: six fields for `keys`, else tab-separated."""
    if format == "arpabet":
        transcriber = copy(transcriber)
        transcriber.accent = without_taps(transcriber.accent)
    write = word_writer(transcriber.accent, "phones" if format == "mfa" else format)
    variable = transcriber.exceptions.vary or any(
        rule.is_variable for rule in transcriber.accent.rules
    )
    for word, group in groupby(transcriber.pronounce(None, variants), lambda pair: pair[0].word):
        rows = [(entry, write(coded), p) for entry, forms in group for coded, p in forms]
        if format == "keys":
            for rank, (entry, keys, probability) in enumerate(rows, 1):
                notes = [str(rank)] if len(rows) > 1 else []
                notes += [note for note in entry.notes if note and not note.isdecimal()]
                notes += [f"p={probability:.3g}"] if probability < 1 - 1e-9 else []
                yield str(entry._replace(identifier=",".join(notes), keys=keys))
            continue
        best: dict[str, float] = {}
        for _, said, probability in rows:
            best[said] = max(probability, best.get(said, 0))
        for said, probability in best.items():
            # The Montreal Forced Aligner scales a word's likeliest form to 1, with a floor of 0.01.
            weight = max(probability / max(best.values()), 0.01)
            yield (
                f"{word}\t{weight:.2f}\t{said}"
                if variable and format == "mfa"
                else f"{word}\t{said}"
            )
