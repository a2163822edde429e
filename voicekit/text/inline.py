"""A pronunciation given in the text."""

import re

from voicekit.errors import NotationError
from voicekit.lexicon.notations import possible_notations
from voicekit.lexicon.pronunciation import infer_entry
from voicekit.lexicon.relatives import with_ending
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken

INLINE = "inline"

# A stress mark or digit, a schwa, slashes or a phonetic letter.
_MEANT = re.compile(r"[*@æðŋθ\u0250-\u02cc]|\b[A-Z]{2}[012]\b|^/.+/$")


def _is_pronunciation(said: str) -> bool:
    """Other braces are only brackets, as in `set{a, b}` or `emph{this}`."""
    if _MEANT.search(said):
        return True
    try:
        return " " in said and possible_notations(said)[0] != "IPA"
    except NotationError:
        return False


@rule(
    r"([A-Za-z0-9][-A-Za-z0-9']{0,64}+)\{((?:[^{}]|\{[^{}]{1,200}+\}){1,400}+)\}"
    r"(?:('s|e?s'?)(?![A-Za-z]))?"
)
def inline(scanner: Scanner, match: Match) -> list[Piece] | None:
    """`tomato{T AH0 M EY1 T OW2}`, and a plural or possessive ending after the braces."""
    word, ending = match[1].lower(), match[3] or ""
    # From the original, since folding takes æ and ð for ae and d.
    start, end = scanner.span(match.end(1), match.end(2) + 1)
    said = " ".join(scanner.original[start + 1 : end - 1].split())
    if not _is_pronunciation(said):
        return None
    try:
        inference = infer_entry(word, said, scanner.lexicon)
    except NotationError as error:
        scanner.faults.append(f"the pronunciation given for '{word}' is left out: {error}")
        scanner.left_out[match.end(1)] = match.end(2) + 1
        return None
    if inference.inferred:
        scanner.faults.append(f"'{word}' is {inference}")
    entry = inference.entry
    if ending:
        entry = with_ending(word + ending, entry, ending.removeprefix("e"))
    entry = entry._replace(identifier=INLINE)
    return [spoken(*match.span(), entry.word)._replace(entries=(entry,))]


RULES = (inline,)
