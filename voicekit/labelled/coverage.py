"""`missing_diphones.tsv`: what each speaker's recordings lack."""

from collections.abc import Mapping, Set

from voicekit.formats import tsv
from voicekit.labels.diphones import Needed, needed_diphones
from voicekit.plan import Language

NAME = "missing_diphones.tsv"

Missing = list[tuple[str, str, float, str]]
"""A speaker, and the fields of a `Needed`."""


def needed(language: Language) -> dict[str, list[Needed]]:
    """By accent. It does not depend on the recordings, so it can run beside other work."""
    accents = {accent for _, accent in language.accents}
    return {accent: needed_diphones(language.plain_transcriber(accent)) for accent in accents}


def missing(
    language: Language, wanted: Mapping[str, list[Needed]], found: Mapping[str, Set[str]]
) -> Missing:
    """`found` holds each speaker's diphones."""
    return [
        (speaker, *row)
        for speaker in sorted(found)
        for row in wanted[language.accent_of(speaker)]
        if row.diphone not in found[speaker]
    ]


def dumps(rows: Missing) -> str:
    return tsv.dumps(("speaker", *Needed._fields), rows, verbatim=["diphone"])
