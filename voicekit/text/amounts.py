"""Numbers, with their signs, ranges, units and currencies; fractions, ordinals and sums."""

import re

from voicekit.text import numerals
from voicekit.text.abbreviations import Meanings, counted
from voicekit.text.grammar import is_function_word
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import Ways, either, first, ranked, say

_GROUPED = r"[0-9]{1,3}(?:,[0-9]{3}){1,4}(?!,?[0-9])|[1-9][0-9]{0,2}(?: [0-9]{3}){1,4}(?![0-9])"
_FRACTION = re.compile(
    r"(?:(?P<whole>[0-9]{1,3})[ -])?(?P<top>[1-9][0-9]?)/(?P<bottom>[1-9][0-9]{0,3})(?![0-9/])"
    r"(?:(?:rd|th)s?\b)?"
)
_DECIMAL = re.compile(rf"(?:{_GROUPED}|[0-9]++)(?:\.[0-9]++)?|\.[0-9]++")
_COMMA_PART = re.compile(r",([0-9]{1,2}|[0-9]{4,}+)(?!,?[0-9])")
_RANGE = re.compile(r" ?[-–] ?(?=[0-9])")
_SCALE = re.compile(r"(?i)[ -]?(thousand|[mb]illion|trillion|bn|mn|tn|(?<=[0-9])[mkb])(?![a-z])")
_INCHES = re.compile(r"in\b")  # with no dot, if it touches its number
_SHORT_SCALES = {"k": "thousand", "m": "million", "b": "billion", "t": "trillion"}
_DENOMINATORS = {*range(2, 11), 12, 16, 20, 32, 64, 100, 1000}
_OPERATORS = {
    "+": ranked("plus", "and"),
    "-": ranked("minus", "take away"),
    "*": ranked("multiplied by", "times"),
    "x": ranked("times", "multiplied by"),
    "/": ranked("divided by", "over"),
    "^": say("to the power of"),
}
_POWERS = {"²": ("squared", "square"), "³": ("cubed", "cubic")}
_RANGE_WORDS = "from aged ages pages pp pp. about some lines verses range chapters sections".split()


def _number(scanner: Scanner, place: int, *, amount: bool) -> tuple[int, Ways, str] | None:
    """The end, the readings and the digits of the number there. A fraction below 1 counts as 1."""
    text, american = scanner.text, scanner.american
    if (match := _FRACTION.match(text, place)) and scanner.character(place - 1) != "/":
        top, bottom, whole = int(match["top"]), int(match["bottom"]), match["whole"]
        if top < bottom and bottom in _DENOMINATORS:
            ways = numerals.fraction(top, bottom, american, after_whole=bool(whole))
            if whole:
                return match.end(), say(numerals.words(int(whole)), "and", ways), match[0]
            over = say(numerals.words(top), ranked("out of", "over"), numerals.words(bottom))
            return match.end(), either((ways, 0.9), (over, 0.1)), "1"
    if not (match := _DECIMAL.match(text, place)):
        return None
    ways = numerals.decimal(match[0], american, amount=amount)
    in_list = scanner.character(place - 1) == "," and scanner.character(place - 2).isdigit()
    if match[0].isdigit() and not in_list and (part := _COMMA_PART.match(text, match.end())):
        head = numerals.whole(match[0], american, amount=True)
        ways = say(head, ranked("comma", "point"), numerals.digits(part[1]))
        return part.end(), ways, f"{match[0]}.{part[1]}"
    return match.end(), ways, match[0]


def _find(scanner: Scanner, place: int, *tables: str) -> tuple[int, Meanings]:
    """The abbreviation there that is in one of the tables."""
    for end, meanings in scanner.abbreviations.find(scanner.text, place):
        if any(table in meanings for table in tables):
            return end, meanings
    return place, {}


def _suffix(scanner: Scanner, place: int) -> tuple[int, Meanings]:
    """The unit or currency after a number."""
    start = place + (scanner.character(place) in " -")
    end, meanings = _find(scanner, start, "units", "currencies", "subunits")
    if not meanings and _INCHES.match(scanner.text, place):
        _, inches = next(scanner.abbreviations.find("in.", 0))
        return place + len("in"), inches
    written, after = scanner.text[start:end], scanner.character(end)
    if written[-1:].isalpha():
        # 4W7 is a code, and "5 p.m.", "2 V-necks" and "10 St John Street" have no units.
        in_code = after.isdigit() and after not in _POWERS and written not in ("ft", "st", "lb")
        in_word = after in ".-'&" and scanner.character(end + 1).isalpha() and len(written) < 3
        is_title = "before_name" in meanings and written.istitle()
        if in_code or in_word or is_title:
            return place, {}
    elif "units" not in meanings and after.isdigit():
        return place, {}  # the sign of the next sum
    return (end, meanings) if meanings else (place, {})


def _scale(match: re.Match[str]) -> str:
    word = match[1].lower()
    return word if len(word) > 2 else _SHORT_SCALES[word[0]]


def _is_attribute(scanner: Scanner, end: int) -> bool:
    """As in "a 5 kg bag", where the unit is singular."""
    after = scanner.following(end).lower()
    after_article = scanner.previous().lower() in ("a", "an")
    return after_article and bool(after) and not is_function_word(after)


def _counts_things(scanner: Scanner, end: int) -> bool:
    """As in "5m people", but not in "the 100m races"."""
    tags = scanner.tags(scanner.following(end))
    return "NNS" in tags and scanner.previous().lower() not in ("a", "an", "the", "x", "×")


def _name(readings: list[str], *, one: bool, attribute: bool) -> Ways:
    singular, plural = counted(readings, one=True), counted(readings, one=False)
    return singular if one else either((singular, 4 if attribute else 0.07), (plural, 1))


def _money(scanner: Scanner, number: Ways, value: str, readings: list[str], end: int) -> Ways:
    american, attribute = scanner.american, _is_attribute(scanner, end)
    whole, _, cents = value.partition(".")
    key = readings[0].rpartition("|")[2].rpartition(" ")[2]
    subunit = next((found.get("subunits") for _, found in scanner.abbreviations.find(key, 0)), None)
    if len(cents) != 2 or not (subunit or cents == "00"):
        return say(number, _name(readings, one=value == "1", attribute=attribute))
    count = numerals.whole(whole or "0", american, amount=True)
    large = say(count, _name(readings, one=whole == "1", attribute=attribute))
    if cents == "00" or not subunit:
        return large
    small = say(numerals.words(int(cents)), counted(subunit, one=cents == "01"))
    if not whole.strip("0"):
        return small
    pair = numerals.pair(int(cents))
    return either(
        (say(large, "and", small), 0.45),
        (say(large, pair), 0.28),
        (say(count, pair), 0.2),
        (say(large, small), 0.07),
    )


def _measure(scanner: Scanner, readings: list[str], one: bool, end: int) -> tuple[int, Ways]:
    name = _name(readings, one=one, attribute=_is_attribute(scanner, end))
    if power := _POWERS.get(scanner.character(end)):
        return end + 1, either((say(name, power[0]), 0.6), (say(power[1], name), 0.4))
    return end, name


def _per(scanner: Scanner, end: int) -> tuple[int, str | Ways]:
    """The `/kg` of `£2/kg`, or the `/day` of `5 mg/day`."""
    if scanner.character(end) == "/" and scanner.character(end + 1).isalpha():
        unit_end, meanings = _find(scanner, end + 1, "units")
        if meanings:
            return unit_end, say("per", first(counted(meanings["units"], one=True)))
        return end + 1, ranked("per", "a")
    return end, ""


def _rate(scanner: Scanner, end: int) -> tuple[int, str | Ways]:
    """The `pp` of `£30pp`."""
    rate_end, meanings = _find(scanner, end + (scanner.character(end) == " "), "after_price")
    return (rate_end, ranked(*meanings["after_price"])) if meanings else (end, "")


@rule(r"[^a-z]")
def quantity(scanner: Scanner, match: Match) -> list[Piece] | None:
    """A number or a range, and the currency or unit that goes with it."""
    start, text = match.start(), scanner.text
    place, prefix = _find(scanner, start, "currencies")
    place += bool(prefix) and scanner.character(place) == " "
    if text[place : place + 1] == "." and not (
        prefix or scanner.character(place - 1) in " (-=+<>≤≥"
    ):
        return None
    if not (found := _number(scanner, place, amount=True)):
        return None
    end, number, value = found
    lower: str | Ways = ""
    scale = _SCALE.match(text, end) if prefix else None
    dash = _RANGE.match(text, scale.end() if scale else end)
    upper = dash and _number(scanner, dash.end(), amount=True)
    if upper and scale and not _SCALE.match(text, upper[0]):
        upper = None  # "£5m-10m" is one range, but the 10 of "£5m - 10 times more" is not money
    if upper and (prefix or _suffix(scanner, upper[0])[1]):
        lower, (end, number, value) = say(number, _scale(scale) if scale else "", "to"), upper
    scale = _SCALE.match(text, end)
    if scale and (prefix or "currencies" in _suffix(scanner, scale.end())[1]):
        end, number, value = scale.end(), say(number, _scale(scale)), ""
    suffix_start = end
    end, meanings = (end, prefix) if prefix else _suffix(scanner, end)
    if not meanings:
        return _bare(scanner, start)
    if "units" in meanings and not prefix:
        hyphenated = text[suffix_start] == "-"
        end, name = _measure(scanner, meanings["units"], value == "1" or hyphenated, end)
        if scale and scale[0] == "m" and _counts_things(scanner, end):
            name = ranked("million", name)
        ways = say(number, name)
    elif "currencies" in meanings:
        ways = _money(scanner, number, value, meanings["currencies"], end)
    else:  # the name of the currency is written out
        ways = _money(scanner, number, value, [text[suffix_start:end].strip(" -").lower()], end)
    end, per = _per(scanner, end)
    if "currencies" in meanings and not per:
        end, per = _rate(scanner, end)
    if text[end - 1] == "." and scanner.past_dot(end - 1) < end:
        end -= 1  # the dot of "in." is also the full stop
    elif text[end - 1].isalpha() and "subunits" not in meanings:
        end = scanner.past_dot(end)
    return [spoken(start, end, say(lower, ways, per), "quantity")]


def _bare(scanner: Scanner, start: int) -> list[Piece] | None:
    """A number with no unit, and any mark that joins it to the next."""
    if not (found := _number(scanner, start, amount=False)):
        return None
    end, ways, value = found
    mark, after = scanner.character(end), scanner.character(end + 1)
    dash = _RANGE.match(scanner.text, end)
    if dash and (upper := _DECIMAL.match(scanner.text, dash.end())):
        rises = (len(value), value) < (len(upper[0]), upper[0])
        counts = "NNS" in scanner.tags(scanner.following(upper.end()))
        is_range = "–" in dash[0] or (
            rises and (counts or scanner.previous().lower() in _RANGE_WORDS)
        )
        link = either(("dash", 0.05 if is_range else 0.45), ("to", 0.35), ("", 0.2))
        return [spoken(start, end + len(dash[0].rstrip()), say(ways, link))]
    if after.isdigit() and mark in "/:":
        names = {"/": ("slash", "", "over", "out of"), ":": ("to", "")}[mark]
        link = either(*((name, 0.6**rank) for rank, name in enumerate(names)))
        return [spoken(start, end + 1, say(ways, link))]
    return [spoken(start, end, ways, "number")]


@rule(r"(?:[0-9][0-9,.]{0,20}+ ?[-+*/x^] ?-?){1,12}+[0-9][0-9,.]{0,20}+(?= ?=)", needs="=")
def equation(scanner: Scanner, match: Match) -> list[Piece] | None:
    pieces, place = [], match.start()
    while place < match.end():
        mark = scanner.text[place]
        if number := _DECIMAL.match(scanner.text, place):
            ways = numerals.decimal(number[0], scanner.american, amount=True)
            pieces.append(spoken(*number.span(), ways))
        elif mark in _OPERATORS:
            pieces.append(spoken(place, place + 1, _OPERATORS[mark]))
        elif mark != " ":
            return None
        place = number.end() if number else place + 1
    return pieces


@rule(r"[-–](?=[.£$€¥]?[0-9])|[-–](?= [£$€¥]?[0-9])|[xX](?= ?[0-9])", needs="-–xX")
def sign(scanner: Scanner, match: Match) -> list[Piece] | None:
    start, end = match.span()
    if match[0] in "xX":
        return (
            [spoken(start, end, either(("by", 4), ("times", 3)))] if scanner.after_number else None
        )
    is_attached = scanner.character(start - 1) == " " and scanner.character(end) != " "
    if scanner.role == "quantity" and not (is_attached and "°" in scanner.previous()):
        return [spoken(start, end, "to")]
    if scanner.character(start - 1).isalnum() or scanner.character(end) == " ":
        return None
    return [spoken(start, end, ranked("minus", "negative"))]


@rule(r"(?<=[0-9CF°])[-–]{2}(?=[0-9])", needs="-–")
def range_below_zero(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "-3--5°C". After a number with no sign, two hyphens are only a dash."""
    if not re.search(
        r"(?<!\w)[-–][0-9.]+°?[CF]?$", scanner.text[max(match.start() - 12, 0) : match.start()]
    ):
        return None
    return [spoken(*match.span(), say("to", ranked("minus", "negative")))]


@rule(r"([0-9]{1,3}(?:,[0-9]{3}){1,3}|[0-9]{1,12})((?i:st|nd|rd|th)|d)(s?)(?![A-Za-z0-9])")
def ordinal(scanner: Scanner, match: Match) -> list[Piece] | None:
    number, suffix = int(match[1].replace(",", "")), match[2].lower()
    if suffix == "st" and (number % 10 != 1 or number % 100 == 11):
        return None  # stone
    words = numerals.ordinal(number, scanner.american) + match[3]
    other = f"{numerals.words(number)} D" if suffix == "d" else words.removeprefix("one ")
    return [spoken(*match.span(), ranked(words, other), "quantity")]


@rule(r"'?([0-9]{2,4}|[0-9](?=')|(?<=er-)[0-9])'?[sS](?![A-Za-z0-9])")
def plural(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Decades, and other numbers that end in s, such as "under-5s"."""
    ways = say("noughty") if match[1] == "00" else numerals.whole(match[1], scanner.american)
    if int(match[1]) > 2000 and match[1][-1] == "0":
        ways = numerals.in_hundreds(int(match[1]), scanner.american)
    if match[1][-1] == "0":
        ways = say(first(ways))
    return [spoken(*match.span(), {numerals.plural(way): p for way, p in ways.items()}, "quantity")]


@rule(r"""([0-9])' ?(1[01]|[0-9])(?:"|'')?(?![0-9])""", needs="'")
def height(scanner: Scanner, match: Match) -> list[Piece] | None:
    feet, inches = (numerals.words(int(part)) for part in match.groups())
    ways = say(feet, ranked("foot", "feet", ""), inches, ranked("", "inches"))
    return [spoken(*match.span(), ways, "quantity")]


@rule(r"([^\w\s]?)(10{1,2}|10{0,2}(?:,?000){1,2})'?s(?![A-Za-z0-9])", needs="s")
def hundreds(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "100s of men" and "£1,000s"."""
    currency = _find(scanner, match.start(), "currencies")[1].get("currencies")
    is_round = match[2] != "10" or scanner.following(match.end()) == "of"
    if not (currency if match[1] else is_round):
        return None
    names = numerals.words(int(match[2].replace(",", ""))).removeprefix("one ").split()
    ways = say(" of ".join(f"{name}s" for name in names))
    if currency:
        ways = ranked(say(ways, "of", counted(currency, one=False)), ways)
    return [spoken(*match.span(), ways, "quantity")]


@rule(r"\^(?=-?[0-9])|[xX](?![A-Za-z0-9'-])", needs="^xX")
def after_digits(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "10^6" and "2x faster"."""
    if not (scanner.after_number and scanner.character(match.start() - 1).isdigit()):
        return None
    return [spoken(*match.span(), _OPERATORS["^"] if match[0] == "^" else ranked("times", "X"))]


RULES = (
    equation,
    ordinal,
    hundreds,
    plural,
    height,
    range_below_zero,
    sign,
    after_digits,
    quantity,
)
