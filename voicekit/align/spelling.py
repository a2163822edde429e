"""What the letters of a word say of its keysymbols."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from voicekit.lexicon.guesser.sounds import phones, read_sounds
from voicekit.lexicon.keywords import kin, with_keywords
from voicekit.lexicon.notations import TABLES, Sound
from voicekit.phonology import KEYSYMBOLS, STRESS

# A Scots form, a British or American choice and a sound that may be left out need no letter.
_EXCUSED = re.compile(r"\+\S+|/\S+|\[\S+\]")
_BROAD = {
    symbol: name
    for name, split in TABLES["splits"].items()
    for symbol in split.get("kin", "").split()
    if name in KEYSYMBOLS
}
"""The sound that stands for each set of keysymbols among which the spelling can choose."""


@cache
def _letters() -> dict[str, re.Pattern[str]]:
    table = tomllib.loads(Path(__file__).with_name("spellings.toml").read_text("utf-8"))
    return {symbol: re.compile(table[symbols]) for symbols in table for symbol in symbols.split()}


@lru_cache(maxsize=4096)
def unspelt(word: str, keys: str) -> int:
    """How many of the keysymbols nothing in the word could spell, as the `m` of "dune"."""
    patterns = map(_letters().get, _EXCUSED.sub("", keys).split())
    return sum(not pattern.search(word) for pattern in patterns if pattern)


def keywords(word: str, keys: str, symbol: str) -> list[str]:
    """What the spelling would write for a keysymbol of the word: `ee` for the `ei` of "waste"."""
    sounds = [
        Sound(_BROAD.get(phone.name, phone.name), sound[0] if sound[0] in STRESS else "")
        for sound in read_sounds(keys)
        for phone in phones(sound)[:1]
    ]
    alike = KEYSYMBOLS.keys() & kin(Sound(_BROAD.get(symbol, symbol)))
    return [sound.name for sound in with_keywords(word, sounds, ()) if sound.name in alike]
