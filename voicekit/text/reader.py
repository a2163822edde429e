"""Written text to spoken words."""

import re

from voicekit.lexicon import Lexicon
from voicekit.text.tokens import Reading, SpokenWord, Token

_PIECE = re.compile(r"(?P<word>[A-Za-z]+(?:['’][A-Za-z]+)*)|(?P<pause>[,.;:!?()\"]+)|[^\s-]")


def read_aloud(text: str, lexicon: Lexicon, *, american: bool = False) -> list[Token]:
    tokens = []
    for match in _PIECE.finditer(text):
        if match["word"]:
            word = match[0].lower().replace("’", "'")
            entries = lexicon.pronounce(word)
            spoken = SpokenWord(word, tuple((entry, 1 / len(entries)) for entry in entries))
            tokens.append(Token(match[0], *match.span(), "word", (Reading((spoken,), 1.0),)))
        else:
            tokens.append(
                Token(match[0], *match.span(), "pause" if match["pause"] else "unreadable")
            )
    return tokens
