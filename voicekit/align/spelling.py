"""Whether the letters of a word allow for its keysymbols."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

# A Scots form, a British or American choice and a sound that may be left out need no letter.
_EXCUSED = re.compile(r"\+\S+|/\S+|\[\S+\]")


@cache
def _letters() -> dict[str, re.Pattern[str]]:
    table = tomllib.loads(Path(__file__).with_name("spellings.toml").read_text("utf-8"))
    return {symbol: re.compile(table[symbols]) for symbols in table for symbol in symbols.split()}


@lru_cache(maxsize=4096)
def unspelt(word: str, keys: str) -> int:
    """How many of the keysymbols nothing in the word could spell, as the `m` of "dune"."""
    patterns = map(_letters().get, _EXCUSED.sub("", keys).split())
    return sum(not pattern.search(word) for pattern in patterns if pattern)
