"""The tags of HTML, SSML and subtitles."""

from voicekit.text.conventions import FORMATTING
from voicekit.text.scanner import Match, Piece, Scanner, rule


@rule(r"<(/?)([A-Za-z][-A-Za-z0-9]{0,20}+)((?:[ .][^<>\n]{0,200}+)?/?)>")
def tag(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A tag of HTML or of subtitles. One that stands alone, as `<cough>` does, may be a noise."""
    name, rest = match[2].lower(), match[3]
    if name == "break" or match[0] in ("<br>", "<br/>", "<br />"):
        return [Piece(*match.span(), "pause")]
    if name == "s" or (name in scanner.abbreviations.noises and not rest.strip("/")):
        return None
    is_closed = f"</{match[2]}>" in scanner.text[match.end() : match.end() + 1000]
    # "a <b or c> d" has no attributes, but WebVTT names a speaker as <v Ann>.
    is_formatting = name in FORMATTING and (not rest.startswith(" ") or name in ("v", "lang"))
    is_mark = match[1] or is_closed or is_formatting or "=" in rest
    return [Piece(*match.span(), "mark")] if is_mark else None


RULES = (tag,)
