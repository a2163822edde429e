"""Warning of words in a user's accent file that no lexicon has, since a slip there does nothing."""

import warnings
from string import ascii_lowercase

from voicekit.accent.accent import Accent
from voicekit.accent.definition import DATA
from voicekit.accent.words import headword
from voicekit.errors import VoicekitWarning
from voicekit.lexicon import Lexicon

_MOST_WORDS, _MOST_NEAR, _LONGEST = 10, 3, 40


def nearest_words(word: str, lexicon: Lexicon) -> list[str]:
    """The commonest words that are one slip of the fingers away."""
    slips = set()
    for cut in range(len(word) + 1 if len(word) <= _LONGEST else 0):
        head, tail = word[:cut], word[cut:]
        slips |= {head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]}
        slips |= {head + c + rest for c in f"{ascii_lowercase}'" for rest in (tail, tail[1:])}
    found = {slip: entries[0].frequency for slip in slips if (entries := lexicon.lookup(slip))}

    def doubt(slip: str) -> tuple[bool, int, str]:
        # Letters that are swapped or doubled are the likeliest slips.
        return set(slip) != set(word), -found[slip], slip

    return sorted(found, key=doubt)[:_MOST_NEAR]


def warn_of_misspelt_words(accent: Accent, lexicon: Lexicon) -> None:
    """It is no error, for the rule is still limited in that word if the word is ever guessed."""
    unknown = [
        (layer.path, table, name, word)
        for layer in accent.layers
        if not layer.path.is_relative_to(DATA)
        for table in ("off", "only", "words")
        for name, words in layer.table(table).items()
        for word in (headword(str(word)) for word in words)
        if "*" not in word and not word.startswith("@") and word not in lexicon
    ]
    for path, table, name, word in unknown[:_MOST_WORDS]:
        near = nearest_words(word, lexicon)
        remedy = f"did you mean {' or '.join(near)}?" if near else "check it, or add it as addenda"
        message = f"{path}: [{table}] {name}: no lexicon has '{word}'; {remedy}"
        warnings.warn(message, VoicekitWarning, stacklevel=3)
    if rest := [word for *_, word in unknown[_MOST_WORDS:]]:
        warnings.warn(f"nor has any lexicon {', '.join(rest)}", VoicekitWarning, stacklevel=3)
