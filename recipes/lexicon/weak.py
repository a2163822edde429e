"""The keysymbols of unstressed vowels, which accents reduce in different ways."""

import re

from recipes.lexicon.forms import SYLLABIC
from recipes.lexicon.pairing import Place

_SPELT_KIT = re.compile(r"(t|ts|d|s|st|ge|ges|dge|dges)$")


def schwa_key(place: Place) -> str:
    """Schwa in both accents: a syllabic consonant, or a vowel that some accents leave full."""
    column, previous, following = place.column, place.previous, place.following
    letters = column.letters
    closed = following.phone and not (place.beyond.is_vowel or place.beyond.phone == "y")
    if following.phone == "r":
        return "@r"
    if place.first and not place.last:
        prefix = re.match("co[nm]|ob|a[bd]|acc", column.before + letters + column.after)
        return f"{letters.upper()}4" if prefix and closed and letters in ("a", "o") else "@"
    if not closed:
        return "@"
    consonant = previous.phone and not previous.is_vowel
    if following.phone == "l" and consonant and previous.phone not in ("r", "l", "y", "w", "h"):
        return "[E50]" if letters == "e" and place.last and column.after[:1] == "l" else SYLLABIC
    if following.phone == "n" and previous.phone in ("t", "d", "s", "z", "sh", "zh", "f", "v"):
        if letters in ("e", "a") and place.beyond.phone in ("t", "s"):
            return f"[{letters.upper()}5]"
        # The stop of "London" or "Boston" is released into a vowel.
        after_cluster = re.search("[^aeiouyrwhtd][td]$", column.before)
        return "@" if after_cluster and previous.phone in ("t", "d") else SYLLABIC
    if following.phone == "m" and not letters and consonant:
        return SYLLABIC
    if place.last and letters == "e":
        return "E5"
    return "A5" if place.last and letters == "a" and column.after[:2] in ("nt", "nc") else "@"


def weak_key(place: Place) -> str:
    """The keysymbol of an unstressed vowel in the KIT, HAPPY and COMMA area; else nothing."""
    column, following = place.column, place.following
    uk, us, letters = column.british, column.american, column.letters
    if uk in ("i", "ii") and us in ("i", "ii"):
        final = not following.phone or (letters in ("ie", "ey") and column.after in ("s", "d"))
        if final and uk == "i":
            return "iy"
        if following.is_vowel or uk == "ii":
            # A rule makes `s ii @` into `sh @` in America, which "calcium" escapes.
            sibilant = place.previous.american in ("s", "z") and following.phone == "@"
            return "iy" if sibilant else "ii"
        if us == "ii" and not place.first and letters != "e":
            return "iy"
    if uk == "i" and us in ("i", "ii", "e", "@"):
        if re.match("e[nmx]", letters + column.after) and not column.before:
            return "E0"
        return "I2" if us == "@" else "i"
    # ReadLex has schwa in "regular", where most descriptions of RP keep FOOT.
    after_y = letters == "u" and place.previous.phone == "y" and following.phone != "r"
    if uk == "@" and us in ("@", "u", "uu") and after_y:
        return "U"
    if uk == "@" and us in ("@", "i"):
        # ReadLex writes schwa in "market" and "wanted", where RP keeps KIT.
        final_e = letters == "e" and not (place.first or place.previous.is_vowel)
        if final_e and _SPELT_KIT.match(column.after):
            return "E05" if column.after == "st" else "I7"
        key = schwa_key(place)
        return "I6" if key == "@" and us == "i" and letters[:1] in ("a", "e", "i") else key
    return "uu" if uk in ("u", "uu") and us in ("uu", "@") and following.is_vowel else ""
