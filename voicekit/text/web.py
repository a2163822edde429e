"""Web and e-mail addresses, and file names."""

import re

from voicekit.text.numerals import digits, whole
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.spelling import has_vowel, unknown_word
from voicekit.text.ways import Ways, ranked, say, spell
from voicekit.text.words import LONGEST

_MARKS = {
    ".": say("dot"),
    "-": ranked("dash", "hyphen"),
    "/": ranked("slash", "forward slash"),
    ":": say("colon"),
    "?": say("question mark"),
    "_": say("underscore"),
    "@": say("at"),
    "+": say("plus"),
    "=": say("equals"),
    "&": ranked("ampersand", "and"),
    "%": say("percent"),
    "#": say("hash"),
    "~": say("tilde"),
}
_HOST = r"(?:[A-Za-z0-9-]{1,63}+\.){1,8}"
_REST = r"[-A-Za-z0-9./:?_@+=&%#~]*[A-Za-z0-9/]"
# Without www or the like, only a well-known ending shows an address: "late.So" is a slip.
_ENDINGS = "com|org|net|edu|gov|info|io|uk|eu|scot|ie|fr|de|au|nz|za|ca|html?|pdf|txt|docx?|wav|jpg"
_PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+|.")


def _letters(scanner: Scanner, written: str, ends_host: bool) -> Ways:
    word = written.lower()
    if word == "co":
        return ranked(word, spell(word))
    if not has_vowel(word) or len(word) == 1 or (len(word) == 2 and ends_host):
        return say(spell(word))
    if word in scanner.lexicon or word in ("com", "org", "edu", "gov"):
        return say(word)
    return ranked(spell(word), word) if len(word) == 2 else unknown_word(word, capitals=False)


@rule(
    rf"(?i:(?:https?|ftp)://|www\.){_REST}"
    rf"|[A-Za-z0-9][-A-Za-z0-9._+]{{0,63}}+@{_HOST}[A-Za-z]{{2,24}}"
    rf"|{_HOST}(?:{_ENDINGS}|COM|ORG|UK)(?![A-Za-z0-9])(?:/(?:{_REST})?)?"
)
def address(scanner: Scanner, match: Match) -> list[Piece] | None:
    pieces, text = [], scanner.text
    for part in _PART.finditer(text, *match.span()):
        written = part[0]
        if written.isdigit():
            ways = ranked(whole(written, scanner.american), digits(written))
        elif len(written) > LONGEST:
            ways = say(spell(written))
        elif written.isalpha():
            ends_host = scanner.character(part.start() - 1) == "."
            ways = _letters(scanner, written, ends_host and scanner.character(part.end()) != "@")
        else:
            ways = _MARKS[written]
        pieces.append(spoken(*part.span(), ways))
    return pieces


RULES = (address,)
