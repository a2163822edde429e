"""List the built-in lexicon's doubtful entries, the most frequent first, for review.

Each row has the word, its frequency, its origin, its keysymbols and the grounds for doubt.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

from recipes.lexicon.forms import AMERICAN, BRITISH, Segments, is_nucleus, parse_segments, sides
from recipes.lexicon.inputs import Inputs
from recipes.lexicon.matching import sounds
from recipes.lexicon.sources import Said, Sources
from voicekit.lexicon import Entry, Lexicon
from voicekit.lexicon.guesser.letters import soundings
from voicekit.lexicon.guesser.sounds import read_sounds
from voicekit.lexicon.origin import Origin, origin

# These leave the sounds and the stress of a word as they are.
_NEUTRAL = re.compile(r"(ly|ness|less|ful|ment|ing|ed|er|s|ism|ist|i[sz]e|able|ship|hood|y)$")
_SHORTEST_BASE = 5


def _segments(keys: str) -> Segments:
    return parse_segments(" ".join(read_sounds(keys)))


def outline(segments: Segments, side: int) -> str:
    """Broad sounds, with `*` before the vowel that has the main stress."""
    main = next((at for at, (key, stress) in enumerate(segments) if stress == 1), 0)
    marked = f"{sounds(segments[:main], side)}*{sounds(segments[main:], side)}"
    several = sum(is_nucleus(key) for key, _ in segments) > 1
    return marked if several else marked.replace("*", "")


def _outline_of(said: Said) -> str:
    marked = (f"* {p}" if s == 1 else p for p, s in zip(said.phones, said.stresses, strict=True))
    return outline(parse_segments(" ".join(marked)), AMERICAN)


def grounds(entry: Entry, lexicon: Lexicon, sources: Sources) -> Iterator[str]:
    """Who disagrees with an entry."""
    word, segments = entry.word, _segments(entry.keys)
    american, british = outline(segments, AMERICAN), outline(segments, BRITISH)
    described = sources.isledict.get(word)
    variants = sources.cmudict.get(word, []) + (described.variants if described else [])
    others = {_outline_of(said) for said in variants if 1 in said.stresses} - {american}
    # A word that ReadLex and CMUdict agree on is not put in doubt by a variant.
    if others and origin(word) != Origin.BOTH:
        yield "sources"
    if any("/" in key or (stress and len(set(sides(key))) > 1) for key, stress in segments):
        yield "accents"
    if word.isalpha():
        guessed = parse_segments(" ".join(soundings(word)[0]))
        if outline(guessed, BRITISH) != british:
            yield "guesser"
    stem = _NEUTRAL.sub("", word)
    if stem != word and len(stem) >= _SHORTEST_BASE:
        bases = [*lexicon.lookup(stem), *lexicon.lookup(f"{stem}e")]
        starts = tuple(outline(_segments(base.keys), BRITISH) for base in bases)
        if starts and not british.startswith(starts):
            yield "relatives"


def _is_open_to_doubt(entry: Entry) -> bool:
    """An inflection is as good as its base, and a labelled word has been reviewed."""
    return (
        not entry.is_weak
        and not re.search(r">(s|ed|ing|'s)>$|'", entry.morphemes)
        and "abbreviation" not in entry.notes
        and origin(entry.word) not in (Origin.MODEL_LABELLED, Origin.DERIVED)
    )


def main() -> None:
    checkout = Path(__file__).parents[2]
    parser = argparse.ArgumentParser(prog="python -m recipes.lexicon.doubts", description=__doc__)
    parser.add_argument("--readlex", type=Path, default=checkout.parent / "shared/data/readlex")
    parser.add_argument("--cache", type=Path, default=checkout / "build/lexicon")
    parser.add_argument("--min-frequency", type=int, default=1, metavar="N")
    arguments = parser.parse_args()
    sources = Sources.read(Inputs(arguments.readlex, arguments.cache))
    lexicon = Lexicon.load()
    entries = [entry for entry in lexicon.entries() if entry.frequency >= arguments.min_frequency]
    for entry in sorted(filter(_is_open_to_doubt, entries), key=lambda entry: -entry.frequency):
        if found := ",".join(grounds(entry, lexicon, sources)):
            print(entry.word, entry.frequency, origin(entry.word), entry.keys, found, sep="\t")


if __name__ == "__main__":
    main()
