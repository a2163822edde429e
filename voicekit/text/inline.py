"""A pronunciation given in the text."""

from voicekit.errors import NotationError
from voicekit.lexicon import Entry
from voicekit.phonology.wellformed import check_notation
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken

INLINE = "inline"


@rule(r"([A-Za-z0-9][-A-Za-z0-9']{0,64}+)\{((?:[^{}]|\{[^{}]{1,200}+\}){1,400}+)\}")
def inline(scanner: Scanner, match: Match) -> list[Piece] | None:
    """`tomato{t @ . m * ei . t ou}`. Braces with no stress mark or schwa are only brackets."""
    word, keys = match[1].lower(), " ".join(match[2].split())
    if "*" not in keys and "@" not in keys:
        return None
    keys = keys if "{" in keys else f"{{ {keys} }}"
    try:
        check_notation(keys)
    except NotationError as error:
        scanner.faults.append(f"the pronunciation given for '{word}' is left out: {error}")
        scanner.left_out[match.end(1)] = match.end()
        return None
    entry = Entry(word, INLINE, "/".join(sorted(scanner.tags(word))), keys, f"{{{word}}}", 0)
    return [spoken(*match.span(), word)._replace(entries=(entry,))]


RULES = (inline,)
