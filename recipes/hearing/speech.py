"""The openly licensed speech that the networks learn from."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus import find_utterances
from voicekit.corpus.audio import probe
from voicekit.formats import tsv

HELD_OUT = re.compile("scottish|_p(227|245|293|299|314)$", re.IGNORECASE)
"""Speakers to measure on: every Scot, and one each of five other accents."""
_MOST_SECONDS = 800
"""Of one speaker, so that three long Americans do not outweigh the rest."""
_STATED = {
    "irish": "irish|ireland",
    "northern": "manc|yorkshire|stockton|stafford|nottingham",
    "american": r"^(us|american|canadian|united states|midwestern|general american)\b",
    "southern": "england|british|uk |english\t|austral|zealand|african|welsh|indian?",
}
"""The training accent for a speaker's stated accent and region: the first that matches."""


class Recording(NamedTuple):
    name: str
    speaker: str
    accent: str
    """Empty if it has to be found from the sound."""
    audio: Path
    text: str
    """Empty if it has to be recognised."""


def recordings(data: Path) -> list[Recording]:
    found: list[Recording] = []
    for row in tsv.read(data / "speakers" / "speakers.tsv"):
        speaker, stated = row["speaker"], f"{row['accent']}\t{row['region']}".lower()
        if not (HELD_OUT.search(speaker) or HELD_OUT.search(row["accent"])):
            accent = next((name for name, words in _STATED.items() if re.search(words, stated)), "")
            found += _transcribed(data / "speakers" / speaker, accent)
    for speaker in ("arctic_slt", "arctic_bdl"):
        found += _transcribed(data / speaker, "american")
    for path in sorted((data / "untranscribed").glob("*.opus")):
        found.append(Recording(f"ls-{path.stem}", f"ls_{path.stem.split('-')[0]}", "", path, ""))
    return found


def _transcribed(corpus: Path, accent: str) -> Iterator[Recording]:
    # From the end, since tests and benchmarks of speed use the first sentences of ARCTIC.
    usable = [(u, u.audio) for u in find_utterances(corpus)[::-1] if u.audio and not u.problem]
    elapsed = accumulate(probe(audio).seconds for _, audio in usable)
    for (utterance, audio), seconds in zip(usable, elapsed, strict=True):
        if seconds > _MOST_SECONDS:
            return
        yield Recording(f"{corpus.name}-{audio.stem}", corpus.name, accent, audio, utterance.text)
