"""The other accent's phones, by rule, for a word that only one source has."""

import re

from recipes.lexicon.pairing import Column, neighbour

_BATH = re.compile(
    r"(cr|dr|sh|r|^)_ft|st_ff|([cfm]|^v|(?<![cp])(?<!.b)l)_st(s|ers?|ing|le)?$|(cl|gl|gr|br|p)_ss(es)?$|[bp]_ths?$"
    r"|[bmt]_sk(s|et)?$|(br|bl)_nch|(ch|d|l)_nce|(pl|gr|ch)_nts?$|gr_phs?$"
)
# Endings that Britain says in its own way: the American phones, their spelling, the British phone.
_ENDINGS = (
    ("i @", r"\(i\)[sz]ation(s|al)?$", "ai"),
    ("i @", r"[aeiou].*[^aeiou]\(i\)le$", "ai"),
    ("ee", r"[aeiouy].*[aeiouy].*\(a\)tive(ly)?$", "@"),
    ("ou", r"[aeiouy].*\(o\)l$", "o"),
    ("s", r"[aeiouy].*[aeiouy].*[^bc]a\(se\)$", "z"),
)
_SECONDARY = re.compile(r"r(y|ies|ily)$")


def _british_vowel(column: Column, following: Column, beyond: Column, first: bool) -> str:
    phone, letters, before, after = column.american, column.letters, column.before, column.after
    if following.phone == "r":
        return _british_before_r(column, beyond.is_vowel, following.letters.startswith("rr"))
    if phone in ("aa", "oo"):
        if letters in ("au", "aw", "augh", "ough") or (
            letters == "a" and re.match("l[lkt]", after)
        ):
            return "oo"
        if letters.startswith("o") or (letters == "a" and before.endswith(("w", "qu"))):
            return "o" if following.phone else phone
        is_open = not following.phone or (beyond.is_vowel and len(following.letters) == 1)
        if phone == "aa" and letters == "a" and following.phone and not (is_open and column.stress):
            return "a"
    if phone == "ii" and not column.stress and re.fullmatch("e?y|i?e|i", letters):
        happy = not following.phone or "y" in letters or (letters, after) == ("ie", "s")
        return "i" if happy else phone
    if phone == "a" and _BATH.search(f"{before}_{after}"):
        return "aa"
    if phone == "@" and following.phone:
        if letters in ("i", "y") and not (following.phone == "l" and not beyond.is_vowel):
            return "i"
        if letters == "e" and first and before in ("", "b", "d", "r", "pr"):
            return "i"
    return phone


def _british_before_r(column: Column, prevocalic: bool, doubled: bool) -> str:
    phone, letters = column.american, column.letters
    if column.stress != 1 and phone in ("e", "oo") and _SECONDARY.match(column.after):
        return "@"
    if phone in ("e", "ee"):
        if prevocalic and letters == "e":
            return phone
        short = doubled or re.match("r[aeo].|ri[^aeo]", column.after)
        return "a" if prevocalic and letters == "a" and short else "eir"
    if phone in ("i", "ii") and column.stress:
        return "i" if prevocalic and letters in ("i", "y") and phone == "i" else "ir"
    if phone in ("aa", "oo", "ou") and letters.startswith("o"):
        return "o" if prevocalic and (doubled or phone == "aa") else "oo"
    if phone == "aa" and letters == "a" and prevocalic and doubled:
        return "a"
    if phone == "aa" and letters == "a" and column.before.endswith(("w", "qu")):
        return "o" if prevocalic else "oo"
    if phone == "@@r" and prevocalic:
        return {"u": "uh" if doubled else "ur", "e": "e", "i": "i"}.get(letters, phone)
    return "ur" if phone in ("u", "uu") else phone


def add_british(columns: list[Column], is_name: bool) -> list[Column]:
    """Respell the British side of columns that hold the American phones on both."""
    result: list[Column] = []
    for index, column in enumerate(columns):
        if column.is_vowel:
            first = not any(earlier.is_vowel for earlier in result)
            following, beyond = neighbour(columns, index + 1), neighbour(columns, index + 2)
            column.british = _british_vowel(column, following, beyond, first)
            if column.british == "oo" and column.american in ("aa", "ou"):
                column.american = "oo"
            foreign = is_name and not column.after.startswith("cle")
            yod = ("ew", "eu") if foreign else ("ew", "eu", "u", "ue")
            after_alveolar = neighbour(columns, index - 1).phone in ("t", "d", "n")
            if column.british in ("uu", "ur") and column.letters in yod and after_alveolar:
                result.append(Column("y", ""))
        for phones, pattern, british in _ENDINGS if column.stress != 1 else ():
            if column.american in phones.split() and re.search(pattern, column.spelling):
                column.british = british
        result.append(column)
    return result


def add_american(columns: list[Column]) -> list[Column]:
    """Respell the American side of columns that hold the British phones on both."""
    for index, column in enumerate(columns):
        previous, following = neighbour(columns, index - 1), neighbour(columns, index + 1)
        if column.phone == "aa" and _BATH.search(f"{column.before}_{column.after}"):
            column.american = "a"
        elif column.phone == "o" and re.match("ff|ft|th$|ss|st$|ng$|r", column.after):
            column.american = "oo"
        elif column.phone == "y" and previous.phone in ("t", "d", "n", "s", "z", "th", "l"):
            if following.stress or neighbour(columns, index - 2).phone in ("", "s"):
                column.american = ""
        elif column.phone == "@" and column.letters in ("a", "o"):
            earlier = [vowel for vowel in columns[:index] if vowel.is_vowel]
            if _SECONDARY.match(column.after) and earlier and not earlier[-1].stress:
                column.american = "e" if column.letters == "a" else "oo"
    return columns
