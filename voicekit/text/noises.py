"""Noises that a transcriber notes in brackets."""

import re

from voicekit.text.scanner import Match, Piece, Scanner, rule

_SILENCES = ("sil", "sp", "s", "silence", "pause")


@rule(r"([\[<({*])/?([A-Za-z][-A-Za-z_ ]{0,40}+)/?[\]>)}*]")
def noise(scanner: Scanner, match: Match) -> list[Piece] | None:
    """`[laugh]` and `<noise>`. Other words in brackets are read."""
    bracket, inside = match[1], match[2].lower().strip()
    words = re.split("[-_ ]+", inside)
    if inside in _SILENCES and (bracket in "<[" or inside == "pause"):
        return [Piece(*match.span(), "pause")]
    stems = {inside, *words, *(re.sub("(?:e?s|ing)$", "", word) for word in words)}
    stems |= {word.removesuffix("s") for word in words}
    listed = not stems.isdisjoint(scanner.abbreviations.noises)
    # Round brackets are common in prose, so there the noise must be all that they hold.
    is_short = len(words) <= (3 if bracket in "[<{" else 1) or inside.endswith("throat")
    is_tag = bracket + match[0][-1] == "<>" and " " not in inside and len(inside) > 1
    return [Piece(*match.span(), "noise")] if (listed and is_short) or is_tag else None


RULES = (noise,)
