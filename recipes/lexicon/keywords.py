"""Turning aligned British and American phones into keysymbols."""

from recipes.lexicon.forms import Segment, Segments
from recipes.lexicon.pairing import Column, Place, neighbour
from recipes.lexicon.vowels import Hints, keyword, vowel_key
from recipes.lexicon.weak import schwa_key

# Sounds that the rules assimilate to a following `y`, and the letter that shows it.
ASSIMILATED = {"ch": "t", "jh": "d", "sh": "s", "zh": "z"}


def _centring(columns: list[Column]) -> list[Column]:
    """Join a vowel and its schwa off-glide: near, cure, fire, hour, idea."""
    joined: list[Column] = []
    for index, column in enumerate(columns):
        vowel = neighbour(joined, len(joined) - 1)
        before_r = neighbour(columns, index + 1).phone == "r"
        glide = column.phone == "@" and column.stress != 1
        name = ""
        if glide and before_r:
            one_vowel = vowel.letters + column.letters in ("e", "ee", "ea", "u", "oo")
            if vowel.british in ("i", "u") and (vowel.stress or one_vowel or not column.american):
                name = f"{vowel.british}r"
            elif not column.letters or (vowel.letters, column.letters) == ("o", "u"):
                name = {"ai": "aer", "ow": "owr", "oi": "oir"}.get(vowel.british, "")
        elif glide and vowel.british == "i" and vowel.stress and vowel.american in ("i", "ii"):
            name = "i@"
        if (vowel.british, vowel.american, column.phone, column.american) == ("i", "@", "@", ""):
            # In "amnesia" it is the first of the two vowels that America lacks.
            vowel.american, column.american = "", "@"
        if name:
            vowel.british, vowel.letters = name, vowel.letters + column.letters
            vowel.american = vowel.american or column.american
            vowel.after = column.after
        else:
            joined.append(column)
    return joined


def _consonant(place: Place) -> list[str]:
    """As in Fitt (2000), "nature" and "issue" get `t y` and `s y`, for a rule to assimilate."""
    column, following = place.column, place.following
    uk, us = column.british, column.american
    if uk == "h" and not (following.is_vowel or following.phone == "y"):
        return ["x"] if column.letters.endswith(("ch", "c")) else []
    if uk == "w" and column.letters.startswith("wh"):
        return ["hw"]
    # America drops it from "new" and "due", though CMUdict also lists these words with it.
    droppable = place.previous.american in ("t", "d", "n") and following.british in ("uu", "ur")
    if uk == "y" and droppable and following.stress == 1:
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
    if {uk, us} == {"n", "ng"}:
        return ["ng" if place.previous.stress == 1 else uk]
    return [uk if uk == us else f"{uk}/{us}"]


def _one_sided(place: Place, hints: Hints) -> list[str]:
    """A phone that one accent lacks. A stop that glides between two consonants is no difference."""
    column = place.column
    phone = keyword(column.phone, place, hints) if column.is_vowel else column.phone
    between = all(c.phone and not c.is_vowel for c in (place.previous, place.following))
    if phone in ("p", "t", "d", "k") and between:
        return [phone] if column.british else []
    if phone == "h" and not place.following.is_vowel:
        return []
    if phone == "r" and column.british and not place.following.is_vowel:
        return [phone]
    if phone == "i" and place.following.is_vowel:
        phone = "ii"
    if phone == "@" and place.following.phone in ("l", "n", "m") and not place.beyond.is_vowel:
        return [schwa_key(place)] if column.british else []
    # Some British accents drop `[@]` too, which leaves a syllable only if a sonorant follows.
    needed = place.following.phone not in ("l", "n", "m") or place.previous.phone == "r"
    if phone == "@" and column.british and needed:
        return [phone]
    if phone == "@r" and (place.beyond.british, place.beyond.american) == ("@", ""):
        return []  # the same schwa, on the other side of the r: "leprechaun"
    phone = phone.rstrip("23")
    return [f"[{phone}]" if column.british else f"[{phone}1]"]


def _glide(place: Place) -> str:
    """One accent has `y` where the other has a vowel."""
    if place.column.british == "y":
        return "y/ii"
    return "ii" if place.following.stress else "ii2"


def choose_keys(columns: list[Column], hints: Hints) -> Segments:
    columns = _centring(columns)
    vowels = [index for index, column in enumerate(columns) if column.is_vowel] or [0]
    segments = []
    for index, column in enumerate(columns):
        previous, following, beyond = (neighbour(columns, index + step) for step in (-1, 1, 2))
        place = Place(column, previous, following, beyond, index <= vowels[0], index >= vowels[-1])
        if not (column.british and column.american):
            keys = _one_sided(place, hints)
        elif "y" in (column.british, column.american) and column.british != column.american:
            keys = [_glide(place)]
        else:
            keys = [vowel_key(place, hints)] if column.is_vowel else _consonant(place)
        segments += [Segment(key, column.stress) for key in keys]
    return tuple(segments)
