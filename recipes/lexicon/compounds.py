"""Joining words, or a prefix and a word, under one main stress."""

from collections.abc import Sequence

from recipes.lexicon.forms import Form, Morph, Segment, is_nucleus, restressed

_PARTICLES = {"up", "off", "out", "in", "on", "down", "over", "back", "by", "away", "about"}
PREVERBS = {"out", "over", "under", "up"}


def standard(morphs: tuple[Morph, ...]) -> tuple[Morph, ...]:
    """Without Scots alternations, which belong to single words and their inflections."""

    def plain(key: str) -> str:
        return "ow" if key == "ouu" else key.partition("+")[0]

    return tuple(
        morph._replace(segments=tuple(Segment(plain(k), stress) for k, stress in morph.segments))
        for morph in morphs
    )


def join(parts: Sequence[Form], main: int) -> tuple[Morph, ...]:
    """The parts' morphemes, with the main stress left on the part at `main`."""
    syllables = sum(is_nucleus(key) for part in parts for key, _ in part.segments)
    morphs: list[Morph] = []
    for index, part in enumerate(parts):
        levels = {} if index == main else {1: 3 if index > main and syllables == 2 else 2, 2: 3}
        morphs += [m._replace(segments=restressed(m.segments, levels)) for m in part.morphs]
    return standard(tuple(morphs))


def usual_main(parts: Sequence[Form], tags: tuple[str, ...], hyphenated: bool) -> int:
    """The part that bears the main stress, where no source says."""
    first, last = parts[0], parts[-1]
    head, tail = (part.tags[0] if part.tags else "NN" for part in (first, last))
    if first.morphs[0].spelling in PREVERBS:
        return 0 if (tags or last.tags or ("NN",))[0].startswith("NN") else len(parts) - 1
    if first.morphs[0].kind == "prefix" and len(first.morphs) == 1:
        return len(parts) - 1
    if not hyphenated or (last.morphs[0].spelling in _PARTICLES and head != "VBN"):
        return 0
    nominal = head.startswith(("NN", "VB")) and tail.startswith(("NN", "VB")) and tail != "VBN"
    return 0 if nominal and len(parts) == 2 and "JJ" not in first.tags[:2] else len(parts) - 1
