"""Choosing each keysymbol from its British phone, its American phone and its spelling."""

import re
from typing import NamedTuple

from recipes.lexicon.forms import SYLLABIC, Segment, Segments
from recipes.lexicon.pairing import Column, neighbour
from recipes.lexicon.sources import table

# American phones that need no notation of their own beside a British vowel.
SAME = table("o aa, oo aa, ir i ii, ur u uu @@r, i@ ii i, aer ai, owr ow, oir oi, uh @, eir e ee a")
SAME_BEFORE_R = table("a e, e eir ee, i ii, uh @@r, oo ou, u uu, ai aer")
PRERHOTIC = {"aa": "ar", "@": "@r"}
# Sounds that the rules assimilate to a following `y`, and the letter that shows it.
ASSIMILATED = {"ch": "t", "jh": "d", "sh": "s", "zh": "z"}
_SPELT_KIT = re.compile(r"(t|ts|d|s|st|ge|ges|dge|dges)$")


class Hints(NamedTuple):
    """What is known of a word beyond the two pronunciations."""

    is_name: bool = False
    force: bool = False
    cloth: bool = False


class Place(NamedTuple):
    """A column among its neighbours."""

    column: Column
    previous: Column
    following: Column
    beyond: Column
    first: bool
    last: bool
    """Whether no vowel comes before it, and whether none comes after."""


def _centring(columns: list[Column]) -> list[Column]:
    """Join a vowel and its schwa off-glide: near, cure, fire, hour, idea."""
    joined: list[Column] = []
    for index, column in enumerate(columns):
        vowel = neighbour(joined, len(joined) - 1)
        before_r = neighbour(columns, index + 1).phone == "r"
        glide = column.phone == "@" and column.stress != 1
        name = ""
        if glide and before_r:
            if vowel.british in ("i", "u") and (vowel.stress or not column.american):
                name = f"{vowel.british}r"
            elif not column.letters or (vowel.letters, column.letters) == ("o", "u"):
                name = {"ai": "aer", "ow": "owr", "oi": "oir"}.get(vowel.british, "")
        elif glide and vowel.british == "i" and vowel.stress and vowel.american in ("i", "ii"):
            name = "i@"
        if name:
            vowel.british, vowel.letters = name, vowel.letters + column.letters
            vowel.american = vowel.american or column.american
            vowel.after = column.after
        else:
            joined.append(column)
    return joined


def _split(phone: str, place: Place, hints: Hints) -> str:
    """A vowel's keyword, where the spelling or the next sound divides the broad class."""
    letters, after, following = place.column.letters, place.column.after, place.following
    if following.phone == "r":
        if phone == "oo":
            force = hints.force or place.beyond.is_vowel or letters != "o" or after[:2] == "re"
            return "our" if force and not letters.startswith("a") else "or"
        if phone == "@@r":
            return "er" if letters in ("e", "ea") else phone
        if phone == "e" and place.column.british != "e":
            return "eir"
        if phone == "ai" and not place.beyond.is_vowel:
            return "aer"
        if phone in PRERHOTIC:
            return PRERHOTIC[phone]
    if phone == "ee" and re.search("[ae][iy]", letters):
        return "ei"
    if phone == "ou" and (
        re.match("o[uw]", letters) or re.match("o(l[dtk]|lls?$)", letters + after)
    ):
        return "ouw"
    if phone == "ai" and (following.is_vowel or following.phone in ("", "v", "z", "dh", "zh", "r")):
        return "ae"
    if phone == "uu" and re.match("ew|eu|ieu", letters):
        return "iu"
    if phone == "uu" and letters.startswith("u") and place.column.stress and not hints.is_name:
        if place.previous.british != "y":
            return "iu3"
        return phone if place.previous.american else "iu"
    if phone == "@@r" and following.phone != "r":
        return "@@r2"
    return phone


def _schwa(place: Place) -> str:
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


def _weak(place: Place) -> str:
    """The keysymbol of an unstressed vowel in the KIT, HAPPY and COMMA area; else nothing."""
    column, following = place.column, place.following
    uk, us, letters = column.british, column.american, column.letters
    if uk in ("i", "ii") and us in ("i", "ii"):
        final = not following.phone or (letters in ("ie", "ey") and column.after in ("s", "d"))
        if final and uk == "i":
            return "iy"
        if following.is_vowel or uk == "ii":
            return "ii"
        if us == "ii" and not place.first and letters != "e":
            return "iy"
    if uk == "i" and us in ("i", "ii", "e", "@"):
        if re.match("e[nmx]", letters + column.after) and not column.before:
            return "E0"
        return "I2" if us == "@" else "i"
    if uk == "@" and us in ("@", "i"):
        # ReadLex writes schwa in "market" and "wanted", where RP keeps KIT.
        if (
            letters == "e"
            and not (place.first or place.previous.is_vowel)
            and _SPELT_KIT.match(column.after)
        ):
            return "E05" if column.after == "st" else "I7"
        key = _schwa(place)
        return "I6" if key == "@" and us == "i" and letters[:1] in ("a", "e", "i") else key
    if uk == "u" and us in ("uu", "@") and following.is_vowel:
        return "uu"
    return "UU" if uk in ("u", "uu") and us == "@" and following.is_vowel else ""


def _vowel(place: Place, hints: Hints) -> str:
    column = place.column
    uk, us, following = column.british, column.american, place.following.phone
    if not column.stress and (weak := _weak(place)):
        return weak
    if uk == "o" and us in ("aa", "oo", "o"):
        if following in ("f", "th", "s", "ng", "g"):
            return "au" if us == "oo" or (hints.cloth and place.last) else "o"
        return "au" if us == "oo" and following in ("r", "l", "sh", "k") else "o"
    if (uk, us) == ("aa", "a") and following != "r":
        if following in ("n", "m") and place.beyond.phone and not place.beyond.is_vowel:
            return "ah2"
        return "ah" if following in ("f", "th", "s") and column.after[:1] != "l" else "oa"
    if following != "r" and (key := {("a", "aa"): "ao", ("o", "ou"): "oou"}.get((uk, us))):
        return key
    if us == "aa" and column.letters == "o" and following != "r":
        us = "o"
    british, american = _split(uk, place, hints), _split(us, place, hints)
    if uk == us or us in SAME.get(uk, ()) or (following == "r" and us in SAME_BEFORE_R.get(uk, ())):
        return british
    if uk in ("u", "uu") and us in ("u", "uu") and not column.stress:
        return british
    if uk == "@":
        return british if us == "uh" else f"{american.rstrip('23').upper()}1"
    if us == "@" and not column.stress and british.isalpha():
        return british.upper()
    return f"{british}/{american}"


def _consonant(place: Place) -> list[str]:
    column, following = place.column, place.following
    uk, us = column.british, column.american
    if uk == "w" and column.letters.startswith("wh"):
        return ["hw"]
    if uk == "y" and place.previous.phone in ("t", "d", "n") and following.stress == 1:
        if following.british in ("uu", "ur") and ASSIMILATED.get(place.previous.american) is None:
            column.american = ""
            return ["[y]"]
    if following.phone == "y" and ASSIMILATED.get(us) == uk and not following.american:
        following.american = "y"
        return [uk]
    spelt_u = following.letters.startswith("u") and not following.stress and not place.first
    if uk == us and uk in ASSIMILATED and spelt_u and column.letters in ("t", "d", "s", "ss"):
        before_schwa = following.phone == "@" or following.american == "@"
        if uk in ("ch", "jh") or not before_schwa:
            return [ASSIMILATED[uk], "y"]
    return [uk if uk == us or {uk, us} == {"n", "ng"} else f"{uk}/{us}"]


def _one_sided(place: Place, hints: Hints) -> list[str]:
    """A phone that one accent lacks. A stop that glides between two consonants is no difference."""
    column = place.column
    phone = _split(column.phone, place, hints) if column.is_vowel else column.phone
    between = all(c.phone and not c.is_vowel for c in (place.previous, place.following))
    if phone in ("p", "t", "d", "k") and between:
        return [phone] if column.british else []
    if phone == "h" and place.following.phone == "w":
        return []
    if phone == "@" and place.following.phone in ("l", "n", "m") and not place.beyond.is_vowel:
        return [_schwa(place)] if column.british else []
    phone = phone.rstrip("23")
    return [f"[{phone}]" if column.british else f"[{phone}1]"]


def choose_keys(columns: list[Column], hints: Hints) -> Segments:
    columns = _centring(columns)
    vowels = [index for index, column in enumerate(columns) if column.is_vowel] or [0]
    segments = []
    for index, column in enumerate(columns):
        around = (neighbour(columns, index + step) for step in (-1, 1, 2))
        place = Place(column, *around, index <= vowels[0], index >= vowels[-1])  # type: ignore[call-arg]
        if not (column.british and column.american):
            keys = _one_sided(place, hints)
        elif "y" in (column.british, column.american) and column.british != column.american:
            keys = ["ii2" if column.american == "y" else "y/ii"]
        else:
            keys = [_vowel(place, hints)] if column.is_vowel else _consonant(place)
        segments += [Segment(key, column.stress) for key in keys]
    return tuple(segments)
