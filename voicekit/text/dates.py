"""Dates, and ranges of days and of years."""

import re

from voicekit.text import numerals
from voicekit.text.grammar import is_in
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import Ways, either, ranked, say

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTH = {short: name for name in _MONTHS for short in (name, name[:3])} | {"sept": "september"}
_WEEKDAY = {name[:3]: name for name in _WEEKDAYS}
_WEEKDAY |= {"tues": "tuesday", "weds": "wednesday", "thur": "thursday", "thurs": "thursday"}
# In lower case these are more often verbs: "of the 20, 3 may fail".
_ALSO_WORDS = ("may", "march", "mar")

_DAY = r"(3[01]|[12][0-9]|0?[1-9])((?i:st|nd|rd|th))?"
_DAYS = rf"{_DAY}(?: ?[-–] ?{_DAY})?"
_YEAR = re.compile(r"[ -]([12][0-9]{3})(?![0-9]|[-–/.,][0-9])|-([0-9]{2})(?![0-9])")
_DATE_FOLLOWS = re.compile(
    rf"\.?,? (?:the )?(?:[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.][0-9]|{_DAYS} (?:of )?([A-Za-z]{{3,9}})"
    r"|([A-Za-z]{3,9})\.? [0-9])"
)


def _month(written: str, sure: bool) -> str | None:
    if written in _ALSO_WORDS and not sure:
        return None
    return _MONTH.get(written.lower())


def _days(day: str, last: str | None) -> Ways:
    if not last:
        return say(numerals.ordinal(int(day)))
    link = either(("to", 0.6), ("to the", 0.4))
    return say(numerals.ordinal(int(day)), link, numerals.ordinal(int(last)))


def _day_first(scanner: Scanner, days: Ways, month: str) -> Ways:
    article = "" if scanner.previous().lower() == "the" else either(("the", 0.8), ("", 0.2))
    return say(article, days, either(("of", 0.92), ("", 0.08)), month)


def _month_first(scanner: Scanner, days: Ways, month: str) -> Ways:
    return say(month, either(("the", 0.15 if scanner.american else 3), ("", 1)), days)


def _year(scanner: Scanner, written: str) -> Ways:
    number = int(written)
    if len(written) == 4:
        return numerals.year(number, scanner.american)
    full = numerals.year(number + (2000 if number < 50 else 1900), scanner.american)
    return either((full, 0.75), (numerals.pair(number), 0.25))


def _year_after(scanner: Scanner, place: int) -> list[Piece]:
    if match := _YEAR.match(scanner.text, place):
        ways = _year(scanner, match[1] or match[2])
        return [spoken(match.start() + 1, match.end(), ways, "quantity")]
    return []


def _is_version(scanner: Scanner, match: Match) -> bool:
    """As in "release 2.1.17", "since 2.1.17" and "make-4.2.11", but not "on 2.1.17"."""
    if match[2] != "." or len(match[4]) == 4 or re.search(r"\b0", match[0]):
        return False
    before = scanner.previous().lower()
    if is_in(before, "versioned") or scanner.character(match.start() - 1) == "-":
        return True
    return len(match[1]) == 1 and bool(before) and not is_in(before, "dating")


@rule(
    r"(?:([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})"
    r"|([12][0-9]{3})([-/])([0-9]{2})\6([0-9]{2}))(?![0-9]|[-./][0-9])"
)
def numeric(scanner: Scanner, match: Match) -> list[Piece] | None:
    if match[1]:
        year, one, other = match[4], int(match[1]), int(match[3])
        orders = [(other, one), (one, other)] if scanner.american else [(one, other), (other, one)]
    else:
        year, orders = match[5], [(int(match[8]), int(match[7]))]
    dates = []
    for (day, month), weight in zip(orders, (1, 0.05), strict=False):
        if 1 <= day <= 31 and 1 <= month <= 12:
            days, name = _days(str(day), None), _MONTHS[month - 1]
            dates += [
                (_day_first(scanner, days, name), weight * (0.1 if scanner.american else 1)),
                (_month_first(scanner, days, name), weight * (1 if scanner.american else 0.15)),
            ]
    if not dates or _is_version(scanner, match):
        return None
    return [spoken(*match.span(), say(either(*dates), _year(scanner, year)), "quantity")]


@rule(rf"{_DAYS}(?: (?i:of))?[ -]?([A-Za-z]{{3,9}})(?![A-Za-z])")
def day_and_month(scanner: Scanner, match: Match) -> list[Piece] | None:
    sure = bool(match[2] or _YEAR.match(scanner.text, match.end()))
    sure = sure or not scanner.following(match.end())
    if not (month := _month(match[5], sure)):
        return None
    end = match.end() if match[5].lower() == month else scanner.past_dot(match.end())
    ways = _day_first(scanner, _days(match[1], match[3]), month)
    if not (match[2] or match[3]):
        ways = either((ways, 0.93), (say(numerals.words(int(match[1])), month), 0.07))
    return [spoken(match.start(), end, ways, "quantity"), *_year_after(scanner, end)]


@rule(rf"([A-Za-z]{{3,9}})(\.?) (?:{_DAYS}(?![0-9A-Za-z%]|[.,:][0-9])|(?=[12][0-9]{{3}}))")
def month_and_day(scanner: Scanner, match: Match) -> list[Piece] | None:
    sure = bool(match[4]) or not scanner.following(match.end())
    month = _month(match[1], sure)
    if not month or (match[2] and match[1].lower() == month):
        return None
    if match[3]:
        end, ways = match.end(), _month_first(scanner, _days(match[3], match[5]), month)
        if not (match[4] or match[5]):
            ways = either((ways, 0.93), (say(month, numerals.words(int(match[3]))), 0.07))
    else:
        end, ways = match.end(2), say(month)
    return [spoken(match.start(), end, ways, "quantity"), *_year_after(scanner, end)]


@rule(r"[MTWFSmtwfs][A-Za-z]{2,4}(?![A-Za-z])")
def weekday(scanner: Scanner, match: Match) -> list[Piece] | None:
    name = _WEEKDAY.get(match[0].lower())
    if not name or not (date := _DATE_FOLLOWS.match(scanner.text, match.end())):
        return None
    if (month := date[5] or date[6]) and month.lower() not in _MONTH:
        return None
    return [spoken(match.start(), match.end() + (date[0][0] == "."), name)]


@rule(r"(Mon|Tue|Wed|Thu|Sat|Sun)(?![A-Za-z0-9'–-])")
def lone_weekday(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "next Sat" and "closed Mon. and Tue.", but not "by Sun Life" or "in the Sun."."""
    before, end = scanner.previous().lower(), match.end()
    is_dated = is_in(before, "before_weekday") and not scanner.following(end).istitle()
    # A dot that could be the full stop shows nothing where the letters are a common word.
    has_dot = scanner.character(end) == "." and (
        match[0] in ("Mon", "Tue", "Thu") or scanner.past_dot(end) > end
    )
    if not (is_dated or (has_dot and not is_in(before, "determiner"))):
        return None
    ways = ranked(_WEEKDAY[match[0].lower()], match[0].lower())
    return [spoken(match.start(), scanner.past_dot(end), ways)]


@rule(r"([A-Z][A-Za-z]{2,8})[-–]([A-Z][A-Za-z]{2,8})(?![A-Za-z])", needs="-–")
def span_of_names(scanner: Scanner, match: Match) -> list[Piece] | None:
    """Mon-Fri, June-August."""
    for table in (_MONTH, _WEEKDAY | {name: name for name in _WEEKDAYS}):
        if all(name.lower() in table for name in match.groups()):
            return [spoken(*match.span(), " to ".join(table[n.lower()] for n in match.groups()))]
    return None


@rule(
    r"((?:1[0-9]|20)[0-9]{2})( ?[-–] ?|/)([0-9]{4}|[0-9]{1,2})(?![0-9]|[-./,][0-9]| ?=)",
    needs="-–/",
)
def years(scanner: Scanner, match: Match) -> list[Piece] | None:
    start, written = int(match[1]), match[3]
    end = int(match[1][: 4 - len(written)] + written)
    crosses_century = len(written) == 2 and start % 100 >= 90 and int(written) < 10
    if not (start < end < 2200 or crosses_century):
        return None
    if len(written) == 4 or written == "00":
        last = numerals.year(end + 100 * crosses_century, scanner.american)
    else:
        last = say(numerals.pair(int(written)) if len(written) == 2 else numerals.words(end % 10))
    link = either(("to", 0.8), ("", 0.12), ("through", 0.08 * scanner.american))
    return [
        spoken(match.start(), match.end(1), numerals.year(start, scanner.american)),
        spoken(match.end(1) + (match[2][0] == " "), match.end(), say(link, last), "quantity"),
    ]


@rule(r"'([0-9]{2})(?![0-9A-Za-z'])", needs="'")
def short_year(scanner: Scanner, match: Match) -> list[Piece] | None:
    if scanner.in_single_quotes or scanner.character(match.start() - 1).isdigit():
        return None
    return [spoken(*match.span(), numerals.pair(int(match[1])), "quantity")]


RULES = (
    numeric,
    day_and_month,
    month_and_day,
    weekday,
    lone_weekday,
    span_of_names,
    years,
    short_year,
)
