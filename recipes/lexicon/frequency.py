"""Word frequencies, as occurrences in a thousand million words."""

from recipes.lexicon.datafiles import lists
from recipes.lexicon.sources import Sources

_WORDS_COUNTED = 1e12
_POSSESSIVE_SHARE = 0.005
_FUNCTION_WORD = 500_000


class Frequencies:
    """Web counts, with the estimates and weights of data/frequencies.txt."""

    def __init__(self, sources: Sources) -> None:
        # The source gives every contraction one made-up count.
        self._counts = {
            word: count * 1e9 / _WORDS_COUNTED
            for word, count in sources.unigrams.items()
            if "'" not in word
        }
        for heading, words in lists("frequencies.txt"):
            operator, number = heading.split()
            for word in words:
                scale = self._counts.get(word, 0) if operator == "times" else 1
                self._counts[word] = float(number) * scale

    def __call__(self, word: str) -> int:
        if word in self._counts:
            return round(self._counts[word])
        if word.endswith(("'s", "s'")):
            owner = word.removesuffix("'s").removesuffix("'")
            count = self._counts.get(owner, 0)
            return round(count * _POSSESSIVE_SHARE) if count < _FUNCTION_WORD and owner[2:] else 0
        return 0
