"""The words, phones and variants that the report shows, in one script for a batch of utterances."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from voicekit.output import write_text
from voicekit.pages import embedded
from voicekit.pages.report import script

if TYPE_CHECKING:
    from voicekit.align import Alignment


def is_saved(folder: Path, key: str) -> bool:
    return (folder / f"{key}.js").exists()


def _tiers(alignment: "Alignment") -> dict[str, object]:
    return {
        "words": [word for word in alignment.words if word.name],
        "phones": alignment.phones,
        "sites": [
            (
                s.word,
                s.start,
                s.end,
                s.rule,
                s.chosen,
                s.alternatives,
                round(float(s.margin), 1),
                int(1000 * s.confidence) / 1000,
            )
            for s in alignment.sites
            if s.rule != "pause"  # there is one after every word, and the tiers show them
        ],
    }


def save(folder: Path, key: str, alignments: Iterable["Alignment | None"]) -> None:
    tiers = [alignment and _tiers(alignment) for alignment in alignments]
    write_text(folder / f"{key}.js", script(key, embedded(tiers)))
