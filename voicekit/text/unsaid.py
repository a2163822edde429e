"""Words that may be a transcriber's and not the speaker's: `Ann:`, `1.`, `[turns away]`.

Nothing in the text tells `Ann: stop` from `Warning: stop`, so each gets a second reading with no
words, and the audio chooses. The words stay first unless their form shows a label.
"""

import re
from bisect import bisect_left

from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.scanner import Piece, Scanner, spoken
from voicekit.text.ways import either, say

# The start of a line or a sentence, or the end of a time stamp or a tag.
_START = r"(?:^|(?<=\n)|(?<=[.?!\]>)0-9][ \t])|(?<=[.?!][\"'] )|(?<=[\]>]))[- \t*_\"]{0,4}?"
_LINE = r"(?:^|(?<=\n))[ \t]{0,8}"
_NAME = r"[A-Z][\w'-]{0,24}+\.?(?: (?:[A-Z0-9#][\w'-]{0,24}+\.?|de|van|von|of)){0,3}"
_COLON = r"[*_\]]{0,2}(?: ?[(\[][^()\[\]\n]{1,30}+[)\]])? ?:(?![0-9/])"
_NUMBERED_SPEAKER = "(?i:speaker|spk|s|p)[-_ ]?[0-9]{1,3}"
_CLOCK = "[0-9]{1,2}(?::[0-9]{2}){1,2}"
_NUMBER = r"[0-9]{1,3}(?:\.[0-9]{1,2}){0,3}|[a-z]|[ivx]{2,4}|[IVX]{2,4}"

# A quick sign, which saves compiling a pattern that cannot match; the pattern, whose group is the
# words in doubt; and the chance that they are said.
_DOUBTFUL = [
    (r"[0-9A-Z][^\w:]{0,4}[:(\[]", rf"{_START}(\*[A-Z]{{3}}|{_NUMBERED_SPEAKER}){_COLON}", 0.1),
    (":(?![0-9/])", rf"{_START}({_NAME}|[a-z][\w'-]{{0,24}}+){_COLON}", 0.5),
    (r"[.)]\s", rf"{_START}\(?({_NUMBER}|[A-Z](?=\)))(?:\.?\)|\.)\s", 0.5),
    (r"(?m)^[ \t]{0,8}[0-9]", rf"{_LINE}({_CLOCK}|[0-9][0-9.]{{0,7}}+)[ \t]+(?=[A-Z\"'])", 0.8),
    (r"[\]}]", r"[\[{]([^\[\]{}\n]{1,60}+)[\]}]", 0.5),
    ("<", r"(<[A-Za-z][^<>\n]{1,60}+>)", 0.5),
    (r"\)", r"\(([^()\n]{1,30}+)\)", 0.9),
]


def with_unsaid_readings(scanner: Scanner) -> list[Piece]:
    """The scanner's pieces, with each doubtful run of them as one that may have no words."""
    pieces = scanner.pieces
    starts = [piece.start for piece in pieces]
    joined: dict[int, Piece] = {}
    taken: set[int] = set()
    for sign, pattern, chance in _DOUBTFUL:
        for match in re.finditer(pattern, scanner.text) if re.search(sign, scanner.text) else ():
            if match[0][-1] == ":" and _names_nobody(match[1].lower()):
                continue
            run = _words(pieces, *(bisect_left(starts, place) for place in match.span(1)))
            # A piece that runs on past the match, as "1 May" does, is no label.
            if run and taken.isdisjoint(run) and pieces[run[-1]].end <= match.end(1) + 1:
                said = say(*(pieces[at].ways or "" for at in run))
                if "" not in said:
                    # The likeliest way must outweigh silence, or `normalize` would lose it.
                    silence = (1 - chance) * (max(said.values()) if chance >= 0.5 else 1)
                    ways = either((said, chance), ("", silence * 0.999))
                    joined[run[0]] = spoken(pieces[run[0]].start, pieces[run[-1]].end, ways)
                    taken.update(run)
    kept = [joined.get(at, p) for at, p in enumerate(pieces) if at in joined or at not in taken]
    is_sure = (p.kind == "noise" or (p.ways and "" not in p.ways) for p in kept)
    return kept if any(is_sure) else pieces


def _names_nobody(word: str) -> bool:
    """True of "This:" and "But:", but not of "A:" or "Will:"."""
    return len(word) > 1 and is_function_word(word) and not is_in(word, "modal")


def _words(pieces: list[Piece], first: int, stop: int) -> range:
    """From the first word to the last, within one sentence; none if any is not a plain word."""
    while first < stop and pieces[stop - 1].kind == "pause":
        stop -= 1
    first = max([first, *(at + 1 for at in range(first, stop) if pieces[at].role == "full stop")])
    while first < stop and pieces[first].kind == "pause":
        first += 1
    is_plain = all(p.kind in ("word", "pause") and not p.entries for p in pieces[first:stop])
    return range(first, stop) if is_plain else range(0)
