"""Names take no Scots form: Mr Stone is never Mr Stane.

`voicekit_form` in festival/voicekit_choice.scm does the same.
"""

import re
from collections.abc import Sequence

from voicekit.lexicon import Entry
from voicekit.text import Token
from voicekit.text.grammar import is_function_word

_CAPITALISED = re.compile(r"[A-Z][a-z]")
_QUOTES = tuple("\"'“‘")
_SCOTS_FORM = re.compile(r"\+[^\s/)\]]+")


def is_name(tokens: Sequence[Token], place: int) -> bool:
    """Whether a word has a capital that its place in the sentence does not explain."""
    token, before = tokens[place], tokens[place - 1] if place else None
    if not _CAPITALISED.match(token.text) or is_function_word(token.text.lower()):
        return False
    if before and not before.ends_sentence and not before.text.endswith(_QUOTES):
        return True
    return any(_CAPITALISED.match(after.text) for after in tokens[place + 1 : place + 2])


def standard(entry: Entry) -> Entry:
    """The entry without its Scots forms."""
    keys = _SCOTS_FORM.sub("", entry.keys).replace("ouu r", "owr r").replace("ouu", "ow")
    return entry._replace(keys=keys)
