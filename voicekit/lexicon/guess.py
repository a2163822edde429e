"""Guessing an unknown word: from known morphemes where it can be, else from its letters."""

import re
import unicodedata

from voicekit.lexicon.entry import GUESS, Entry
from voicekit.lexicon.guesser.analysis import Analyser, Lookup, known
from voicekit.lexicon.guesser.joining import CLITICS, PREFIXES, Form, compound
from voicekit.lexicon.guesser.letters import sounded_out, soundings
from voicekit.lexicon.guesser.sounds import broad, read_sounds

LONGEST = 32
"""A longer run of letters is guessed in pieces, so that the time grows only with its length."""

_PLAIN = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ð": "th", "þ": "th", "ł": "l", "đ": "d", "ı": "i"}
    | dict.fromkeys("’‘ʼ`", "'")
)
_PART = re.compile(f"[a-z][a-z']{{0,{LONGEST - 1}}}")
# The doubt below which an analysis is taken: at once; if it sounds roughly right; if exactly so.
_SURE, _LIKELY, _POSSIBLE = 0.9, 1.5, 3.0


def guess(word: str, lookup: Lookup) -> Entry:
    """An entry with one main stress that every accent can say, whatever the string."""
    letters = unicodedata.normalize("NFKD", word.lower().translate(_PLAIN))
    letters = "".join(letter for letter in letters if not unicodedata.combining(letter))
    *firsts, last = _PART.findall(letters) or ["uh"]
    form = _word(last, lookup)
    while firsts and firsts[-1] in PREFIXES and len(firsts) <= 3:
        form = PREFIXES[firsts.pop()].join(form)
    if firsts:
        form = compound([*(_word(part, lookup) for part in firsts), form], len(firsts), "-")
    return Entry(word, GUESS, form.pos, form.keys, form.morphemes, 0)


def _word(word: str, lookup: Lookup) -> Form:
    if entry := known(word, lookup):
        return Form.of(entry)
    if "'" not in word:
        return _letters(word, lookup)
    stem, _, ending = word.rpartition("'")
    if clitic := CLITICS.get(f"'{ending}"):
        return clitic.join(_word(stem, lookup))
    if word.endswith("in'") and (form := _word(f"{stem}g", lookup)).keys.endswith("> i ng >"):
        return form._replace(keys=form.keys.removesuffix("ng >") + "n >")
    if stem == "o" and len(ending) > 2:
        return compound([Form("{ ou }", "{o}", ""), _word(ending, lookup)], 1, "'")
    return _word(word.replace("'", ""), lookup)


def _letters(word: str, lookup: Lookup) -> Form:
    analyses = Analyser(lookup).analyses(word)
    if analyses and analyses[0].doubt < _SURE:
        return analyses[0].form
    # "carrot" is not "car" and "rot": the more doubt, the more it must sound as the letters do.
    heard = soundings(word)
    for doubt, form in analyses:
        sounds = read_sounds(form.keys)
        if doubt < _LIKELY and broad(sounds) in map(broad, heard):
            return form
        if doubt < _POSSIBLE and _narrow(sounds) == _narrow(heard[0]):
            return form
    return sounded_out(word, heard[0])


def _narrow(sounds: list[str]) -> list[str]:
    """The sounds with their main stress alone."""
    return [sound.lstrip("~- ") for sound in sounds]
