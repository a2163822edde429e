"""Strings of digits as words."""

import re

from voicekit.text.ways import Ways, either, first, ranked, say

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen"),
    *("eighteen", "nineteen"),
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = {
    10**12: "trillion",
    10**9: "billion",
    10**6: "million",
    1000: "thousand",
    100: "hundred",
}
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
# More digits than this, without separators, are a code and not an amount.
LONGEST = 12


def words(number: int, joiner: str = " and ") -> str:
    """A number in full. `joiner` comes between hundreds, or more, and tens."""
    if number < 20:
        return _SMALL[number]
    if number < 100:
        tens, units = divmod(number, 10)
        return _TENS[tens - 2] + (f" {_SMALL[units]}" if units else "")
    scale = next(scale for scale in _SCALES if number >= scale)
    count, rest = divmod(number, scale)
    head = f"{words(count, joiner)} {_SCALES[scale]}"
    return head + (joiner if rest < 100 else " ") + words(rest, joiner) if rest else head


def cardinal(number: int, american: bool) -> Ways:
    with_and, without = words(number), words(number, " ")
    full = either((with_and, 0.3 if american else 0.95), (without, 0.7 if american else 0.05))
    if number >= 100 and with_and.startswith("one "):
        return either((full, 0.6), ({f"a{way[3:]}": p for way, p in full.items()}, 0.4))
    return full


def ordinal(number: int, american: bool = False) -> str:
    head, space, last = words(number, " " if american else " and ").rpartition(" ")
    return head + space + (_ORDINALS.get(last) or re.sub("y$", "ie", last) + "th")


def plural(phrase: str) -> str:
    """`nineteen eighty` gives `nineteen eighties`."""
    return re.sub("y$", "ie", phrase) + ("es" if phrase[-1] == "x" else "s")


def digits(string: str) -> Ways:
    """Digit by digit, as in a telephone number."""
    plain = " ".join(_SMALL[int(digit)] for digit in string)
    with_oh = plain.replace("zero", "oh")
    doubled = re.sub(r"\b(\w+) \1\b", r"double \1", with_oh)
    return either((plain, 0.52), (with_oh, 0.3), (doubled, 0.18))


def pair(number: int) -> str:
    """The last two digits of a year or a time: `oh five`, `forty five`."""
    return f"oh {words(number)}" if number < 10 else words(number)


def in_hundreds(number: int, american: bool) -> Ways:
    """`nineteen eighty four`, `nineteen hundred and eighty four`, `one twenty`."""
    head, tail = words(number // 100), number % 100
    if not tail:
        return say(head, "hundred")
    joiner = ranked("", "and") if american else "and"
    return either((f"{head} {pair(tail)}", 0.93), (say(head, "hundred", joiner, words(tail)), 0.07))


def year(number: int, american: bool) -> Ways:
    if number % 1000 == 0 or number < 100:
        return cardinal(number, american)
    if 1100 <= number < 2000:
        share = 0.92
    elif 2010 <= number < 2100:
        share = 0.7 if american else 0.48
    else:
        share = 0.2
    return either((in_hundreds(number, american), share), (cardinal(number, american), 1 - share))


def whole(string: str, american: bool, *, amount: bool = False) -> Ways:
    """Digits, perhaps in groups. Four of them may be a year, unless they are an `amount`."""
    bare = re.sub("[, ]", "", string)
    if len(string) > LONGEST and string == bare:
        return digits(bare)
    number = int(bare)
    if bare == "0":
        return either(("zero", 0.7), ("nought", 0.02 if american else 0.15), ("oh", 0.15))
    if bare[0] == "0":
        zeros = "zero " * (len(bare) - len(str(number)))
        return either((zeros + first(cardinal(number, american)), 0.55), (digits(bare), 0.45))
    full = cardinal(number, american)
    if number < 100:
        return full
    is_plain = string == bare and not amount
    if is_plain and 1000 < number < 2100:
        return either((year(number, american), 0.98), (digits(bare), 0.02))
    if number < 10000 and number % 1000:
        full = either((full, 0.87), (in_hundreds(number, american), 0.13))
    return either((full, 0.93), (digits(bare), 0.07 * is_plain))


def decimal(string: str, american: bool, *, amount: bool = False) -> Ways:
    """A whole number, with or without a point and more digits."""
    before, point, after = string.partition(".")
    if not point:
        return whole(before, american, amount=amount)
    places = first(digits(after))
    decimals = either(
        (places, 0.6),
        (places.replace("zero", "oh"), 0.25),
        (places.replace("zero", "nought"), 0 if american else 0.08),
        (pair(int(after)) if len(after) == 2 else places, 0.07),
    )
    head = whole(before, american, amount=True) if before else ""
    return say(either((head, 0.85), ("", 0.15)) if before == "0" else head, "point", decimals)


def fraction(top: int, bottom: int, american: bool, *, after_whole: bool = False) -> Ways:
    names = {
        2: say("half" if top == 1 else "halves"),
        4: ranked(*(name + "s" * (top != 1) for name in ("quarter", "fourth"))),
    }
    name = names.get(bottom) or ordinal(bottom, american).removeprefix("one ") + "s" * (top != 1)
    if top != 1:
        return say(words(top), name)
    article = "an" if str(bottom)[0] == "8" else "a"
    return say(ranked(article, "one") if after_whole else either(("one", 5), (article, 4)), name)
