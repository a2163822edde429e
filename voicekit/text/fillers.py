"""Sounds of hesitation, as transcribers write them: %uh, &-um, [er], ehm."""

from voicekit.lexicon import Entry
from voicekit.text.conventions import FILLERS
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import ranked

_SOUND = "(?i:[aeu]h{1,3}m{0,3}|um{1,3}|erm?|h?m{2,3}|hm|mhm|huh|oh)"


@rule(rf"(?:%|&-?)({_SOUND})(?![A-Za-z])|[\[<{{]({_SOUND})[\]>}}]|({_SOUND})(?![A-Za-z0-9'])")
def filler(scanner: Scanner, match: Match) -> list[Piece] | None:
    written = match[1] or match[2] or match[3]
    word = written.lower()
    if scanner.character(match.start() - 1).isalnum():
        return None  # 5%oh, R&er
    if match[3] and (word not in FILLERS or (written.isupper() and scanner.mixed_case)):
        return None
    piece = spoken(*match.span(), word)
    if word in FILLERS and "UH" not in scanner.tags(word) and not scanner.lexicon.is_added(word):
        entries = (
            Entry(word, "", "UH", f"{{ {keys} }}", f"{{{word}}}", 0) for keys in FILLERS[word]
        )
        piece = piece._replace(entries=tuple(entries))
    return [piece]


@rule(r"(?i:%hes(?:itation)?)(?![A-Za-z])")
def any_filler(scanner: Scanner, match: Match) -> list[Piece] | None:
    return [spoken(*match.span(), ranked("uh", "um"))]


RULES = (filler, any_filler)
